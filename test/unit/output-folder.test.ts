import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { openOutputFolder, type OutputFolder } from '../../src-main/exports/output-folder.ts';
import { encodeTiffStack } from '../../src-main/images/write-tiff.ts';
import { InputError } from '../../src-shared/errors.ts';
import { type Study, studySchema } from '../../src-shared/studies/schema.ts';
import { floodOutcome, permeabilityOutcome } from '../support/outcomes.ts';

const HEADER =
  'stage,step,time_s,pore_volumes_injected,water_saturation,pressure_drop_pa,' +
  'water_flow_rate_m3_per_s,oil_flow_rate_m3_per_s,front_position_um,broken_through,' +
  'connected_oil_saturation,trapped_oil_saturation,ganglion_count,mean_ganglion_um3,largest_ganglion_um3,' +
  'interfacial_area_um2,oil_euler_number\n';

const FLOOD_TABLES = ['stages.csv', 'events.csv', 'ganglia.csv', 'permeability.csv'];
const DOCUMENTS = ['results.xlsx', 'report.pdf', 'report.html'];

let root: string;
let out: string;

beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), 'meniscus-'));
  out = join(root, 'out');
});
afterEach(() => rmSync(root, { recursive: true }));

const open = (overwrite = false): Promise<OutputFolder> => openOutputFolder(out, { overwrite });
const read = (name: string): string => readFileSync(join(out, name), 'utf8');
const listing = (): string[] => readdirSync(out).sort();
const studyOf = (path: string): Study => studySchema.parse({ kind: 'flood', image: { path } });

function leave(...names: string[]): void {
  mkdirSync(out, { recursive: true });
  for (const name of names) writeFileSync(join(out, name), 'earlier');
}

async function expectRefusal(attempt: Promise<unknown>, message: RegExp): Promise<void> {
  await expect(attempt).rejects.toThrow(InputError);
  await expect(attempt).rejects.toThrow(message);
}

describe('opening', () => {
  test('leaves no folder behind for a run that never begins', async () => {
    await openOutputFolder(join(out, 'a', 'b'), { overwrite: false });
    expect(readdirSync(root)).toEqual([]);
  });

  test('deletes nothing, even with overwrite', async () => {
    leave('result.json');
    await open(true);
    expect(listing()).toEqual(['result.json']);
  });

  test.each(['result.json', 'history.csv', 'swof.inc', 'report.pdf'])(
    'refuses a folder that holds %s',
    async (name) => {
      leave(name);
      await expectRefusal(open(), new RegExp(`${name}.*--overwrite`));
    },
  );

  test('refuses a file, a path through a file, and no name at all', async () => {
    writeFileSync(out, '');
    await expectRefusal(open(true), /is a file.*--out/);
    await expectRefusal(openOutputFolder(join(out, 'a'), { overwrite: true }), /is a file.*--out/);
    await expectRefusal(openOutputFolder('', { overwrite: true }), /no name/);
  });

  test('refuses a folder that cannot be made', async () => {
    await expectRefusal(openOutputFolder(join(out, 'a'.repeat(300)), { overwrite: false }), /Cannot write/);
    expect(readdirSync(root)).toEqual([]);
  });

  test("refuses a folder in which a result's name is taken by a folder", async () => {
    mkdirSync(join(out, 'report.html'), { recursive: true });
    await expectRefusal(open(true), /report.html is a folder/);
  });
});

describe('beginning', () => {
  async function savedPath(image: string): Promise<string> {
    await (await open(true)).begin(studyOf(image));
    return studySchema.parse(JSON.parse(read('study.json'))).image.path;
  }

  test("removes an earlier run's files and no others", async () => {
    leave('result.json', 'history.csv', 'report.html.partial', 'phases.tif', 'phases-12-drainage.tif');
    leave('notes.txt', 'phases-1-edited.tif');
    await (await open(true)).begin(studyOf('builtin:grain-pack'));
    expect(listing()).toEqual(['notes.txt', 'phases-1-edited.tif', 'study.json']);
  });

  test('saves a relative path to an image nearby, and leaves others as they are', async () => {
    expect(await savedPath(join(root, 'scans', 'rock.tif'))).toBe('../scans/rock.tif');
    expect(await savedPath(join(out, 'rock.tif'))).toBe('rock.tif');
    expect(await savedPath(join(`${root}-other`, 'rock.tif'))).toBe(join(`${root}-other`, 'rock.tif'));
    expect(await savedPath('builtin:grain-pack')).toBe('builtin:grain-pack');
  });

  test('saves an absolute path when the folder is a link', async () => {
    mkdirSync(join(root, 'scratch', 'run'), { recursive: true });
    symlinkSync(join(root, 'scratch', 'run'), out, 'junction');
    expect(await savedPath(join(root, 'rock.tif'))).toBe(join(root, 'rock.tif'));
  });

  test('never deletes the image, or writes phase maps among its slices', async () => {
    leave('phases.tif');
    await expectRefusal(
      (await open(true)).begin(studyOf(join(out, 'phases.tif'))),
      /would replace the image/,
    );
    await expectRefusal((await open(true)).begin(studyOf(out)), /slices/);
    expect(read('phases.tif')).toBe('earlier');
  });
});

describe('writing', () => {
  test('each row of history is on disk as soon as it is appended', async () => {
    const { study, history } = floodOutcome().result;
    const folder = await open();
    await folder.begin(study);
    folder.appendHistory(history[0]);
    folder.appendHistory({
      stage: 'imbibition',
      stageIndex: 1,
      step: 200,
      timeS: 0.25,
      poreVolumesInjected: 0.5,
      waterSaturation: 0.75,
      pressureDropPa: -12.5,
      waterFlowRateM3PerS: 1e-12,
      oilFlowRateM3PerS: 2e-12,
      frontPositionUm: 80,
      brokenThrough: true,
      topology: {
        connectedOilSaturation: 0.2,
        trappedOilSaturation: 0.05,
        ganglionCount: 3,
        meanGanglionUm3: 40,
        largestGanglionUm3: 90,
        interfacialAreaUm2: 700,
        oilEulerNumber: -2,
      },
    });
    expect(read('history.csv')).toBe(
      `${HEADER}drainage,0,0,0,1,16120,1e-9,0,0,0,,,,,,,\nimbibition,200,0.25,0.5,0.75,-12.5,1e-12,2e-12,80,1,0.2,0.05,3,40,90,700,-2\n`,
    );
  });

  test('a flood gives its result, a phase map for each stage, and a report', async () => {
    const outcome = floodOutcome();
    const folder = await open();
    await folder.begin(outcome.result.study);
    outcome.result.history.forEach((sample) => folder.appendHistory(sample));
    const maps = ['phases.tif', 'phases-1-drainage.tif', 'phases-2-imbibition.tif'];
    const names = [
      'study.json',
      'history.csv',
      'result.json',
      ...maps,
      'phases.vti',
      ...FLOOD_TABLES,
      ...DOCUMENTS,
    ];
    expect(await folder.finish(outcome)).toEqual(names.map((name) => join(out, name)));
    expect(listing()).toEqual(names.toSorted());
    expect(JSON.parse(read('result.json'))).toEqual(outcome.result);
    expect(read('history.csv').trimEnd().split('\n')).toHaveLength(1 + 2 * 61);
    expect(read('report.html')).toContain('<h1>sandstone.tif</h1>');
    const [drained, flooded] = outcome.phaseMaps.map((map) =>
      encodeTiffStack(map.dimensions, map.labels, 5.345),
    );
    expect(maps.map((name) => new Uint8Array(readFileSync(join(out, name))))).toEqual([
      flooded,
      drained,
      flooded,
    ]);
  });

  test('a flood that never stepped gives an empty history and no phase map', async () => {
    const outcome = floodOutcome();
    Object.assign(outcome.result, { status: 'cancelled', stages: [], history: [] });
    await (await open()).finish({ ...outcome, phaseMaps: [] });
    expect(listing()).toEqual(['history.csv', 'result.json', ...FLOOD_TABLES, ...DOCUMENTS].sort());
    expect(read('history.csv')).toBe(HEADER);
  });

  test('a permeability study gives a result, a table and the reports', async () => {
    const paths = await (await open()).finish(permeabilityOutcome());
    expect(paths.map((path) => basename(path))).toEqual(['result.json', 'permeability.csv', ...DOCUMENTS]);
  });

  test.each([NaN, -Infinity])('%d is refused, and its key named', async (value) => {
    const outcome = floodOutcome();
    outcome.result.history[3].pressureDropPa = value;
    const folder = await open();
    await folder.begin(outcome.result.study);
    expect(() => folder.appendHistory(outcome.result.history[3])).toThrow(`pressureDropPa is ${value}`);
    await expect(folder.finish(outcome)).rejects.toThrow(`history[3].pressureDropPa is ${value}`);
    expect(listing()).toEqual(['study.json']);
  });
});

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { readStudyFile } from '../../src-main/studies/read-study.ts';
import { EXAMPLES } from '../../src-shared/studies/examples.ts';
import { fieldsOf, studyForms } from '../../src-shared/studies/form.ts';
import { studyJsonSchema } from '../../src-shared/studies/json-schema.ts';
import { valueAt, withValue } from '../../src-shared/studies/keys.ts';
import { parseStudy } from '../../src-shared/studies/parse.ts';
import { pointStudies } from '../../src-shared/studies/sweep-points.ts';
import { scratchFolder } from '../support/files.ts';

const folder = scratchFolder();
const image = { path: 'grès 5 µm.tif' };
const studyWith = (kind, key, value) => withValue({ kind, image }, key, value);

function read(bytes) {
  const path = join(folder, 'study.json');
  writeFileSync(path, bytes);
  return readStudyFile(path);
}

describe('the text of a study file', () => {
  const typed = {
    $schema: 'study.schema.json',
    kind: 'morphology',
    name: '40°',
    image: { ...image, voxelSizeUm: '5.3 µm' },
  };
  const text = JSON.stringify(typed, null, '\t').replaceAll('\n', '\r\n');

  test.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', Buffer.from(text, 'utf16le')],
    ['UTF-16 with a mark', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(text, 'latin1')],
  ])('is read as %s', async (_, bytes) => {
    const study = await read(bytes);
    expect(study).toMatchObject({ name: '40°', image: { ...image, voxelSizeUm: 5.3 } });
    expect(study).not.toHaveProperty('$schema');
  });

  test('may hold any mark of JSON inside its strings', async () => {
    const name = `a, } "b": // # it’s \\ 'c' “d” {`;
    expect((await read(JSON.stringify({ kind: 'flood', name, image }))).name).toBe(name);
  });

  test.each([
    ['"voxelSizeUm": 5.3um', /line 3, 5\.3um is not a JSON value.*"5\.3 µm"/],
    ['"voxelSizeUm": 5,3', /line 3, 5,3 has a comma/],
    ['"voxelSizeUm": 5,', /line 3, a comma follows the last entry/],
    ['"voxelSizeUm": 5 // µm', /line 3, JSON has no comments/],
    ['“voxelSizeUm”: 5', /line 3, JSON takes straight double quotes/],
    ['"voxelSizeUm": 5\r\n"poreLabels": [0]', /line 4, a comma or a colon is missing before "poreLabels"/],
    ['"voxelSizeUm": 5,\r\n"voxelSizeUm": 6', /line 4, the key "voxelSizeUm" is given twice/],
    ['"path": "C:\\data\\rock.tif"', /line 3, .* lone backslash/],
    ['"path": "C:\\rocks\\berea.tif"', /line 3, .* lone backslash/],
    ['"path": "berea.tif', /line 3, a closing quote is missing/],
  ])('names the fault in %s', (entry, message) =>
    expect(read(`{"kind": "flood",\r\n"image": {\r\n${entry}\r\n}}`)).rejects.toThrow(message),
  );
});

describe('quantities', () => {
  test.each([
    ['flood', 'image.voxelSizeUm', '5.3um', 5.3],
    ['flood', 'image.voxelSizeUm', '5.3\u00a0\u03bcm', 5.3],
    ['flood', 'image.voxelSizeUm', '5300 nm', 5.3],
    ['flood', 'image.voxelSizeUm', '5.3', 5.3],
    ['flood', 'image.size', '4x5x6', [4, 5, 6]],
    ['flood', 'image.crop', '0:4,1:5,2:6', { x: [0, 4], y: [1, 5], z: [2, 6] }],
    ['flood', 'capillaryNumber', '1e-4', 1e-4],
    ['flood', 'fluids.contactAngleDeg', '1 rad', expect.closeTo(57.29578, 5)],
    ['flood', 'fluids.tensionMnPerM', '0.025 N/m', 25],
    ['flood', 'fluids.waterViscosityMPaS', '0.002 Pa·s', 2],
    ['flood', 'pressureDropPa', '5 kPa', 5000],
    ['flood', 'gravity.oilDensityKgPerM3', '0.85 g/cm³', 850],
    ['flood', 'gravity.accelerationG', '19.6133 m/s^2', expect.closeTo(2, 10)],
    ['flood', 'solver.maxMemoryGb', '500 MB', 0.5],
    ['flood', 'solver.checkpointEveryS', '5 min', 300],
    [
      'flood',
      'wettability.minerals',
      [{ label: 1, contactAngleDeg: '130°' }],
      [{ label: 1, contactAngleDeg: 130 }],
    ],
    ['relperm', 'saturations', ['30%', 0.5], [0.3, 0.5]],
    ['capillary-pressure', 'pressuresPa', ['-1 kPa', '0.1 bar', 7], [-1000, 10_000, 7]],
    ['capillary-pressure', 'permeabilityMd', '1.2 D', 1200],
    ['condensation', 'fluid.temperatureK', '20 °C', 293.15],
    ['condensation', 'fluid.molarVolumeCm3PerMol', '0.018 L/mol', 18],
  ])('%s takes %s as %j', (kind, key, text, value) => {
    expect(valueAt(parseStudy(studyWith(kind, key, text)), key)).toEqual(value);
  });

  test('every key that a form gives a unit takes that unit', () => {
    for (const form of studyForms()) {
      for (const { key, unit, control } of fieldsOf(form).filter(
        (one) => one.unit && one.control !== 'minerals',
      )) {
        const value = valueAt(parseStudy({ kind: form.kind, image }), key) ?? 8;
        const as = (one) => (control === 'numbers' ? [one] : one);
        expect(valueAt(parseStudy(studyWith(form.kind, key, as(`${value} ${unit}`))), key)).toEqual(
          as(value),
        );
      }
    }
  });

  test('a sweep takes them in its base and its values', () => {
    const base = { kind: 'flood', fluids: { contactAngleDeg: '70 deg' } };
    const sweep = parseStudy({
      kind: 'sweep',
      image,
      base,
      parameter: 'fluids.tensionMnPerM',
      values: ['0.02 N/m', 30],
    });
    expect(sweep.values).toEqual([20, 30]);
    expect(pointStudies(sweep)[0].fluids).toMatchObject({ contactAngleDeg: 70, tensionMnPerM: 20 });
  });

  test.each([
    ['image.voxelSizeUm', '5.3 kPa', /^"image.voxelSizeUm": "kPa" .* is not a unit of length/],
    ['image.voxelSizeUm', '5,3 µm', /has a comma.*5\.3 µm/],
    ['image.voxelSizeUm', '', /is not a number/],
    ['image.voxelSizeUm', '5.3 m', /must be a number from .* µm, not 5300000/],
    ['capillaryNumber', '5 µm', /"capillaryNumber": "5 µm" is not a number/],
    ['solver.maxMemoryGb', '5 Gb', /units MB, GB/],
    ['image.poreLabels', 0, /must be a list in square brackets/],
  ])('refuses %s as %j', (key, text, message) => {
    expect(() => parseStudy(studyWith('flood', key, text))).toThrow(message);
  });
});

test.each([
  ['fluids.contactAngelDeg', 'Did you mean "fluids.contactAngleDeg"?'],
  ['fluids.contact_angle', 'Did you mean "fluids.contactAngleDeg"?'],
  ['fluids.angle', 'Did you mean "fluids.contactAngleDeg"?'],
  ['image.voxelSize', 'Did you mean "image.voxelSizeUm"?'],
  ['Stages', 'Did you mean "stages"?'],
  ['axes', 'Did you mean "axis"?'],
  ['voxelSizeUm', 'Did you mean "voxelSizeUm", inside "image"?'],
  ['solver.capillaryNumber', 'Did you mean "capillaryNumber", at the top level?'],
  [
    'gravity.wombat',
    'Remove it, or use one of direction, accelerationG, waterDensityKgPerM3, oilDensityKgPerM3.',
  ],
])('the misspelt key %s is named with the nearest right one', (key, remedy) => {
  expect(() => parseStudy(studyWith('flood', key, 1))).toThrow(`The key "${key}" is unknown. ${remedy}`);
});

test('a misspelt "kind" or "image" is named too', () => {
  expect(() => parseStudy({ knid: 'flood', image })).toThrow('"knid" is unknown. Did you mean "kind"?');
  expect(() => parseStudy({ kind: 'flood', imgae: image })).toThrow(
    '"imgae" is unknown. Did you mean "image"?',
  );
});

describe('the published JSON Schema', () => {
  const published = JSON.parse(
    readFileSync(join(import.meta.dirname, '../../docs/study.schema.json'), 'utf8'),
  );

  test('is current; if not, write "meniscus schema" into docs/study.schema.json', () => {
    expect(published).toEqual(JSON.parse(JSON.stringify(studyJsonSchema())));
  });

  test('takes what the program takes, and refuses a misspelt key or a value out of range', () => {
    const schema = z.fromJSONSchema(published);
    const takes = (study) => schema.safeParse(study).success;
    const typed = {
      $schema: 'x',
      kind: 'relperm',
      laboratory: ['a.csv'],
      image: { ...image, voxelSizeUm: '5um' },
    };
    expect([typed, ...EXAMPLES.map(({ study }) => study)].filter((study) => !takes(study))).toEqual([]);
    expect(takes(studyWith('flood', 'fluids.angle', 40))).toBe(false);
    expect(takes(studyWith('flood', 'fluids.contactAngleDeg', 400))).toBe(false);
  });
});

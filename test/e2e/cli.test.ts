import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { readImage } from '../../src-main/images/read-image.ts';
import { BUILT_CLI, meniscus, meniscusJson, start, startMeniscus } from '../support/cli.ts';
import { readCsv, readJson, ROOT, saveStack, scratchFolder, smallPack } from '../support/files.ts';

const folder = scratchFolder();
const { dimensions, pore } = smallPack();
const poreCount = pore.reduce((a, b) => a + b);
const image = saveStack(
  join(folder, 'pack é.tif'),
  dimensions,
  pore.map((isPore) => (isPore ? 0 : 255)),
  4,
);
const QUICK = ['--capillary-number', 1e-2, '--pore-volumes', 0.3, '--threads', 1];

test('info describes the image', async () => {
  expect(await meniscusJson('info', image)).toMatchObject({
    dimensions,
    voxelSizeUm: 4,
    sampleSum: 255 * (pore.length - poreCount),
    labels: [
      { value: 0, count: poreCount },
      { value: 255, count: pore.length - poreCount },
    ],
    porosity: poreCount / pore.length,
  });
});

test('permeability gives the axes asked for, and writes its result and report', async () => {
  const out = join(folder, 'k');
  const result = await meniscusJson('permeability', image, '--axis', 'all', '--backend', 'cpu', '--out', out);
  expect(Object.keys(result.permeabilityMd)).toEqual(['x', 'y', 'z']);
  expect(result).toMatchObject({ converged: true, backend: 'cpu', porosity: poreCount / pore.length });
  expect(readJson(out, 'result.json')).toEqual(result);
  expect(readFileSync(join(out, 'report.html'), 'utf8')).toContain('<svg');
});

describe('a flood along x', async () => {
  const out = join(folder, 'flood');
  const { status, stdout, stderr } = await meniscus(
    'flood',
    image,
    '--axis',
    'x',
    ...QUICK,
    '--out',
    out,
    '--json',
  );
  const result = JSON.parse(stdout);

  test('prints its defaults, its guesses, and what it expects to take', () => {
    expect(status).toBe(0);
    expect(stderr).toMatch(/--contact-angle 40 --tension 30mN\/m/);
    expect(stderr).toMatch(/Taking label 0 as pore/);
    expect(stderr).toMatch(/Expected: [\d.]+ MB of memory and about \d+ s/);
    expect(stderr).toMatch(/Drainage \d+%, \d+ \w+ left/);
  });

  test('writes the history', () => {
    const rows = readCsv(out, 'history.csv');
    expect(rows).toHaveLength(result.history.length);
    expect(rows.at(-1)).toMatchObject({
      stage: 'imbibition',
      water_saturation: expect.closeTo(result.stages[1].finalWaterSaturation, 5),
    });
  });

  test('writes phase maps in the axes of the image, with the oil at the inlet', async () => {
    const { data, dimensions: size } = await readImage(join(out, 'phases-1-drainage.tif'));
    expect(size).toEqual(dimensions);
    expect(Uint8Array.from(data, (label) => Number(label > 0))).toEqual(pore);
    const count = (label, isIn = () => true) =>
      data.filter((one, voxel) => one === label && isIn(voxel % size[0])).length;
    expect(count(1) / (count(1) + count(2))).toBeCloseTo(result.stages[0].finalWaterSaturation, 1);
    expect(count(2, (x) => x < size[0] / 2)).toBeGreaterThan(0.8 * count(2));
  });

  test('is repeated exactly from its study.json, even as a Windows editor saves it', async () => {
    const text = readFileSync(join(out, 'study.json'), 'utf8').replaceAll('\n', '\r\n');
    writeFileSync(join(out, 'saved.json'), `\ufeff${text}`, 'utf16le');
    expect(
      (await meniscusJson('run', join(out, 'saved.json'), '--out', join(folder, 'again'))).history,
    ).toEqual(result.history);
  });

  test('is not overwritten unasked', async () => {
    expect(await meniscus('flood', image, '--out', out)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--overwrite'),
    });
    expect(readJson(out, 'result.json')).toEqual(result);
  });
});

test('an unstable run stops, says what to change, and keeps its history', async () => {
  const out = join(folder, 'unstable');
  const { status, stderr } = await meniscus(
    'flood',
    image,
    '--lattice-tension',
    0.05,
    '--lattice-viscosity',
    0.004,
    '--threads',
    1,
    '--out',
    out,
  );
  expect(status).toBe(1);
  expect(stderr).toMatch(/went unstable during drainage.*Lower --lattice-tension/);
  const result = readJson(out, 'result.json');
  expect(result).toMatchObject({ status: 'unstable', converged: false, stages: [{ endedBy: 'unstable' }] });
  expect(readCsv(out, 'history.csv')).toHaveLength(result.history.length);
  expect(result.history.length).toBeGreaterThan(1);
  for (const row of result.history) expect(Object.values(row)).not.toContain(null);
  for (const name of ['history.csv', 'report.html'])
    expect(readFileSync(join(out, name), 'utf8')).not.toMatch(/\bNaN\b/);
});

test('Ctrl-C saves the flood so far', async () => {
  const out = join(folder, 'stopped');
  const { child, done } = startMeniscus(
    'flood',
    image,
    '--capillary-number',
    1e-4,
    '--threads',
    1,
    '--out',
    out,
  );
  await vi.waitFor(() => expect(readCsv(out, 'history.csv').length).toBeGreaterThan(1), { timeout: 120_000 });
  child.kill('SIGINT');
  expect((await done).status).toBe(130);
  expect(readJson(out, 'result.json')).toMatchObject({ status: 'cancelled', converged: false });
  expect(existsSync(join(out, 'report.html'))).toBe(true);
});

test('Ctrl-C tells how a curve can go on', async () => {
  const out = join(folder, 'stopped curve');
  const { child, printed, done } = startMeniscus('relperm', image, '--threads', 1, '--out', out);
  await vi.waitFor(() => expect(printed.stderr).toContain('Flow of'), { timeout: 120_000 });
  child.kill('SIGINT');
  expect(await done).toMatchObject({ status: 130, stderr: expect.stringContaining('add --resume') });
});

test('the demo resumes in its newest folder', async () => {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, 'meniscus-demo'));
  for (const more of [[], ['--resume']]) {
    const { child, printed, done } = start(process.execPath, [BUILT_CLI, 'demo', ...more], { cwd });
    await vi.waitFor(() => expect(printed.stderr).toContain('Drainage'), { timeout: 120_000 });
    child.kill('SIGINT');
    expect((await done).status).toBe(130);
  }
  expect(readdirSync(cwd).sort()).toEqual(['meniscus-demo', 'meniscus-demo-2']);
});

test('models and kernels list what there is', async () => {
  const { models } = await meniscusJson('models');
  expect(models).toContainEqual(
    expect.objectContaining({ name: 'free-energy', paper: 'alpak-2019', floodsRock: true }),
  );
  for (const name of ['single-phase', 'free-energy', 'colour-gradient', 'porter-2012', 'li-2019'])
    expect((await meniscus('kernels', '--model', name)).stdout).toMatch(/@compute[^]*let density = /);
});

test('a checkout runs from its sources, solver threads included', async () => {
  const args = ['bench', image, '--model', 'single-phase', '--steps', 2, '--threads', 2, '--json'];
  const { stdout } = await start(process.execPath, [join(ROOT, 'src-main/cli/main.ts'), ...args]).done;
  expect(JSON.parse(stdout)).toMatchObject({ steps: 2, device: expect.stringContaining('2 threads') });
});

test('validate lists its cases without running them', async () => {
  const { cases } = await meniscusJson('validate', '--list', '--paper', 'alpak-2019');
  for (const prefix of ['A0', 'A1', 'A2', 'A5'])
    expect(cases.some(({ name }) => name.startsWith(prefix))).toBe(true);
  expect(new Set(cases.map(({ name }) => name)).size).toBe(cases.length);
});

test.each([
  ['single-phase', 160],
  ['free-energy', 230],
])('bench runs %s in at most %i bytes a pore voxel', async (model, bytes) => {
  const result = await meniscusJson('bench', 'builtin:grain-pack', '--model', model, '--steps', 7);
  expect(result).toMatchObject({ steps: 7, mflups: expect.any(Number), bandwidthShare: expect.any(Number) });
  expect(result.poreVoxels / (44 * 44 * 52)).toBeCloseTo(0.35, 1);
  expect(result.bytesPerPoreVoxel).toBeLessThanOrEqual(bytes);
});

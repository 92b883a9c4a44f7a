import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { cropped } from '../../src-shared/geometry/resample.ts';
import { mean, spread } from '../../src-shared/numbers.ts';
import { decodeFields } from '../../src-shared/results/fields.ts';
import { MD_PER_VOXEL2 } from '../../src-shared/validation/cases/permeability.ts';
import { maskOf } from '../../src-shared/validation/shapes.ts';
import { cpuBackend, gpuBackend } from '../support/backends.ts';
import { darcyBound } from '../support/darcy-bound.ts';
import { smallPack } from '../support/files.ts';
import { runInPieces, runOn, timeless } from '../support/studies.ts';

const [cpu, gpu] = [{ backend: cpuBackend(1) }, { backend: await gpuBackend() }];

/** Label 1 is open pore, and 2 onwards are microporous. */
function studyOf(permeabilitiesMd, { poreLabels = [1], voxelSizeUm = 5, ...settings } = {}) {
  const microporous = permeabilitiesMd.map((permeabilityMd, k) => ({
    label: 2 + k,
    porosity: 0.4,
    permeabilityMd,
  }));
  return {
    kind: 'permeability',
    image: { path: 'generated', voxelSizeUm, poreLabels, microporous },
    ...settings,
  };
}

async function solve(mask, md, settings, compute = cpu) {
  const { result } = await runOn(compute, mask, studyOf([md], settings));
  expect(result.converged).toBe(true);
  return result;
}

const kOf = async (...args) => (await solve(...args)).permeabilityMd.z;

const pack = smallPack([16, 16, 18], { porosity: 0.4 });
const packLabels = (label) =>
  maskOf(pack.dimensions, (x, y, z) => label(pack.pore[(x | 0) + 16 * ((y | 0) + 16 * (z | 0))], x, z));

/** Two microporous barriers part the pores into those at the inlet, those at the outlet, and those between. */
const barred = packLabels((isPore, x, z) =>
  isPore && Math.floor(z) % 7 !== 5 ? 1 : isPore || x > 5 ? 2 : 0,
);

test.each([0.01, 10, 1000])('at %d mD, permeability depends on neither τ nor the drive', async (md) => {
  const values = [];
  for (const singlePhase of [{}, { tau: 0.6 }, { tau: 3 }, { drive: 1e-10 }, { drive: 1e-2 }])
    values.push(await kOf(barred, md, { singlePhase: { ...singlePhase, tolerance: 1e-4 } }));
  expect(spread(values) / mean(values)).toBeLessThan(2e-4);
});

test('open pore in tight grains gives what it gives in solid ones', async () => {
  const singlePhase = { tolerance: 1e-5 };
  const plain = await runOn(cpu, pack, { kind: 'permeability', singlePhase });
  const tight = await kOf(
    packLabels((isPore) => (isPore ? 1 : 2)),
    1e-4,
    { singlePhase },
  );
  expect(tight / plain.result.permeabilityMd.z).toBeCloseTo(1, 4);
});

test.each([1e-6, 0.01])('beside %d mD, open pore has no resistance, and FP32 loses nothing', async (md) => {
  expect((await kOf(barred, md)) / md / darcyBound(barred.dimensions, barred.pore)).toBeCloseTo(1, 3);
});

test('pores that share only an edge exchange fluid through the rock alone', async () => {
  const stairs = maskOf([6, 4, 12], (x, y, z) =>
    y > 1 && y < 3 && Math.floor(x) === (z < 6 ? 2 : 3) ? 1 : 2,
  );
  expect((await kOf(stairs, 0.01)) / 0.01 / darcyBound(stairs.dimensions, stairs.pore)).toBeCloseTo(1, 3);
});

test('slabs give the same bits, and WebGPU the same permeability', async () => {
  const small = cropped(barred, { x: [2, 10], y: [0, 8], z: [0, 16] });
  const expected = await kOf(small, 10);
  for (const slabs of [3, 16]) expect(await kOf(small, 10, {}, { ...cpu, slabs })).toBe(expected);
  expect((await kOf(small, 10, {}, { ...gpu, slabs: 2 })) / expected).toBeCloseTo(1, 5);
});

test.each([
  ['with open pore', barred, [10], [1]],
  ['with none', maskOf([8, 8, 8], (x, _, z) => (x + z < 8 ? 2 : 3)), [1, 10], []],
])('a paused study %s resumes to the same result', async (_, mask, permeabilitiesMd, poreLabels) => {
  const study = studyOf(permeabilitiesMd, { axes: ['x', 'z'], poreLabels });
  const { outcome, pauses } = await runInPieces(cpu, mask, study, 4);
  expect(pauses).toBeGreaterThan(2);
  expect(timeless(outcome.result)).toEqual(timeless((await runOn(cpu, mask, study)).result));
});

test('a solve that says it has converged is within its tolerance, and one that is cut short says so', async () => {
  const settled = await kOf(barred, 100, { singlePhase: { tolerance: 1e-5 } });
  for (const tau of [0.51, 1, 10])
    expect(Math.abs((await kOf(barred, 100, { singlePhase: { tau } })) / settled - 1)).toBeLessThan(1e-3);
  const { result } = await runOn(cpu, barred, studyOf([100], { singlePhase: { maxSteps: 251 } }));
  expect(result).toMatchObject({ converged: false, steps: 251 });
});

test('layers have the two means as their tensor, at any refinement', async () => {
  const layers = maskOf([8, 8, 8], (x) => (x < 4 ? 2 : 3));
  const { result } = await runOn(
    cpu,
    layers,
    studyOf([1, 9], { poreLabels: [], axes: ['x', 'y', 'z'], refine: 2 }),
  );
  [1.8, 0, 0, 0, 5, 0, 0, 0, 5].forEach((md, k) =>
    expect(result.tensor.componentsMd.flat()[k]).toBeCloseTo(md, 4),
  );
  expect(result.refined.x.permeabilityMd).toBeCloseTo(1.8, 4);
  expect(result).toMatchObject({ porosity: 0, totalPorosity: 0.4 });
});

test('the crops of a uniform label are all representative', async () => {
  const settings = { kind: 'representative-volume', poreLabels: [], sizes: [4, 6] };
  const result = await solve(
    maskOf([8, 8, 8], () => 2),
    3,
    settings,
  );
  expect(result.representativeSizeVoxels).toEqual({ porosity: 4, permeability: 4 });
  for (const point of result.points) expect(point.permeabilityMd).toBeCloseTo(3, 4);
});

test('layers in series are exported with one velocity, and a pressure that falls in the rock alone', async () => {
  const layers = maskOf([2, 2, 12], (_x, _y, z) => (z > 4 && z < 8 ? 1 : 2));
  let bytes;
  const emit = (event) => void (event.type === 'fields' && (bytes = event.bytes));
  await runOn(cpu, layers, studyOf([1e-4 * MD_PER_VOXEL2], { sides: 'looped', fields: 'final' }), { emit });
  const arrays = Object.fromEntries(
    (await decodeFields(bytes)).arrays.map(({ name, values }) => [name, values]),
  );
  layers.pore.forEach((label, voxel) => {
    const z = Math.floor(voxel / 4) + 0.5;
    expect(arrays.velocity_over_darcy[3 * voxel + 2]).toBeCloseTo(1, 2);
    expect(arrays.pressure_over_drop[voxel]).toBeCloseTo(
      label === 1 ? 0.5 : z < 4 ? 1 - z / 8 : (12 - z) / 8,
      3,
    );
    expect(arrays.porosity[voxel]).toBeCloseTo(label === 1 ? 1 : 0.4, 6);
  });
});

describe('Estaillades', () => {
  const archive = join(import.meta.dirname, '../../../shared/rocks/Est_3phase250cubed4micron.tar.gz');

  test('a crop that its open pores do not span converges along each axis, to an independent result', async ({
    skip,
  }) => {
    if (!existsSync(archive)) skip('../shared/rocks is not beside this checkout');
    // The archive holds one file, after a header of 512 bytes.
    const whole = gunzipSync(readFileSync(archive)).subarray(512, 512 + 250 ** 3);
    const crop = cropped(
      { dimensions: [250, 250, 250], pore: whole },
      { x: [93, 157], y: [93, 157], z: [93, 157] },
    );
    const mask = { ...crop, pore: crop.pore.map((label) => [1, 2, 0][label]) };
    const result = await solve(mask, 9.86, { voxelSizeUm: 4, axes: ['x', 'y', 'z'] });
    // From an FP64 Stokes-Darcy solve on a staggered grid. Its open pores are discretised otherwise, hence the 1%.
    for (const [axis, md] of Object.entries({ x: 18.856, y: 12.931, z: 1.8469 }))
      expect(Math.abs(result.permeabilityMd[axis] / md - 1)).toBeLessThan(0.01);
    const tight = await kOf(mask, 0.001, { voxelSizeUm: 4 });
    expect(tight / 0.001 / darcyBound(mask.dimensions, mask.pore)).toBeCloseTo(1, 3);
  });
});

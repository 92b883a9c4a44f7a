import { describe, expect, test } from 'vitest';
import { decodeFields } from '../../src-shared/results/fields.ts';
import { maskOf } from '../../src-shared/validation/shapes.ts';
import { runOnMask } from '../../src-shared/validation/study.ts';
import { cpuBackend, gpuBackend } from '../support/backends.ts';
import { runOn } from '../support/studies.ts';

const [cpu, gpu] = [{ backend: cpuBackend(1) }, { backend: await gpuBackend() }];
const slit = maskOf([1, 12, 40], (_, y) => y > 1 && y < 11);
const ENTRY_PA = (2 * 0.03 * Math.cos((40 * Math.PI) / 180)) / (10 * 5e-6);
const FLOOD = { kind: 'flood', sides: 'looped' };
const flood = (settings, mask = slit) => runOnMask(cpu, mask, { ...FLOOD, ...settings });
const pushed = (share) => ({ stages: ['drainage'], control: 'pressure', pressureDropPa: share * ENTRY_PA });

test('below the entry pressure the oil stalls at the inlet, and there is no irreducible water to report', async () => {
  const { stages, irreducibleWaterSaturation } = await flood(pushed(0.8));
  expect(stages[0]).toMatchObject({
    endedBy: 'steady',
    breakthrough: null,
    endPoint: { relativePermeability: 0 },
  });
  expect(stages[0].finalWaterSaturation).toBeGreaterThan(0.9);
  expect(stages[0].finalPressureDropPa / ENTRY_PA).toBeCloseTo(0.8, 1.7);
  expect(irreducibleWaterSaturation).toBeNull();
});

test('above it the saturation follows the volume that was let in, and the slit empties', async () => {
  const { history, stages, irreducibleWaterSaturation } = await flood(pushed(1.5));
  const early = history.filter(({ brokenThrough }) => !brokenThrough);
  expect(early.at(-1).poreVolumesInjected).toBeGreaterThan(0.8);
  for (const row of early)
    expect(Math.abs(1 - row.waterSaturation - row.poreVolumesInjected)).toBeLessThan(0.05);
  expect(irreducibleWaterSaturation).toBeLessThan(0.02);
  expect(stages[0].endPoint.relativePermeability).toBeCloseTo(1, 1.7);
});

test.each([
  [40, 1],
  [130, 0],
])(
  'at %i°, spontaneous imbibition after drainage ends at saturation %i',
  async (contactAngleDeg, expected) => {
    const { stages } = await flood({
      control: 'spontaneous',
      capillaryNumber: 5e-3,
      fluids: { contactAngleDeg },
    });
    expect(stages[1].finalWaterSaturation).toBeCloseTo(expected, 1);
  },
);

test.each(['x', 'y'])('gravity acts along the image’s own axis, in a flood along %s', async (axis) => {
  const square = maskOf(axis === 'x' ? [30, 1, 22] : [1, 30, 22], (x, y, z) => z > 1 && z < 21);
  const gravity = { direction: '-z', accelerationG: 10_000 };
  const settings = {
    axis,
    stages: ['drainage'],
    poreVolumes: 0.3,
    capillaryNumber: 5e-3,
    gravity,
    fluids: { contactAngleDeg: 90 },
  };
  const { phaseMaps, result } = await runOn(cpu, square, { ...FLOOD, ...settings });
  const oilAt = (z) =>
    phaseMaps[0].labels.subarray(30 * z, 30 * z + 30).filter((label) => label === 2).length;
  expect(oilAt(18)).toBeGreaterThan(oilAt(3) + 3);
  expect(result.bondNumber).toBeCloseTo(
    (200 * 9.80665 * 10_000 * result.permeabilityMd[axis] * 9.869233e-16) / 0.03,
    6,
  );
});

test('exported fields lie in the image’s axes, and carry the set flow', async () => {
  const sets = [];
  const along = maskOf([40, 12, 1], (_, y) => y > 1 && y < 11);
  const settings = {
    ...FLOOD,
    axis: 'x',
    stages: ['drainage'],
    poreVolumes: 0.3,
    capillaryNumber: 2e-3,
    fields: 'final',
  };
  const emit = async ({ type, bytes }) => void (type === 'fields' && sets.push(await decodeFields(bytes)));
  const { result, phaseMaps } = await runOn(cpu, along, settings, { emit });
  expect(sets).toHaveLength(1);
  expect(sets[0].labels).toEqual(phaseMaps[0].labels);
  const { values } = sets[0].arrays.find(({ name }) => name === 'velocity_m_per_s');
  const meanOf = (component) =>
    Array.from({ length: 12 }, (_, y) => values[3 * (32 + 40 * y) + component]).reduce((a, b) => a + b) / 12;
  expect([0, 1, 2].map((k) => meanOf(k) / result.stages[0].darcyVelocityMPerS)).toEqual(
    [1, 0, 0].map((part) => expect.closeTo(part, 1)),
  );
});

describe('WebGPU and slabs agree with one slab on the CPU', () => {
  const short = maskOf([4, 10, 10], (x, y) => (y > 1 && y < 9 ? 1 : x < 2 ? 0 : 3));
  const wettability = { minerals: [{ label: 3, contactAngleDeg: 80 }] };
  const gravity = { direction: '+y', accelerationG: 5000 };
  const steps = { maxSteps: 300 };

  test.each([
    ['open ends, minerals and gravity', { ...FLOOD, ...pushed(4), poreVolumes: 0.3, gravity }],
    [
      'plates',
      { kind: 'capillary-pressure', sides: 'looped', pressuresPa: [3 * ENTRY_PA], equilibrium: steps },
    ],
  ])('%s', async (_, settings) => {
    const saturationOn = async (compute) => {
      const { history, points } = await runOnMask(compute, short, { ...settings, wettability });
      return (history ?? points).at(-1).waterSaturation;
    };
    const expected = await saturationOn(cpu);
    expect(expected).toBeLessThan(0.95);
    expect(await saturationOn({ ...cpu, slabs: 3 })).toBe(expected);
    expect(await saturationOn(gpu)).toBeCloseTo(expected, 3);
  });
});

test.each([{}, pushed(2)])('a stage ends at the step limit that it is given, with %j', async (settings) => {
  const { stages, history } = await flood({ stages: ['drainage'], maxStageSteps: 205, ...settings });
  expect(stages).toMatchObject([{ endedBy: 'step-limit', steps: 205, breakthrough: null }]);
  expect(history.at(-1).step - history[0].step).toBe(205);
});

test('a desaturation curve on one core needs rising rates', () =>
  expect(runOnMask(cpu, slit, { kind: 'desaturation', capillaryNumbers: [1e-2, 1e-3] })).rejects.toThrow(
    /must rise.*--start fresh/,
  ));

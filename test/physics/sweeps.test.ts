import { expect, test } from 'vitest';
import { maskOf } from '../../src-shared/validation/shapes.ts';
import { cpuBackend } from '../support/backends.ts';
import { runInPieces, runOn, timeless } from '../support/studies.ts';

const compute = { backend: cpuBackend(1) };
const slit = maskOf([1, 12, 12], (_, y) => y > 1 && y < 11);
const sides = 'looped';
const FLOOD = { kind: 'flood', sides, stages: ['imbibition'], capillaryNumber: 1e-2, poreVolumes: 0.4 };
const aged = { wettability: { agedContactAngleDeg: 120 } };

test.each([
  [
    'a desaturation curve',
    { kind: 'desaturation', sides, capillaryNumbers: [1e-2, 2e-2], poreVolumes: 1.2 },
    23,
  ],
  [
    'a pressure-driven flood with ageing',
    { ...FLOOD, ...aged, stages: ['drainage', 'imbibition'], control: 'pressure', pressureDropPa: 3000 },
    17,
  ],
  [
    'a porous plate with ageing',
    {
      kind: 'capillary-pressure',
      sides,
      ...aged,
      pressuresPa: [2000, -500],
      equilibrium: { maxSteps: 2000 },
    },
    9,
  ],
  [
    'a steady-state curve',
    {
      kind: 'relperm',
      sides,
      start: 'previous',
      stages: ['drainage', 'imbibition'],
      saturations: [0.4, 0.6],
      steadyState: { maxSteps: 1000 },
    },
    7,
  ],
  ['a quick curve', { kind: 'relperm', sides, method: 'quick', saturations: [0, 1] }, 5],
  ['a representative-volume study', { kind: 'representative-volume', sides, sizes: [6] }, 21],
  ['a refined tensor', { kind: 'permeability', axes: ['x', 'y', 'z'], refine: 2 }, 25],
])('%s, paused again and again, ends exactly as one that was not', async (_, settings, count) => {
  const mask = /volume|permeability/.test(settings.kind)
    ? maskOf([8, 8, 8], (x, y, z) => Math.hypot(x - 3, y - 4, z - 5) > 3)
    : slit;
  const straight = await runOn(compute, mask, settings);
  const { outcome, pauses } = await runInPieces(compute, mask, settings, count);
  expect(pauses).toBeGreaterThan(0);
  expect(timeless(outcome.result)).toEqual(timeless(straight.result));
  expect(outcome.phaseMaps).toEqual(straight.phaseMaps);
});

test('each point of a sweep is the study run alone', async () => {
  const { result } = await runOn(compute, slit, {
    kind: 'sweep',
    base: FLOOD,
    parameter: 'fluids.contactAngleDeg',
    values: [50, 110],
  });
  const alone = await runOn(compute, slit, { ...FLOOD, fluids: { contactAngleDeg: 110 } });
  expect(timeless(result.points[1].result)).toEqual(timeless(alone.result));
  expect(result.points[0].figures.finalPressureDropPa).toBeLessThan(
    result.points[1].figures.finalPressureDropPa,
  );
});

test.each([
  ['goes unstable', 'lattice.mobility', [4, 5000, 3], /unstable/],
  ['does not percolate', 'axis', ['z', 'y', 'z'], /does not percolate/],
])('a point that %s does not lose the others', async (_, parameter, values, reason) => {
  const { result } = await runOn(compute, slit, { kind: 'sweep', base: FLOOD, parameter, values });
  expect(result.points.map(({ failure }) => failure)).toEqual([null, expect.stringMatching(reason), null]);
  expect(result.points.map(({ figures }) => 'finalWaterSaturation' in figures)).toEqual([true, false, true]);
  expect(result.converged).toBe(false);
});

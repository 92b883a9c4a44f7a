import { describe, expect, test } from 'vitest';
import { isSteady } from '../../src-shared/relperm/steadiness.ts';
import { maskOf } from '../../src-shared/validation/shapes.ts';
import { runOnMask } from '../../src-shared/validation/study.ts';
import { cpuBackend } from '../support/backends.ts';
import { smallPack } from '../support/files.ts';

const compute = { backend: cpuBackend(1) };
const relperm = (mask, settings) => runOnMask(compute, mask, { kind: 'relperm', ...settings });
const IMAGED = { poreLabels: [1, 2], start: 'image', oilLabels: [2], sides: 'looped' };

test('kr is 1 at full saturation, and each fluid alone has about the absolute permeability', async () => {
  const mask = smallPack([12, 12, 10], { porosity: 0.6 });
  const { points, referencePermeabilityMd, permeabilityMd } = await relperm(mask, { saturations: [0, 1] });
  expect(points.map(({ targetSaturation }) => targetSaturation)).toEqual([0, 1]);
  expect([points[0].krOil, points[1].krWater]).toEqual([expect.closeTo(1, 2), expect.closeTo(1, 2)]);
  expect([points[0].krWater, points[1].krOil]).toEqual([0, 0]);
  for (const md of Object.values(referencePermeabilityMd))
    expect(Math.abs(md / permeabilityMd.z - 1)).toBeLessThan(0.1);
});

test('a blob trapped in a side pore has kr 0, marked as below resolution', async () => {
  const mask = maskOf([1, 30, 24], (_, y, z) => {
    const fromCentre = Math.hypot(y - 20, z - 12);
    return fromCentre < 7
      ? 2
      : fromCentre < 9 || (y > 1 && y < 9) || (y > 1 && y < 20 && Math.abs(z - 12) < 3);
  });
  const [point] = (await relperm(mask, IMAGED)).points;
  expect(point).toMatchObject({ krOil: 0, converged: true, belowResolution: { water: false, oil: true } });
  expect(point.krWater).toBeGreaterThan(0.9);
});

test('slugs that move with the water count as flow, though no oil spans the sample', async () => {
  const mask = maskOf([1, 14, 40], (_, y, z) => y > 1 && y < 13 && (z > 10 && z < 30 ? 2 : 1));
  const [point] = (await relperm(mask, { ...IMAGED, capillaryNumber: 3e-3, fluids: { contactAngleDeg: 90 } }))
    .points;
  // Both fluids advance at one speed, and each holds half of the slit.
  expect(point.krOil / point.krWater).toBeCloseTo(1, 1);
  expect(point.belowResolution.oil).toBe(false);
});

test('a point goes on from the one before to the saturation asked for', async () => {
  const mask = maskOf([1, 26, 1], (_, y) => y > 1 && y < 25 && (Math.abs(y - 13) < 4 ? 2 : 1));
  const { points } = await relperm(mask, { ...IMAGED, stages: ['imbibition'], saturations: [0.7, 0.4] });
  for (const { targetSaturation: asked, waterSaturation: held, krWater, converged } of points) {
    expect([held, converged]).toEqual([expect.closeTo(asked, 2), true]);
    expect(krWater / ((held ** 2 * (3 - held)) / 2)).toBeCloseTo(1, 1);
  }
  expect(points.map(({ part }) => part)).toEqual([1, 0]);
});

test('a point that meets its step limit is marked, and so is the result', async () => {
  const mask = maskOf([1, 26, 1], (_, y) => y > 1 && y < 25 && (Math.abs(y - 13) < 6 ? 2 : 1));
  const result = await relperm(mask, { ...IMAGED, steadyState: { maxSteps: 1000 } });
  expect([result.converged, result.points[0].converged]).toEqual([false, false]);
  expect(result.warnings.join()).toMatch(/step limit/);
});

describe('the quick kind, on slits of 12 and 6 side by side', () => {
  const mask = maskOf([1, 22, 4], (_, y) => (y > 1 && y < 13) || (y > 15 && y < 21));
  const wide = 12 ** 3 / (12 ** 3 + 6 ** 3);
  const quick = async (contactAngleDeg, saturation) =>
    (
      await relperm(mask, {
        method: 'quick',
        sides: 'looped',
        saturations: [saturation],
        fluids: { contactAngleDeg },
      })
    ).points[0];

  test('gives oil the wide slit when water wets the rock', async () => {
    expect(await quick(40, 1 / 3)).toMatchObject({
      krOil: expect.closeTo(wide, 2),
      krWater: expect.closeTo(1 - wide, 2),
    });
  });

  test('gives water the wide slit when oil does', async () => {
    expect(await quick(140, 2 / 3)).toMatchObject({
      krWater: expect.closeTo(wide, 2),
      krOil: expect.closeTo(1 - wide, 2),
    });
  });
});

test.each([
  ['bursts about a level', (k) => 0.3 + 0.1 * Math.sin(k / 2.3), true],
  ['bursts about a rising level', (k) => 0.3 + 0.1 * Math.sin(k / 2.3) + 0.002 * k, false],
  ['one slow swing', (k) => 0.3 + 0.1 * Math.sin(k / 17), false],
])('whether %s are steady', (_, kr, expected) => {
  const readings = Array.from({ length: 120 }, (_, k) => ({ krWater: kr(k), krOil: 0.2 }));
  expect(isSteady(readings, 0.001)).toBe(expected);
});

import { expect, test } from 'vitest';
import { PHASE_LABELS } from '../../src-shared/results/result.ts';
import { maskOf } from '../../src-shared/validation/shapes.ts';
import { outcomeOnMask, runOnMask } from '../../src-shared/validation/study.ts';
import { cpuBackend } from '../support/backends.ts';

const compute = { backend: cpuBackend(1) };
const KIND = { kind: 'capillary-pressure', sides: 'looped' };
const slitPa = (gap, degrees = 40) => (2 * 0.03 * Math.cos((degrees * Math.PI) / 180)) / (gap * 5e-6);
const slit = maskOf([1, 12, 24], (_, y) => y > 1 && y < 11);
const plate = (mask, pressuresPa, settings) =>
  outcomeOnMask(compute, mask, { ...KIND, pressuresPa, ...settings });

test('a slit drains just above its Young-Laplace pressure, and refills just below it', async () => {
  const { points } = (
    await plate(
      slit,
      [0.9, 1.1, 0.85, 1.2].map((share) => share * slitPa(10)),
    )
  ).result;
  expect(points.map(({ waterSaturation }) => Math.round(waterSaturation))).toEqual([1, 0, 1, 0]);
  expect(points.map(({ stage, branch }) => `${stage} ${branch}`)).toEqual([
    'drainage 0',
    'drainage 0',
    'imbibition 1',
    'drainage 2',
  ]);
  expect(points.every(({ converged }) => converged)).toBe(true);
});

test('a pore behind a throat drains at the throat’s pressure, and stays drained below it', async () => {
  const bottle = maskOf([1, 22, 44], (_, y, z) => Math.abs(y - 11) < (z > 10 && z < 34 ? 10 : 4));
  const between = 0.75 * slitPa(8);
  const { points } = (await plate(bottle, [between, 1.4 * slitPa(8), between])).result;
  expect(points[0].waterSaturation).toBeGreaterThan(0.9);
  expect(points[2].waterSaturation).toBeLessThan(0.5);
});

test('each mineral has its own angle', async () => {
  // Two like slits, between walls of label 0 and of label 3.
  const twins = maskOf([1, 28, 16], (_, y) => (Math.abs((y % 14) - 7) < 5 ? 1 : y < 14 ? 0 : 3));
  const wettability = { minerals: [{ label: 3, contactAngleDeg: 75 }] };
  const [{ labels }] = (await plate(twins, [slitPa(10, 57)], { wettability })).phaseMaps;
  expect([labels[7 + 28 * 12], labels[21 + 28 * 12]]).toEqual([PHASE_LABELS.water, PHASE_LABELS.oil]);
});

test('ageing turns only the walls that oil touched, so water must be forced back in', async () => {
  const pair = maskOf([1, 26, 16], (_, y) => (y > 1 && y < 15) || (y > 19 && y < 25));
  const pressuresPa = [slitPa(10), 0.5 * slitPa(14, 130), 1.5 * slitPa(14, 130)];
  const { points } = (await plate(pair, pressuresPa, { wettability: { agedContactAngleDeg: 130 } })).result;
  // The narrow slit holds 30% of the water. Were it aged too, oil would take it at the second pressure.
  expect(points.map(({ waterSaturation }) => waterSaturation)).toEqual(
    [0.3, 0.3, 1].map((share) => expect.closeTo(share, 0.7)),
  );
});

test('a tube gives Leverett J = 1/√2, with oil and with mercury', async () => {
  const tube = maskOf([20, 20, 8], (x, y) => Math.hypot(x - 10, y - 10) < 8);
  for (const method of ['morphological', 'mercury']) {
    const { points } = await runOnMask(compute, tube, { kind: 'capillary-pressure', method });
    // Pc = 2σ cos θ / r and k = φ r² / 8.
    expect(points.find(({ waterSaturation }) => waterSaturation < 0.5).leverettJ / Math.SQRT1_2).toBeCloseTo(
      1,
      1,
    );
  }
});

test('mercury also fills pores that open on a side only, and never closed ones', async () => {
  const mask = maskOf(
    [30, 12, 12],
    (x, y, z) => Math.abs(y - 6) < 3 && Math.abs(z - 6) < 3 && (x < 12 || (x > 18 && x < 24)),
  );
  const { points, permeabilityMd } = await runOnMask(compute, mask, {
    kind: 'capillary-pressure',
    method: 'mercury',
  });
  expect(points.at(-1)).toMatchObject({ waterSaturation: expect.closeTo(1 / 3, 6), leverettJ: null });
  expect(permeabilityMd).toEqual({});
});

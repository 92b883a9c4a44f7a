import { expect, test } from 'vitest';
import { distanceToLimit } from '../../src-shared/permeability/convergence.ts';

const readings = (count, at) => Array.from({ length: count }, (_, k) => at(k + 1));
const EVEN = [1, 1, 1];

test.each([
  ['a fast decay', (t) => 1 + Math.exp(-t / 5)],
  ['a slow creep', (t) => 1 + 0.02 * Math.exp(-t / 300)],
  ['a slow mode behind a fast one', (t) => 1 - Math.exp(-t / 10) + 0.05 * Math.exp(-t / 60)],
  ['a damped oscillation', (t) => 1 + Math.exp(-t / 30) * Math.cos(t / 4)],
])('%s is not called converged before it is', (_, at) => {
  let count = 1;
  while (!((distanceToLimit(readings(count, at), EVEN) ?? 1) <= 1e-3) && count < 5000) count++;
  expect(count).toBeLessThan(5000);
  expect(Math.abs(at(count) - 1)).toBeLessThan(1e-3);
});

test('steady growth has no estimate', () => {
  expect(
    distanceToLimit(
      readings(40, (t) => t * t),
      EVEN,
    ),
  ).toBeNull();
});

test('a flat reading does not count while the planes carry different flows', () => {
  expect(
    distanceToLimit(
      readings(40, () => 1),
      EVEN,
    ),
  ).toBe(0);
  expect(
    distanceToLimit(
      readings(40, () => 1),
      [0.9, 1, 1.1],
    ),
  ).toBeGreaterThan(0.01);
});

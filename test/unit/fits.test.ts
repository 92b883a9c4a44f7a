import { describe, expect, test } from 'vitest';
import { crossoverSaturation, fitRelperm } from '../../src-shared/relperm/fits.ts';
import { coreyPair, relpermPoints } from '../support/curve-outcomes.ts';

const near = (values: Record<string, number>): object =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, expect.closeTo(value, 2)]));

const END_POINTS = { irreducibleWaterSaturation: 0.15, residualOilSaturation: 0.1, krWaterEndPoint: 0.6 };
const FIVE = [0.2, 0.35, 0.5, 0.65, 0.8];

describe('fits', () => {
  test("five points of a Corey curve give back its parameters, whatever a failed point's zeros say", () => {
    const points = relpermPoints([...FIVE.map((sw) => [sw, ...coreyPair(sw)]), [0.6, 0, 0]]);
    points[5].failure = 'Unstable.';
    const expected = { ...END_POINTS, krOilEndPoint: 0.9, waterExponent: 3, oilExponent: 2, rmsError: 0 };
    expect(fitRelperm(points)[0].corey).toEqual(near(expected));
  });

  test('ten points of a LET curve give back its parameters', () => {
    const rows = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.87, 0.95].map((sw) => {
      const s = Math.min(1, Math.max(0, (sw - 0.15) / 0.75));
      const oil = (0.9 * (1 - s) ** 2) / ((1 - s) ** 2 + 3 * s ** 1.2);
      return [sw, (0.6 * s ** 3) / (s ** 3 + 2 * (1 - s) ** 1.5), oil];
    });
    expect(fitRelperm(relpermPoints(rows))[0].let).toMatchObject({
      ...near(END_POINTS),
      water: near({ l: 3, e: 2, t: 1.5 }),
      oil: near({ l: 2, e: 3, t: 1.2 }),
    });
  });

  test('an end point may exceed 1', () => {
    const rows = FIVE.map((sw) => [sw, coreyPair(sw)[0], 2 * coreyPair(sw)[1]]);
    expect(fitRelperm(relpermPoints(rows))[0].corey?.krOilEndPoint).toBeCloseTo(1.8, 2);
  });

  test('a short curve with zeros gets both fits, and a stage of two points gets none', () => {
    const drainage = relpermPoints([
      [0.2, 0, 0.8],
      [0.35, 0, 0.5],
      [0.5, 0.03, 0.25],
      [0.65, 0.12, 0],
      [0.8, 0.4, 0],
    ]);
    const imbibition = relpermPoints(
      [
        [0.3, 0.1, 0.5],
        [0.6, 0.3, 0.1],
      ],
      'imbibition',
    );
    const [first, second] = fitRelperm([...drainage, ...imbibition]);
    expect(first.corey?.rmsError).toBeLessThan(0.02);
    expect(first.let?.rmsError).toBeLessThan(0.02);
    expect(second).toEqual({ stage: 'imbibition', corey: null, let: null });
  });
});

describe('the crossover', () => {
  test('is where the straight lines between points meet, in any order of the points', () => {
    const points = relpermPoints([
      [0.8, 0.5, 0.2],
      [0.2, 0, 0.9],
      [0.4, 0.1, 0.2],
    ]);
    expect(crossoverSaturation(points)).toBeCloseTo(0.5, 12);
  });

  test('is not a point at which nothing flows, and is null for curves that do not cross', () => {
    expect(
      crossoverSaturation(
        relpermPoints([
          [0.2, 0, 0.3],
          [0.3, 0, 0],
          [0.8, 0.3, 0],
        ]),
      ),
    ).toBeCloseTo(0.5, 12);
    expect(
      crossoverSaturation(
        relpermPoints([
          [0.2, 0, 0.9],
          [0.4, 0.1, 0.2],
        ]),
      ),
    ).toBeNull();
  });
});

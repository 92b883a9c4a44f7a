import { forceProfile } from '../../../shaders/interface/two-fluids.ts';
import type { CarriedPair } from '../../carried/pair.ts';
import { placeAt } from '../../gas-liquid/tank.ts';
import { rounded } from '../../numbers.ts';
import { below, within } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';
import { fieldOf } from '../fixtures.ts';
import type { Fixture } from '../fixtures.ts';
import { maskOf } from '../shapes.ts';
import { sequence } from '../sheet.ts';
import { gasAndLiquid, presetNamed, restingBubble, trial } from './trial.ts';

const hufnagel = presetNamed('hufnagel-2015');
const { paper } = hufnagel;

const BELT_SPEED = 0.02;

/** §3.1. A forced row at mid-height stands in for the moving wall, so the layers lie below it and mirrored above. */
function couette(
  rows: number,
  share: number,
  [lower, upper]: number[],
  steps: number,
  limit: number,
  long = false,
): Experiment {
  const [cut, height] = [share * rows, 2 * rows + 1];
  const resistanceTo = (y: number): number => Math.min(y, cut) / lower + Math.max(0, y - cut) / upper;
  const stress = BELT_SPEED / resistanceTo(rows);
  const flow: Fixture<number, CarriedPair> = {
    domain: { ...maskOf([1, height, 1]), looped: [true, false], ends: 'periodic' },
    isStirred: true,
    async run(pair) {
      pair.solver.write(forceProfile, (y) => Number(y === rows));
      pair.setForce(2 * stress);
      await placeAt(hufnagel, pair, (_, y) => cut - Math.min(y, height - y));
      await pair.solver.step(steps);
      const speeds = await fieldOf(pair, { velocity: 2 });
      return (
        Math.max(...sequence(rows).map((y) => Math.abs(speeds[y] - stress * resistanceTo(y + 0.5)))) /
        BELT_SPEED
      );
    },
  };
  return {
    paper,
    reference: 'Couette flow, which is linear in each layer. The paper’s errors are about 1e-4',
    long,
    checks: [
      below(
        limit,
        `hufnagel-2015, Couette flow at viscosities ${lower} and ${upper}: largest error over the speed`,
      ),
    ],
    measure: async (compute) => [await trial(compute, hufnagel, flow, gasAndLiquid(1, [lower, upper], 0))],
  };
}

function laplace(density: number, steps: number, long: boolean): Experiment {
  const tension = 1e-3;
  return {
    paper,
    reference: 'Laplace’s law, as in §3.2',
    long,
    checks: [
      within(
        0.02,
        1,
        `hufnagel-2015, bubble at density ratio ${rounded(density, 2)} after ${steps} steps: tension over that asked for`,
      ),
    ],
    async measure(compute) {
      const fluids = gasAndLiquid(density, [density / 6, 1 / 6], tension);
      return [
        (await trial(compute, hufnagel, restingBubble(hufnagel, 40, 10, steps), fluids)).tension / tension,
      ];
    },
  };
}

export const HUFNAGEL_EXPERIMENTS = [
  couette(10, 0.72, [1, 0.2], 6000, 1.4e-4),
  laplace(1 / 1.1, 1000, false),
  couette(20, 0.42, [0.5, 10], 40_000, 1e-3),
  couette(20, 0.4, [0.1, 10], 40_000, 1e-3),
  laplace(100, 20_000, true),
];

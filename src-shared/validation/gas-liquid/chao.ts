import type { CarriedPair } from '../../carried/pair.ts';
import { placeAt, tank } from '../../gas-liquid/tank.ts';
import { below, inTurn, within } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';
import type { Fixture } from '../fixtures.ts';
import { capillaryWave, gasAndLiquid, presetNamed, restingBubble, risingBubble, trial } from './trial.ts';

const chao = presetNamed('chao-2011');
const { paper } = chao;

/** Tables I and II: La = 100 at a diameter of 40, and a viscosity ratio of 10. */
function staticBubble(density: number, printed: number, long: boolean): Experiment {
  const tension = 0.27777;
  return {
    paper,
    reference: `Laplace’s law, which the paper misses by ${printed}`,
    long,
    checks: [below(printed, `chao-2011, static bubble at density ratio ${density}: error in Δp`)],
    async measure(compute) {
      // The paper's τ = 0.6 in the liquid. Its gas has a density of 1 only at a ratio of 100.
      const fluids = gasAndLiquid(density, [density / 30, density / 300], (tension * density) / 100);
      const drop = await trial(compute, chao, restingBubble(chao, 64, 20, 3000), fluids);
      return [1 - drop.tension / (fluids.tension ?? NaN)];
    },
  };
}

const wave: Experiment = {
  paper,
  reference: 'Prosperetti’s solution, eq. 45 and 46, at density ratio 100',
  long: true,
  checks: [
    { name: 'chao-2011, capillary wave: first trough', expected: -0.605, tolerance: 0.06 },
    within(0.08, 3.28, 'chao-2011, capillary wave: its time'),
  ],
  async measure(compute) {
    const fluids = gasAndLiquid(100, [1.36, 0.0136], 0.1363);
    const { every, heights } = await trial(compute, chao, capillaryWave(chao, [64, 128], 4400), fluids);
    const trough = Math.min(...heights);
    return [trough, heights.indexOf(trough) * every * 1.13e-3];
  },
};

const volume: Experiment = {
  paper,
  reference: '§3.4 at Eo = 9.71 and M = 0.4: the correction keeps the volume that the bubble otherwise loses',
  long: true,
  checks: [
    below(0.001, 'chao-2011, rising bubble at density ratio 100: change of volume'),
    below(1, 'chao-2011, rising bubble at density ratio 100: that change over the one with no correction'),
  ],
  async measure(compute) {
    const rise: Fixture<number, CarriedPair> = {
      ...tank(48, 128, 99 * 1.3e-5),
      async run(pair) {
        await placeAt(chao, pair, (_, y, z) => Math.hypot(y - 24, z - 32) - 8);
        const water = async (): Promise<number> =>
          (await pair.measure()).water.reduce((sum, plane) => sum + 48 - plane, 0);
        const before = await water();
        await pair.solver.step(4700);
        return (await water()) / before - 1;
      },
    };
    const fluids = gasAndLiquid(100, [100 / 30, 10 / 30], 0.034);
    const [kept, lost] = await inTurn<Record<string, number>>([{}, { repayment: 0 }], async (changes) => [
      await trial(compute, chao, rise, fluids, changes),
    ]);
    return [kept, kept / lost];
  },
};

export const CHAO_EXPERIMENTS = [
  staticBubble(100, 0.08, false),
  staticBubble(10, 0.05, true),
  wave,
  volume,
  risingBubble(chao, 80, 0.03),
];

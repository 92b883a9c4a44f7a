import { D3Q39 } from '../../../shaders/lattices/wide.ts';
import { criticalRepulsion, mutualDiffusivity } from '../../mixtures/miscibility.ts';
import type { MixturePair } from '../../mixtures/pair.ts';
import { total } from '../../numbers.ts';
import type { Compute } from '../../solver/compute.ts';
import { inTurn, within } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';
import { loopedBox } from '../fixtures.ts';
import { trialOf, viscosities } from './trial.ts';

const paper = 'from-2020';
const [LENGTH, DENSITY, AMPLITUDE] = [200, 0.5, 5e-3];
const WAVENUMBER = (2 * Math.PI) / LENGTH;
const CRITICAL = criticalRepulsion(D3Q39, DENSITY);

/** From the decay of a sine wave (eq. B1). */
function diffusivityAt(compute: Compute, repulsion: number, tau: number): Promise<number> {
  const wave = (y: number): number => Math.sin(WAVENUMBER * y);
  async function run(pair: MixturePair): Promise<number> {
    pair.solver.set({ repulsion });
    await pair.placeDensities((y) => [1, -1].map((sign) => DENSITY + sign * AMPLITUDE * wave(y)));
    async function amplitudeAfter(steps: number): Promise<number> {
      await pair.solver.step(steps);
      const [water, oil] = await pair.densities();
      return total([...water].map((density, y) => (density - oil[y]) * wave(y)));
    }
    const [before, after] = [await amplitudeAfter(500), await amplitudeAfter(2000)];
    return Math.log(before / after) / (2000 * WAVENUMBER ** 2);
  }
  const viscosity = D3Q39.soundSpeedSquared * (tau - 0.5);
  return trialOf(compute, paper)(
    { domain: loopedBox([1, LENGTH, 1]), run },
    viscosities(viscosity, viscosity),
  );
}

const TAUS = [0.6, 0.8, 1, 1.2];

const sineWave: Experiment = {
  paper,
  reference: 'Eq. 8: D = c_s² (τ − ½)(1 − G / G_crit), at 0.9 G_crit',
  checks: TAUS.map((tau) =>
    within(
      0.01,
      mutualDiffusivity(D3Q39, tau, 0.9 * CRITICAL, DENSITY),
      `R1 sine wave, τ = ${tau}: diffusivity`,
    ),
  ),
  measure: (compute) => inTurn(TAUS, async (tau) => [await diffusivityAt(compute, 0.9 * CRITICAL, tau)]),
};

const threshold: Experiment = {
  paper,
  reference: 'Eq. 9 and 10: a wave decays below G_crit and grows above it, at any τ',
  checks: [0.8, 1.2].map((tau) => within(0.01, CRITICAL, `R3 miscibility threshold, τ = ${tau}`)),
  measure: (compute) =>
    inTurn([0.8, 1.2], async (tau) => {
      const [mixing, parting] = await inTurn([0.95, 1.05], async (share) => [
        await diffusivityAt(compute, share * CRITICAL, tau),
      ]);
      return [CRITICAL * (0.95 + (0.1 * mixing) / (mixing - parting))];
    }),
};

export const FROM_EXPERIMENTS = [sineWave, threshold];

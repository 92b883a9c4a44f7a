import { forceProfile } from '../../../shaders/interface/two-fluids.ts';
import { withMiscible } from '../../carried/miscible.ts';
import type { Compute } from '../../solver/compute.ts';
import { inTurn, within } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';
import { loopedBox } from '../fixtures.ts';
import { decayOf } from '../waves.ts';

const paper = 'holme-1992';
const LENGTH = 64;
const WAVENUMBER = (2 * Math.PI) / LENGTH;
const wave = (y: number): number => Math.sin(WAVENUMBER * y);

/** Eq. 12 and B6, on D3Q19. */
const diffusivityAt = (tau: number, antiDiffusion = 0): number => (tau - 0.5) / 3 - antiDiffusion * tau;

/** From the decay of a shear wave and of a wave of colour, in one run. */
function coefficients(
  compute: Compute,
  viscosity: number,
  tau: number,
  antiDiffusion = 0,
): Promise<{ viscosity: number; diffusivity: number }> {
  const diffusivity = diffusivityAt(tau, antiDiffusion);
  const fluids = { waterViscosity: viscosity, oilViscosity: viscosity, diffusivity, antiDiffusion };
  const vessel = { domain: loopedBox([1, LENGTH, 1]), ends: 'moving', isStirred: true } as const;
  const stepsFor = (coefficient: number): number => Math.round(0.5 / (coefficient * WAVENUMBER ** 2));
  return withMiscible(compute, vessel, fluids, async (pair) => {
    pair.solver.write(forceProfile, wave);
    pair.setForce(2e-4);
    await pair.placePhase((y) => 0.2 * wave(y));
    await pair.solver.step(50);
    pair.setForce(0);
    await pair.solver.step(100);
    return {
      viscosity: (await decayOf(pair, { velocity: 2 }, wave, stepsFor(viscosity))) / WAVENUMBER ** 2,
      diffusivity: (await decayOf(pair, 'phase', wave, stepsFor(diffusivity))) / WAVENUMBER ** 2,
    };
  });
}

const LEAST_TAU = 1 / 1.95;
const [TAUS, SHARPENINGS, VISCOSITIES] = [[1, 0.6, LEAST_TAU], [0.004, 0.007], [0.01, 0.5]]; // prettier-ignore

export const HOLME_EXPERIMENTS: Experiment[] = [
  {
    paper,
    reference: 'Eq. 12, down to the paper’s λ = −1.95',
    checks: TAUS.map((tau) =>
      within(0.01, diffusivityAt(tau), `H1 sine wave, τ = ${tau.toFixed(3)}: diffusivity`),
    ),
    measure: (compute) =>
      inTurn(TAUS, async (tau) => [(await coefficients(compute, 1 / 6, tau)).diffusivity]),
  },
  {
    paper,
    reference: 'Eq. B6, with κ for its 4α',
    checks: SHARPENINGS.map((kappa) =>
      within(0.03, diffusivityAt(LEAST_TAU, kappa), `H2 anti-diffusion of ${kappa}: diffusivity`),
    ),
    measure: (compute) =>
      inTurn(SHARPENINGS, async (kappa) => [
        (await coefficients(compute, 1 / 6, LEAST_TAU, kappa)).diffusivity,
      ]),
  },
  {
    paper,
    reference: 'Eq. 12 and 13: viscosity and diffusivity are independent',
    checks: VISCOSITIES.flatMap((viscosity) => [
      within(0.02, viscosity, `H3 two waves, ν = ${viscosity}: viscosity`),
      within(0.02, diffusivityAt(0.53), `H3 two waves, ν = ${viscosity}: diffusivity`),
    ]),
    measure: (compute) =>
      inTurn(VISCOSITIES, async (asked) => {
        const { viscosity, diffusivity } = await coefficients(compute, asked, 0.53);
        return [viscosity, diffusivity];
      }),
  },
];

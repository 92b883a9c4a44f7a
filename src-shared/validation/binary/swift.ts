import { VAN_DER_WAALS } from '../../../shaders/interaction/equations-of-state.ts';
import { flatSlab, runFixture } from '../../liquid-vapour/fixtures.ts';
import { fluidAt } from '../../liquid-vapour/fluid.ts';
import { squareGradient } from '../../liquid-vapour/presets.ts';
import type { FluidPair } from '../../two-phase/model.ts';
import { inTurn, within } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';
import { zeroCrossings } from '../fits.ts';
import { fieldOf, loopedBox } from '../fixtures.ts';
import { angleCases, tensionCases, trialOn, USUAL_ANGLES } from '../promises.ts';
import { atVoxel } from '../shapes.ts';
import { REFERENCE_FLUIDS, sequence } from '../sheet.ts';

const paper = 'swift-1996';
const subject = {
  name: paper,
  paper,
  fluids: { ...REFERENCE_FLUIDS, mobility: 4, waterViscosity: 0.05, oilViscosity: 0.05 },
};

/** In the paper's own units, where φ is Δn/n and λ = 1.1. Each fluid starts at 0.3, which is no root of eq. 38. */
async function startAt(
  pair: FluidPair,
  temperature: number,
  isWater: (voxel: number) => boolean,
): Promise<void> {
  pair.solver.set({
    thermal: temperature,
    repulsion: 1.1 / 2,
    contrast: 1,
    wellFloor: 0,
    kappa: 0.2,
    gamma: 0.3,
  });
  await pair.rewrite((voxel) => (isWater(voxel) ? 0.3 : -0.3));
  await pair.restart();
}

const COMPOSITIONS = [[0.498, 0.5121], [0.511, 0.448], [0.526, 0.3555]]; // prettier-ignore

const binary: Experiment = {
  paper,
  reference: 'Eq. 38: artanh x = λ x / 2T',
  checks: COMPOSITIONS.map(([temperature, x]) =>
    within(0.02, x, `S1 binary fluid at T = ${temperature}: composition`),
  ),
  measure: (compute) =>
    trialOn(compute, subject, {
      domain: loopedBox([1, 64, 1]),
      run: (pair) =>
        inTurn(COMPOSITIONS, async ([temperature]) => {
          await startAt(pair, temperature, (y) => y < 32);
          await pair.solver.step(60_000);
          return [(await fieldOf(pair, 'phase'))[16]];
        }),
    }),
};

const SIDE = 49;

const isotropy: Experiment = {
  paper,
  reference: 'Its figure 8: a drop’s profile depends on the radius alone. This one starts square',
  checks: [within(0.01, 1, 'S2 drop at T = 0.5: radius along a diagonal over that along an axis')],
  measure: (compute) =>
    trialOn(compute, subject, {
      domain: loopedBox([1, SIDE, SIDE]),
      async run(pair) {
        await startAt(
          pair,
          0.5,
          atVoxel([1, SIDE, SIDE], (_, ...at) => at.every((k) => Math.abs(k - SIDE / 2) < 16)),
        );
        await pair.solver.step(12_000);
        const phase = await fieldOf(pair, 'phase');
        const centre = phase.length >> 1;
        const [along, across] = [1, SIDE + 1].map(
          (stride) => zeroCrossings(sequence(SIDE >> 1).map((k) => phase[centre + k * stride]))[0]?.at,
        );
        return [(Math.SQRT2 * across) / along];
      },
    }),
};

const DENSITIES = [[0.55, 2.211, 4.895], [0.56, 2.543, 4.513]]; // prettier-ignore

const vanDerWaals: Experiment = {
  paper,
  reference: 'Maxwell’s construction on eq. 11, with a = 9/49, b = 2/21 and κ = 0.01',
  checks: DENSITIES.flatMap(([temperature, gas, liquid]) => [
    within(0.01, gas, `S5 van der Waals fluid at T = ${temperature}: gas density`),
    within(0.01, liquid, `S5 van der Waals fluid at T = ${temperature}: liquid density`),
  ]),
  measure: (compute) =>
    inTurn(DENSITIES, async ([temperature]) => {
      // It starts well off its rest.
      const fluid = {
        ...fluidAt(squareGradient(VAN_DER_WAALS, 0.01), (temperature * 7) / 4),
        vapour: 2.8,
        liquid: 4.2,
      };
      const slab = await runFixture(compute, fluid, flatSlab);
      return [slab?.vapour ?? NaN, slab?.liquid ?? NaN];
    }),
};

export const SWIFT_EXPERIMENTS = [
  binary,
  isotropy,
  vanDerWaals,
  ...tensionCases(subject, 0.05, 2),
  ...angleCases(subject, USUAL_ANGLES),
];

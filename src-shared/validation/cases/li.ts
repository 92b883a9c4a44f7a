/** Li 2019, against its own figures. */
import { carnahanStarling } from '../../../shaders/interaction/equations-of-state.ts';
import { drop, flatSlab, runFixture, sessileDrop } from '../../liquid-vapour/fixtures.ts';
import { fluidAt, withVessel } from '../../liquid-vapour/fluid.ts';
import type { Fluid } from '../../liquid-vapour/fluid.ts';
import { corrected, EQUATIONS } from '../../liquid-vapour/presets.ts';
import { rockFluid } from '../../liquid-vapour/rock-fluid.ts';
import type { Compute } from '../../solver/compute.ts';
import { below, within } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';

const paper = 'li-2019';

/** The liquid's and the vapour's density for each fluid, all of one substance. */
const flatDensities = (compute: Compute, fluids: Fluid[]): Promise<number[]> =>
  withVessel(compute, fluids[0].substance.model(), flatSlab.domain, async (vessel) => {
    const densities = [];
    for (const fluid of fluids) {
      const slab = await flatSlab.run(vessel, fluid);
      densities.push(slab?.liquid ?? NaN, slab?.vapour ?? NaN);
    }
    return densities;
  });

const VISCOSITIES = [0.01, 0.1];

const exponential: Experiment = {
  paper,
  reference: 'Maxwell’s densities of section 4.1',
  checks: VISCOSITIES.flatMap((viscosity) => [
    within(0.01, 2.783, `M1 exponential ψ at ν = ${viscosity}: liquid density`),
    within(0.01, 0.3675, `M1 exponential ψ at ν = ${viscosity}: vapour density`),
  ]),
  measure(compute) {
    const fluid = fluidAt(EQUATIONS.exponential.substance, Math.E ** 2 / 10);
    return flatDensities(
      compute,
      VISCOSITIES.map((viscosity) => ({ ...fluid, viscosity })),
    );
  },
};

/** [T/Tc, liquid, vapour]. */
const MAXWELL = [
  [0.8, 0.3072, 0.02173],
  [0.7, 0.3581, 0.009297],
  [0.6, 0.4062, 0.003082],
];

const coexistence: Experiment = {
  paper,
  reference: 'Fig. 5: Maxwell’s construction, from a separate calculation in double precision',
  checks: MAXWELL.flatMap(([reduced, liquid, vapour]) => [
    within(0.005, liquid, `M2 Carnahan-Starling at T/Tc = ${reduced}: liquid density`),
    within(0.05, vapour, `M2 Carnahan-Starling at T/Tc = ${reduced}: vapour density`),
  ]),
  measure: (compute) =>
    flatDensities(
      compute,
      MAXWELL.map(([reduced]) => fluidAt(EQUATIONS['carnahan-starling'].substance, reduced)),
    ),
};

const coldDrop: Experiment = {
  paper,
  reference: 'Table II and fig. 6 at ν = 0.1, for a cylinder of about its sphere’s curvature',
  checks: [
    within(0.01, 0.408, 'M3 drop at T/Tc = 0.6: liquid density'),
    within(0.07, 0.003, 'M3 drop at T/Tc = 0.6: vapour density'),
    below(0.005, 'M3 drop at T/Tc = 0.6: spurious speed'),
  ],
  async measure(compute) {
    const fluid = fluidAt(corrected(carnahanStarling(0.25), 0.105), 0.6);
    const { liquid, vapour, spuriousSpeed } = await runFixture(compute, fluid, drop(64, 18, 3000));
    return [liquid, vapour, spuriousSpeed];
  },
};

const ANGLES = [30, 60, 90, 135];

const SHALLOW =
  'Eq. 57 sets the angle geometrically, on flat walls only. The wall for voxel rock is calibrated in a slit, and a shallow drop reads higher on it.';

const contactAngles: Experiment = {
  paper,
  reference: 'Section 4.3, for a cylinder, with the fluid and the wall for voxel rock in place of eq. 57',
  long: true,
  checks: [
    ...ANGLES.map((angleDeg) => ({
      name: `M4 contact angle ${angleDeg}°`,
      expected: angleDeg,
      tolerance: 3,
      knownGap: angleDeg < 40 ? SHALLOW : undefined,
    })),
    { ...below(1, 'M4 largest error of those angles, to the paper’s bound'), knownGap: SHALLOW },
  ],
  async measure(compute) {
    const found: number[] = [];
    // Each drop starts well away from its angle.
    for (const angleDeg of ANGLES) {
      const fixture = sessileDrop(angleDeg + (angleDeg < 90 ? 15 : -15), 8000, { size: [1, 120, 48] });
      found.push(await runFixture(compute, rockFluid(paper, angleDeg), fixture));
    }
    return [...found, Math.max(...found.map((one, k) => Math.abs(one - ANGLES[k])))];
  },
};

export const LI_EXPERIMENTS = [exponential, coexistence, coldDrop, contactAngles];

/** Gong and Cheng 2012, against its own figures. */
import { SHAN_CHEN } from '../../../shaders/interaction/equations-of-state.ts';
import { gongCheng } from '../../../shaders/models/liquid-vapour.ts';
import { emptyWall, withAdhesion } from '../../../shaders/walls/adhesive.ts';
import { drop, flatSlab, runFixture, sessileDrop } from '../../liquid-vapour/fixtures.ts';
import { fluidAt, withVessel } from '../../liquid-vapour/fluid.ts';
import { EQUATION_TITLES, EQUATIONS, substanceOf } from '../../liquid-vapour/presets.ts';
import type { EquationName } from '../../liquid-vapour/presets.ts';
import { mean, spread } from '../../numbers.ts';
import type { Dimensions } from '../../volume/volume.ts';
import { below, within } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';

const paper = 'gong-cheng-2012';

/** Maxwell's densities, from a separate calculation in double precision. */
interface State {
  equation: EquationName;
  reducedTemperature: number;
  vapour: number;
  liquid: number;
}

const STATES = {
  warmShanChen: { equation: 'shan-chen', reducedTemperature: 0.9, vapour: 0.26883, liquid: 1.4364 },
  coldShanChen: { equation: 'shan-chen', reducedTemperature: 0.65, vapour: 0.061675, liquid: 2.7449 },
  warmWaals: { equation: 'van-der-waals', reducedTemperature: 0.9, vapour: 1.4901, liquid: 5.8004 },
  coldWaals: { equation: 'van-der-waals', reducedTemperature: 0.8, vapour: 0.83883, liquid: 6.7645 },
  pengRobinson: { equation: 'peng-robinson', reducedTemperature: 0.8, vapour: 0.19712, liquid: 7.2039 },
} satisfies Record<string, State>;

const titleOf = ({ equation, reducedTemperature }: State): string =>
  `${EQUATION_TITLES[equation]} drop at T/Tc = ${reducedTemperature}`;

const densitiesOf =
  ({ equation, reducedTemperature }: State, steps: number): Experiment['measure'] =>
  async (compute) => {
    const fluid = fluidAt(EQUATIONS[equation].substance, reducedTemperature);
    const { vapour, liquid } = await runFixture(compute, fluid, drop(81, 20, steps));
    return [vapour, liquid];
  };

const briefDrop = (state: State): Experiment => ({
  paper,
  reference: 'Maxwell’s construction, against the drop of section 3.2 after a tenth of its steps',
  checks: [
    within(0.04, state.vapour, `G1 ${titleOf(state)}: vapour density`),
    within(0.02, state.liquid, `G1 ${titleOf(state)}: liquid density`),
  ],
  measure: densitiesOf(state, 4000),
});

const paperDrop = (
  state: State,
  bound: number,
  gaps: { vapour?: string; liquid?: string } = {},
): Experiment => ({
  paper,
  reference: 'Maxwell’s construction, within the bounds of section 3.2.1',
  long: true,
  checks: (['vapour', 'liquid'] as const).map((phase) => ({
    ...within(bound, state[phase], `G1 ${titleOf(state)}, to the paper’s bound: ${phase} density`),
    knownGap: gaps[phase],
  })),
  measure: densitiesOf(state, 6000),
});

const highRatio: Experiment = {
  paper,
  reference: 'Section 3.2.3',
  long: true,
  checks: [
    {
      ...within(0.1, 1300, 'G1 Peng-Robinson drop at T/Tc = 0.58 and τ = 0.9: density ratio'),
      knownGap:
        'The drop is stable, but its vapour is thinner than Maxwell’s, whose ratio of 1314 is the one that the paper quotes.',
    },
  ],
  measure(compute) {
    const fluid = { ...fluidAt(EQUATIONS['peng-robinson'].substance, 0.8), viscosity: 0.4 / 3 };
    const warm = drop(81, 20, 500);
    return withVessel(compute, fluid.substance.model(), warm.domain, async (vessel) => {
      // A drop that starts this cold does not survive its first sound wave.
      await warm.run(vessel, fluid);
      for (let percent = 79; percent >= 58; percent--) {
        vessel.solver.set(fluid.substance.equation.isothermAt(percent / 100));
        await vessel.solver.step(300);
      }
      await vessel.solver.step(6000);
      const density = await vessel.field('showDensity');
      return [density[density.length >> 1] / density[0]];
    });
  },
};

const relaxationTimes: Experiment = {
  paper,
  reference: 'Fig. 5: with exact-difference forcing, the densities do not depend on τ',
  checks: [below(0.005, 'G2 Peng-Robinson vapour at T/Tc = 0.9: spread over τ = 0.7, 1 and 1.5')],
  measure(compute) {
    const fluid = fluidAt(EQUATIONS['peng-robinson'].substance, 0.9);
    return withVessel(compute, fluid.substance.model(), flatSlab.domain, async (vessel) => {
      const vapours = [];
      for (const tau of [0.7, 1, 1.5])
        vapours.push((await flatSlab.run(vessel, { ...fluid, viscosity: (tau - 0.5) / 3 }))?.vapour ?? NaN);
      return [spread(vapours) / mean(vapours)];
    });
  },
};

const adhering = substanceOf(paper, SHAN_CHEN, (equation) => {
  const scheme = gongCheng(equation, 0.886);
  return { ...scheme, interaction: withAdhesion(scheme.interaction), wall: emptyWall };
});

const WALL_ANGLES = [
  { strength: -0.1, angleDeg: 145 },
  { strength: -0.15, angleDeg: 105 },
  { strength: -0.2, angleDeg: 65 },
];

function wallAngles(size: Dimensions, steps: number): Experiment['measure'] {
  return (compute) => {
    const fluid = fluidAt(adhering, 0.65);
    const { attraction } = SHAN_CHEN.isothermAt(0.65);
    const dropAt = (angleDeg: number): ReturnType<typeof sessileDrop> =>
      sessileDrop(angleDeg, steps, { size, sliceArea: size[0] > 1 ? 220 : 350 });
    return withVessel(compute, adhering.model(), dropAt(90).domain, async (vessel) => {
      const angles = [];
      for (const { strength, angleDeg } of WALL_ANGLES) {
        // Eq. 30 has 18 g_s on the paper's ψ, which is ours over √attraction.
        vessel.solver.set({ adhesion: (-6 * strength) / Math.sqrt(attraction) });
        angles.push(await dropAt(angleDeg).run(vessel, fluid));
      }
      return angles;
    });
  };
}

const wallInSheet: Experiment = {
  paper,
  reference: 'The angles of section 4.1, with the paper’s own wall, for a cylinder in place of its sphere',
  checks: WALL_ANGLES.map(({ strength, angleDeg }) => ({
    name: `G3 contact angle at g_s = ${strength}, in a sheet`,
    expected: angleDeg,
    tolerance: 15,
  })),
  measure: wallAngles([1, 64, 40], 4000),
};

const wallInChannel: Experiment = {
  paper,
  reference: 'The angles of section 4.1, with the paper’s own wall, in a shorter channel',
  long: true,
  checks: WALL_ANGLES.map(({ strength, angleDeg }) => ({
    name: `G3 contact angle at g_s = ${strength}, in three dimensions`,
    expected: angleDeg,
    tolerance: 5,
    knownGap:
      'The paper does not say what ψ its force takes inside solids. With ψ = 0 the trend is the same, but weaker.',
  })),
  measure: wallAngles([41, 41, 22], 2000),
};

export const GONG_CHENG_EXPERIMENTS = [
  briefDrop(STATES.coldShanChen),
  briefDrop(STATES.pengRobinson),
  paperDrop(STATES.warmShanChen, 0.016),
  paperDrop(STATES.coldShanChen, 0.016, {
    vapour:
      'The vapour’s density depends on the radius that the drop ends with, which the paper does not give.',
  }),
  paperDrop(STATES.warmWaals, 0.019),
  paperDrop(STATES.coldWaals, 0.019),
  highRatio,
  relaxationTimes,
  wallInSheet,
  wallInChannel,
];

/** The colour-gradient papers, and the preset that descends from them. */
import type { CarriedPair } from '../../carried/pair.ts';
import { total } from '../../numbers.ts';
import type { Dimensions } from '../../volume/volume.ts';
import { below, inTurn, within } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';
import { fieldOf, loopedBox, restingDrop } from '../fixtures.ts';
import type { Fixture } from '../fixtures.ts';
import { atVoxel, maskOf } from '../shapes.ts';
import { sequence } from '../sheet.ts';
import { overlapOf, periodOf } from '../waves.ts';
import { carriedNamed, denserWater, trial } from './trial.ts';

const [GUNSTENSEN, GRUNAU, TOELKE, SMOOTH] = [
  'gunstensen-1991',
  'grunau-1993',
  'toelke-2002',
  'colour-gradient',
];

const laplace = (name: string, label: string, density: number): Experiment => ({
  paper: name,
  reference: 'Laplace’s law, at σ = 0.01 and τ = 1',
  checks: [within(0.05, 0.01, `${label} Laplace, R = 12, density ratio ${density}: tension`)],
  measure: async (compute) => [
    (await trial(compute, name, restingDrop(48, 12, 4000), { tension: 0.01, ...denserWater(density, 1 / 6) }))
      .tension,
  ],
});

const WAVE = { side: 64, amplitude: 1.5, tension: 0.04, viscosity: 0.02 };

function capillaryWave(name: string, density: number): Experiment {
  const { side, amplitude, tension, viscosity } = WAVE;
  const k = (2 * Math.PI) / side;
  const inviscid = Math.sqrt((tension * k ** 3) / (1 + density));
  const slowing = ((Math.SQRT2 * density) / (1 + density) ** 2) * k * Math.sqrt(viscosity * inviscid);
  const dimensions: Dimensions = [1, side, side];
  const shape = atVoxel(dimensions, (_, y) => Math.cos(k * y));
  const fixture: Fixture<number, CarriedPair> = {
    domain: { ...loopedBox(dimensions), ends: 'walls' },
    async run(pair) {
      await pair.placePhase(
        atVoxel(dimensions, (_, y, z) => Math.tanh(side / 2 + amplitude * Math.cos(k * y) - z)),
      );
      return periodOf(pair, shape, (7 * Math.sqrt(1 + density)) / Math.sqrt(tension * k ** 3));
    },
  };
  return {
    paper: carriedNamed(name).paper,
    reference: 'Gunstensen 1991, eq. 38, slowed by the viscous layers at the interface',
    long: carriedNamed(name).isPinned,
    checks: [
      within(
        0.08,
        (2 * Math.PI) / (inviscid - slowing),
        `G3 ${name}, capillary wave, density ratio ${density}: period`,
      ),
    ],
    measure: async (compute) => [
      await trial(compute, name, fixture, { tension, ...denserWater(density, viscosity) }),
    ],
  };
}

/** Water fills one half of a channel of 64 cells, and oil the other. There is no tension. */
function twoLayers(
  name: string,
  label: string,
  [waterTau, oilTau]: number[],
  most: number,
  long = false,
): Experiment {
  const [water, oil] = [waterTau, oilTau].map((tau) => (tau - 0.5) / 3);
  const half = 32;
  const shape = sequence(2 * half).map((cell) => {
    const [y, own] = [(cell + 0.5) / half - 1, cell < half ? water : oil];
    return (half ** 2 / (2 * own)) * ((2 * own + (water - oil) * y) / (water + oil) - y * y);
  });
  const peak = 0.01;
  const fixture: Fixture<number, CarriedPair> = {
    domain: { ...maskOf([1, 2 * half, 1]), looped: [true, false], ends: 'periodic' },
    async run(pair) {
      pair.setForce(peak / Math.max(...shape));
      await pair.place((y) => (y < half ? 'water' : 'oil'));
      await pair.solver.step(Math.round((2 * half ** 2) / oil));
      return Math.max(...(await fieldOf(pair, { velocity: 2 }))) / peak;
    },
  };
  return {
    paper: name,
    reference: 'Two-layer Poiseuille flow, to the error that the paper reports',
    long,
    checks: [
      within(
        most,
        1,
        `${label} two layers, viscosity ratio ${Math.round(water / oil)}: peak speed over theory`,
      ),
    ],
    measure: async (compute) => [
      await trial(compute, name, fixture, { tension: 0, waterViscosity: water, oilViscosity: oil }),
    ],
  };
}

const restingPlane: Experiment = {
  paper: TOELKE,
  reference: 'Its figure 3: with pairwise recolouring a flat interface stirs nothing',
  checks: [below(1e-6, 'T1 flat interface at σ = 0.096: largest speed')],
  measure: (compute) =>
    trial(
      compute,
      TOELKE,
      {
        domain: loopedBox([2, 2, 32]),
        async run(pair) {
          await pair.place((voxel) => (voxel < 64 ? 'water' : 'oil'));
          await pair.solver.step(4000);
          return [Math.max(...(await fieldOf(pair, 'speed')))];
        },
      },
      { tension: 0.096, ...denserWater(1, 1 / 6) },
    ),
};

/** Density ratio, and the tension of eq. 2.13. */
const TABLE_1 = [[1, 0.024], [2, 0.108], [10, 0.132], [30, 0.1116]]; // prettier-ignore

const bubbles: Experiment = {
  paper: TOELKE,
  reference: 'Its table 1, whose errors are 1% to 13% at a radius of 16. These have a radius of 12',
  long: true,
  checks: TABLE_1.map(([density, tension]) => ({
    ...within(0.06, tension, `T3 sphere, density ratio ${density}: tension`),
    knownGap: density > 10 ? 'It is past the preset’s range, and the paper’s own is 13% out.' : undefined,
  })),
  measure: (compute) =>
    inTurn(TABLE_1, async ([density, tension]) => {
      const fluids = { tension, densityRatio: density, waterViscosity: 1 / 6, oilViscosity: density / 6 };
      return [(await trial(compute, TOELKE, restingDrop(36, 12, 1600, true), fluids)).tension];
    }),
};

/** The viscosities and the buoyancy are the same whatever the density. */
function risingBubble(name: string, density: number, knownGap?: string): Experiment {
  const [pipe, diameter, length] = [32, 15, 80];
  const dimensions: Dimensions = [pipe, pipe, length];
  const fromAxis = (x: number, y: number): number => Math.hypot(x - pipe / 2, y - pipe / 2);
  const fixture: Fixture<number, CarriedPair> = {
    domain: {
      ...maskOf(dimensions, (x, y) => fromAxis(x, y) < pipe / 2),
      looped: [false, false],
      ends: 'walls',
    },
    buoyancy: [0, 0, 3 * 6e-5],
    async run(pair) {
      await pair.place(
        atVoxel(dimensions, (x, y, z) =>
          Math.hypot(fromAxis(x, y), z - 36) < diameter / 2 ? 'oil' : 'water',
        ),
      );
      const { cellsInPlane } = pair.solver.lattice;
      async function heightAfter(steps: number): Promise<number> {
        await pair.solver.step(steps);
        const oil = (await pair.measure()).water.map((water, z) => cellsInPlane[z] - water);
        return total(oil.map((volume, z) => volume * z)) / total(oil);
      }
      const [low, high] = [await heightAfter(1000), await heightAfter(2000)];
      return (high - low) / 2000;
    },
  };
  return {
    paper: TOELKE,
    reference: 'Its eq. 3.3 and 3.4, at half the size of its table 2',
    long: true,
    checks: [
      {
        ...within(0.15, 1.487e-3, `T4 ${name}, bubble in a pipe, density ratio ${density}: speed of rise`),
        knownGap,
      },
    ],
    measure: async (compute) => [
      await trial(compute, name, fixture, {
        tension: 0.04,
        ...denserWater(4, 1 / 6),
        densityRatio: 1 / density,
      }),
    ],
  };
}

function smallDrop(shape: 'cylinder' | 'sphere'): Experiment {
  const [side, radius] = [18, 4];
  const dimensions: Dimensions = [shape === 'sphere' ? side : 1, side, side];
  const distance = atVoxel(dimensions, (...at) =>
    Math.hypot(...at.map((k, axis) => k - dimensions[axis] / 2)),
  );
  const fixture: Fixture<number[], CarriedPair> = {
    domain: loopedBox(dimensions),
    async run(pair) {
      await pair.place((voxel) => (distance(voxel) < radius ? 'oil' : 'water'));
      // Oil that had dissolved would leave the drop's neighbourhood.
      const isNear = (voxel: number): number => Number(distance(voxel) < radius + 3);
      const near = total([...pair.solver.lattice.scanner.domain.pore].map((_, voxel) => isNear(voxel)));
      const oilNear = async (): Promise<number> => (near - (await overlapOf(pair, 'phase', isNear))) / 2;
      const before = await oilNear();
      await pair.solver.step(100_000);
      return [(await oilNear()) / before, Math.min(...(await fieldOf(pair, 'phase')))];
    },
  };
  const title = `${SMOOTH}, ${shape} of radius 4 after 100,000 steps`;
  return {
    paper: GUNSTENSEN,
    reference: 'Immiscible fluids do not dissolve',
    long: shape === 'sphere',
    checks: [within(0.02, 1, `${title}: oil kept`), within(0.05, -1, `${title}: φ at its centre`)],
    measure: (compute) => trial(compute, SMOOTH, fixture),
  };
}

export const COLOUR_EXPERIMENTS = [
  laplace(GUNSTENSEN, 'G2', 1),
  capillaryWave(GUNSTENSEN, 1),
  capillaryWave(SMOOTH, 1),
  smallDrop('cylinder'),
  smallDrop('sphere'),
  twoLayers(GRUNAU, 'R1', [2, 1], 0.02),
  laplace(GRUNAU, 'R2', 2.3),
  capillaryWave(GRUNAU, 2.3),
  restingPlane,
  twoLayers(TOELKE, 'T2', [2.5, 1], 0.01),
  twoLayers(TOELKE, 'T2', [2.5, 0.6], 0.04),
  twoLayers(TOELKE, 'T2', [2.5, 0.52], 0.06, true),
  bubbles,
  capillaryWave(TOELKE, 3),
  risingBubble(SMOOTH, 1),
  risingBubble(TOELKE, 1),
  risingBubble(TOELKE, 4, 'Across a step in density the model shears the momentum, and not the velocity.'),
];

import type { FluidChoice } from '../../mixtures/calibrate.ts';
import { total } from '../../numbers.ts';
import type { Compute } from '../../solver/compute.ts';
import { below, inTurn, within } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';
import { zeroCrossings } from '../fits.ts';
import { fieldOf, loopedBox, restingDrop } from '../fixtures.ts';
import type { Fixture } from '../fixtures.ts';
import { atVoxel } from '../shapes.ts';
import { layersCase, papersDrop, relativeSpread, trialAt, trialOf, viscosities } from './trial.ts';

const paper = 'fei-2018';
const SINGLE_RANGE = { repulsion: 3, shortRange: 0, midRange: 0 };

const tensionAt = async (compute: Compute, fluids?: FluidChoice): Promise<number[]> => [
  (await trialOf(compute, paper)(restingDrop(44, 14, 2400), fluids)).tension,
];

const ratios: Experiment = {
  paper,
  reference: 'Its tension changes by at most 1.2% with the viscosity ratio',
  long: true,
  checks: [
    {
      ...below(0.012, 'F2 spread of a drop’s tension over viscosity ratios 1, 10 and 0.1'),
      knownGap:
        'The paper measures flat interfaces. Round a drop, spurious currents add a viscous stress, so the preset stops at a ratio of 5.',
    },
  ],
  async measure(compute) {
    const pairs = [viscosities(0.1, 0.1), viscosities(0.05, 0.5), viscosities(0.5, 0.05)];
    return [relativeSpread(await inTurn(pairs, (fluids) => tensionAt(compute, fluids)))];
  },
};

const tableOne = (strengths: typeof SINGLE_RANGE, expected: number, long = true): Experiment => ({
  paper,
  reference: 'Table I, and the tension of its emulsions',
  long,
  checks: [within(0.1, expected, `F1 Laplace, G = (${Object.values(strengths).join(', ')}): tension`)],
  measure: async (compute) => [
    (await (await trialAt(compute, paper, strengths))(papersDrop(48, 14, 2500))).tension,
  ],
});

const SIZE = [1, 64, 40] as [number, number, number];

/** Two drops start with a gap of three cells between them. Gives how many there are in the end. */
const neighbours: Fixture<number> = {
  domain: loopedBox(SIZE),
  async run(pair) {
    await pair.place(
      atVoxel(SIZE, (_, y, z) => (Math.hypot(Math.abs(y - 31.5) - 13.5, z - 20.5) < 12 ? 'water' : 'oil')),
    );
    await pair.solver.step(2000);
    const line = (await fieldOf(pair, 'phase')).slice(20 * SIZE[1], 21 * SIZE[1]);
    return total(zeroCrossings([...line]).map(({ rising }) => Number(rising)));
  },
};

const disjoining: Experiment = {
  paper,
  reference: 'Its Fig. 7: the disjoining pressure is positive with two ranges, and negative with one',
  checks: [
    { name: 'F4 two drops nearly touching, two ranges: drops left', expected: 2, tolerance: 0 },
    { name: 'F4 two drops nearly touching, one range: drops left', expected: 1, tolerance: 0 },
  ],
  measure: async (compute) => [
    await trialOf(compute, paper)(neighbours),
    await (await trialAt(compute, paper, SINGLE_RANGE))(neighbours),
  ],
};

export const FEI_EXPERIMENTS = [
  tableOne({ repulsion: 3, shortRange: -7.4, midRange: 6.4 }, 0.04, false),
  ratios,
  tableOne({ repulsion: 5, shortRange: 0, midRange: 0 }, 0.14),
  tableOne({ repulsion: 3.4, shortRange: -10, midRange: 9 }, 0.041),
  disjoining,
  layersCase(paper, 'F3', 10, [0.07, 0.07, 0.12]),
];

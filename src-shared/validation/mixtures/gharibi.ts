import type { Compute } from '../../solver/compute.ts';
import { below, within } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';
import { restingDrop } from '../fixtures.ts';
import type { Drop } from '../fixtures.ts';
import { layersCase, papersDrop, trialAt, trialOf, viscosities } from './trial.ts';

const paper = 'gharibi-2020';

const laplace = (repulsion: number, tension: number): Experiment => ({
  paper,
  reference: 'Its tensions, 0.10 at G = 2 and 0.21 at G = 2.5',
  long: true,
  checks: [
    {
      ...within(0.1, tension, `H1 Laplace, G = ${repulsion}: tension`),
      knownGap:
        'The paper gives neither its pressure nor the scale of its stencil. An independent FP64 code finds 0.127 and 0.178.',
    },
  ],
  measure: async (compute) => [
    (await (await trialAt(compute, paper, { repulsion }))(papersDrop(48, 14, 2000))).tension,
  ],
});

/** The drop's viscosity, and that around it. */
const dropIn = (compute: Compute, [inside, around]: number[], steps: number): Promise<Drop> =>
  trialOf(compute, paper)(restingDrop(44, 14, steps), viscosities(inside, around));

const extreme = (pair: number[], long: boolean): Experiment => {
  const title = `H2 drop of ν = ${pair[0]} in ν = ${pair[1]}`;
  return {
    paper,
    reference: 'Its drops stay whole and nearly still at a viscosity ratio of 5000',
    long,
    checks: [within(0.1, 14, `${title}: radius`), below(0.02, `${title}: largest spurious speed`)],
    async measure(compute) {
      const { radius, spuriousSpeed } = await dropIn(compute, pair, 1600);
      return [radius, spuriousSpeed];
    },
  };
};

const utmost: Experiment = {
  paper,
  reference: 'Its drop is whole after 10,000 steps at a viscosity ratio of 100,000',
  long: true,
  checks: [within(0.1, 14, 'H2 drop of ν = 3.33 in ν = 3.33e-5: radius')],
  measure: async (compute) => [(await dropIn(compute, [3.33, 3.33e-5], 10_000)).radius],
};

export const GHARIBI_EXPERIMENTS = [
  laplace(2, 0.1),
  laplace(2.5, 0.21),
  extreme([0.0004, 2], false),
  extreme([2, 0.0004], true),
  utmost,
  layersCase(paper, 'H3', 10, [0.06, 0.12, 0.12]),
];

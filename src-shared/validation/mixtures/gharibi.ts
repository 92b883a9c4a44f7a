import { below, within } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';
import { restingDrop } from '../fixtures.ts';
import { layersCase, trialAt, trialOf, viscosities } from './trial.ts';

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
    (await (await trialAt(compute, paper, { repulsion }))(restingDrop(48, 14, 2000))).tension,
  ],
});

const extreme = (drop: number, ambient: number, long: boolean): Experiment => {
  const title = `H2 drop of ν = ${drop} in ν = ${ambient}`;
  return {
    paper,
    reference: 'Its drops stay whole at viscosity ratios up to 100,000',
    long,
    checks: [within(0.1, 14, `${title}: radius`), below(0.02, `${title}: largest spurious speed`)],
    async measure(compute) {
      const { radius, spuriousSpeed } = await trialOf(compute, paper)(
        restingDrop(44, 14, long ? 6000 : 1600),
        viscosities(drop, ambient),
      );
      return [radius, spuriousSpeed];
    },
  };
};

export const GHARIBI_EXPERIMENTS = [
  laplace(2, 0.1),
  laplace(2.5, 0.21),
  extreme(5, 0.001, false),
  extreme(0.001, 5, true),
  extreme(3.33, 3.33e-5, true),
  layersCase(paper, 'H3', 10, [0.06, 0.12, 0.12]),
];

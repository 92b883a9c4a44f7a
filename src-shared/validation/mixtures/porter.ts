import { contrastOf, fromLesser } from '../../two-phase/ratios.ts';
import { below, inTurn, within } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';
import { layeredChannel, restingDrop } from '../fixtures.ts';
import { layersCase, papersDrop, relativeSpread, trialOf, viscosities } from './trial.ts';

const paper = 'porter-2012';
const ORDER_10 = 'porter-2012-order-10';

const laplace: Experiment = {
  paper,
  reference: 'Its fit σ = −1.361 g² + 1.721 g − 0.178, at g = 0.17',
  checks: [within(0.1, 0.0752, 'P1 Laplace, order 10: tension')],
  measure: async (compute) => [(await trialOf(compute, ORDER_10)(papersDrop(62, 24, 2000))).tension],
};

const ratios = (name: string, most: number): Experiment => ({
  paper,
  reference:
    'Its drops at ν = 0.0067, stable to a ratio of 300 with order 4 and 1050 with order 10, at one tension',
  long: name !== paper,
  checks: [below(0.05, `P2 ${name}: spread of the tension over viscosity ratios 1, ${most} and 1/${most}`)],
  async measure(compute) {
    const [thin, thick] = [0.0067, 0.0067 * most];
    const pairs = [viscosities(0.1, 0.1), viscosities(thin, thick), viscosities(thick, thin)];
    const trial = trialOf(compute, name);
    return [
      relativeSpread(
        await inTurn(pairs, async (fluids) => [(await trial(restingDrop(44, 14, 4000), fluids)).tension]),
      ),
    ];
  },
});

const wideChannel = (ratio: number): Experiment => ({
  paper,
  reference:
    'The RMS errors of its layered flows, 0.0032 to 0.0099. It does not give their width; this is 256 cells',
  long: true,
  checks: [
    {
      ...below(0.0099, `P3 layered flow, order 10, viscosity ratio ${ratio}: RMS error over the peak speed`),
      knownGap: 'The error comes from the interface, which is 6 cells thick here and about 4 in the paper.',
    },
  ],
  async measure(compute) {
    const thin = Math.max(0.0067, 1 / contrastOf(ratio));
    const { water, oil } = fromLesser(ratio, thin);
    const fluids = viscosities(water, oil);
    const steps = 2 * Math.round((0.75 * 128 ** 2) / thin);
    return [(await trialOf(compute, ORDER_10)(layeredChannel(128, fluids, steps), fluids)).error];
  },
});

export const PORTER_EXPERIMENTS = [
  laplace,
  ratios(paper, 300),
  ratios('porter-2012-order-8', 1000),
  ratios(ORDER_10, 1000),
  ...[0.1, 10].map((ratio) => layersCase(paper, 'P3, P4', ratio, [0.07, 0.07, 0.12])),
  ...[10, 0.1].map(wideChannel),
];

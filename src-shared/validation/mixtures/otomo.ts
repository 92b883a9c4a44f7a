import type { MixturePair } from '../../mixtures/pair.ts';
import { total } from '../../numbers.ts';
import { below, inTurn, within } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';
import { fieldOf, loopedBox, restingDrop, settleFrom, SLOPE, slugInSlit, WALL } from '../fixtures.ts';
import type { Fixture } from '../fixtures.ts';
import { atVoxel } from '../shapes.ts';
import { relativeSpread, trialOf, viscosities, viscosityOf } from './trial.ts';

const paper = 'otomo-2016';

const atTaus = (water: number, oil: number): ReturnType<typeof viscosities> =>
  viscosities(viscosityOf(water), viscosityOf(oil));

const tension: Experiment = {
  paper,
  reference: 'Its drops lie on one Laplace line for τ from 0.525 to 3',
  checks: [below(0.05, 'O1 spread of the tension over τ = (1, 1), (0.55, 1.5), (1.5, 0.55) and (0.525, 3)')],
  async measure(compute) {
    const pairs = [atTaus(1, 1), atTaus(0.55, 1.5), atTaus(1.5, 0.55), atTaus(0.525, 3)];
    const trial = trialOf(compute, paper);
    return [
      relativeSpread(
        await inTurn(pairs, async (fluids) => [(await trial(restingDrop(40, 11, 3000), fluids)).tension]),
      ),
    ];
  },
};

const SIDE = 34;

const touchingSpheres = (viscosity: number): Fixture<number> => ({
  domain: loopedBox([SIDE, SIDE, SIDE], (...at) => Math.hypot(...at.map((k) => k - SIDE / 2)) > SIDE / 2),
  async run(pair) {
    const force = 1e-4 * viscosity;
    pair.setForce(force);
    await pair.place(() => 'water');
    await pair.solver.step(2 * Math.round(Math.max(300, 50 / viscosity)));
    const { waterFlux, oilFlux } = await pair.measure();
    return (viscosity * (total(waterFlux) + total(oilFlux))) / SIDE ** 3 / force;
  },
});

const permeability: Experiment = {
  paper,
  reference: 'Sangani and Acrivos’s drag on touching spheres, k = L² / (3π × 42.1), whatever the viscosity',
  long: true,
  checks: [
    within(0.06, SIDE ** 2 / (3 * Math.PI * 42.1), 'O2 touching spheres, τ = 1: permeability, voxel²'),
    {
      ...below(0.005, 'O2 touching spheres: spread of the permeability over τ = 0.6, 1 and 2.5'),
      knownGap:
        'That takes two relaxation times, and a regularised collision discards the fourth moments. The paper’s facet walls are not published.',
    },
  ],
  async measure(compute) {
    const found = await inTurn([1, 0.6, 2.5], async (tau) => [
      await trialOf(compute, paper)(touchingSpheres(viscosityOf(tau)), atTaus(tau, tau)),
    ]);
    return [found[0], relativeSpread(found)];
  },
};

const slug: Experiment = {
  paper,
  reference: 'Its slug between plates 32 apart stands at 40°, and leaves no film',
  checks: [
    { name: 'O3 slug between plates: angle', expected: 40, tolerance: 5 },
    below(0.01, 'O3 slug between plates: water on the wall beside the oil, beyond what is dissolved'),
  ],
  measure(compute) {
    const width = 32;
    const fixture = slugInSlit(width, 5000);
    async function run(pair: MixturePair): Promise<number[]> {
      const angle = await fixture.run(pair);
      const [water] = await pair.densities();
      return [angle, water[WALL] - water[WALL + width / 2]];
    }
    return trialOf(compute, paper)({ ...fixture, run }, { contactAngleDeg: 40 });
  },
};

const dropOnSlope: Fixture<number> = {
  domain: SLOPE.domain,
  async run(pair) {
    const { domain, along, across, period } = SLOPE;
    const places = [...domain.pore.keys()].map(atVoxel(domain.dimensions, (_, y, z) => along(y, z)));
    async function centre(): Promise<number> {
      const water = [...(await fieldOf(pair, 'phase'))].map((phi) => Math.max(0, phi));
      return total(water.map((share, cell) => share * places[cell])) / total(water);
    }
    await settleFrom(pair, (_, y, z) => Math.hypot(along(y, z) - period / 2, across(y, z)) < 12, 10_000);
    const before = await centre();
    await pair.solver.step(5000);
    return ((await centre()) - before) / 5000;
  },
};

const SLOPE_TAUS = [[0.55, 1.5], [1, 1], [1.5, 0.55]]; // prettier-ignore

const creep: Experiment = {
  paper,
  reference: 'Its Table 1: a drop on a slope drifts at under 2e-4',
  long: true,
  checks: SLOPE_TAUS.map((taus) => ({
    ...below(2e-4, `O4 drop on a slope, τ = (${taus.join(', ')}): drift`),
    knownGap:
      'The paper’s walls are smooth facets. A voxel staircase is a ratchet, on which its older wall drifted at up to 3e-3.',
  })),
  measure: (compute) =>
    inTurn(SLOPE_TAUS, async ([water, oil]) => [
      await trialOf(compute, paper)(dropOnSlope, { ...atTaus(water, oil), contactAngleDeg: 70 }),
    ]),
};

export const OTOMO_EXPERIMENTS = [tension, permeability, slug, creep];

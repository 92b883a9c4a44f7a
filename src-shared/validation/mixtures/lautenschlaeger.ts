/** Two fluids in grey voxels. */
import { total } from '../../numbers.ts';
import { below, inTurn, within } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';
import { loopedBox, restingDrop } from '../fixtures.ts';
import type { Fixture } from '../fixtures.ts';
import { relativeSpread, trialAt, trialOf } from './trial.ts';

const paper = 'lautenschlaeger-2022';
const VISCOSITY = 1 / 6;

/** Eq. 2. */
const permeabilityAt = (fraction: number): number => ((1 - fraction) * VISCOSITY) / (2 * fraction);

function inGrey<Found, Pair>(fixture: Fixture<Found, Pair>, fraction: number): Fixture<Found, Pair> {
  if (fraction === 0) return fixture;
  const domain = { ...fixture.domain, grey: fixture.domain.pore };
  return { ...fixture, domain, greyClasses: [{ porosity: 1, permeability: permeabilityAt(fraction) }] };
}

const bubble: Experiment = {
  paper,
  reference: 'Its tension at G = 1.75, 0.077, which is the same at any n_s',
  checks: [
    within(0.1, 0.077, 'L4 bubble, n_s = 0.5: tension'),
    below(0.01, 'L4 bubble: spread of the tension over n_s = 0, 0.1 and 0.5'),
  ],
  async measure(compute) {
    const trial = await trialAt(compute, paper, { repulsion: 1.75 });
    const tensions = await inTurn([0.5, 0.1, 0], async (fraction) => [
      (await trial(inGrey(restingDrop(36, 11, 10_000), fraction))).tension,
    ]);
    return [tensions[0], relativeSpread(tensions)];
  },
};

const FORCE = 1e-4;

const layers: Fixture<number[]> = {
  domain: loopedBox([1, 96, 1]),
  async run(pair) {
    pair.setForce(FORCE);
    await pair.place((y) => (y < 24 ? 'water' : 'oil'));
    await pair.solver.step(4000);
    const { waterFlux, oilFlux } = await pair.measure();
    return [waterFlux, oilFlux].map((flux) => (total(flux) * VISCOSITY) / (96 * FORCE * permeabilityAt(0.5)));
  },
};

const darcy: Experiment = {
  paper,
  reference: 'Darcy’s law in each of two layers of fluid, so that kr is the saturation',
  checks: [
    within(0.03, 0.25, 'Two fluids in grey rock, Sw = 0.25: krw'),
    within(0.03, 0.75, 'Two fluids in grey rock, Sw = 0.25: kro'),
  ],
  measure: (compute) => trialOf(compute, paper)(inGrey(layers, 0.5)),
};

export const LAUTENSCHLAEGER_EXPERIMENTS = [bubble, darcy];

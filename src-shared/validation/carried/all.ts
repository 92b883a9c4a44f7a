import { CARRIED_PRESETS } from '../../carried/presets.ts';
import { inTurn } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';
import { slugInSlit, slugOnStairs } from '../fixtures.ts';
import { angleCases, tensionCases, trialOn, USUAL_ANGLES } from '../promises.ts';
import type { Subject } from '../promises.ts';
import { COLOUR_EXPERIMENTS } from './colour.ts';
import { HOLME_EXPERIMENTS } from './holme.ts';
import { PREMNATH_EXPERIMENTS } from './premnath.ts';
import { COLOUR_STUDY_EXPERIMENTS } from './studies.ts';
import { subjectOf } from './trial.ts';

const [smooth, ...others] = CARRIED_PRESETS;
const PINNED = 'So thin an interface catches on the lattice, short of its rest.';

function slits(subject: Subject): Experiment {
  const walls = { 'flat walls': slugInSlit(20, 12_000), '45° staircases': slugOnStairs(12_000) };
  const cases = Object.entries(walls).flatMap(([wall, slug]) =>
    [30, 45, 60, 150].map((angle) => ({ wall, slug, angle })),
  );
  return {
    paper: subject.paper,
    reference: 'The angle asked for, against a circle fitted 2.5 cells clear of the walls',
    checks: cases.map(({ wall, angle }) => ({
      name: `${subject.name}, slug between ${wall}: ${angle}°`,
      expected: angle,
      tolerance: 4,
    })),
    measure: (compute) =>
      inTurn(cases, async ({ slug, angle }) => [
        await trialOn(compute, subject, slug, subject.fluidsFor?.(angle)),
      ]),
  };
}

export const CARRIED_EXPERIMENTS = [
  ...COLOUR_EXPERIMENTS,
  ...COLOUR_STUDY_EXPERIMENTS,
  ...HOLME_EXPERIMENTS,
  ...PREMNATH_EXPERIMENTS,
  ...tensionCases(subjectOf(smooth), 0.03, 4),
  ...angleCases(subjectOf(smooth), {
    angles: [30, 45, 60, 120, 135, 150],
    tolerance: 4,
    long: true,
    patience: 6,
  }),
  slits(subjectOf(smooth)),
  ...others.flatMap((preset) => [
    ...tensionCases(subjectOf(preset), 0.05, 3).map((one) => ({ ...one, long: true })),
    ...angleCases(subjectOf(preset), { ...USUAL_ANGLES, knownGap: preset.hasIndex ? undefined : PINNED }),
  ]),
];

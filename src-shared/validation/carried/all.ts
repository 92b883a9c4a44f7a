import { CARRIED_PRESETS } from '../../carried/presets.ts';
import { angleCases, tensionCases, USUAL_ANGLES } from '../promises.ts';
import { COLOUR_EXPERIMENTS } from './colour.ts';
import { HOLME_EXPERIMENTS } from './holme.ts';
import { PREMNATH_EXPERIMENTS } from './premnath.ts';
import { subjectOf, withOilTimes } from './trial.ts';

const [smooth, ...others] = CARRIED_PRESETS;
const PINNED = 'So thin an interface catches on the lattice, short of its rest.';

export const CARRIED_EXPERIMENTS = [
  ...COLOUR_EXPERIMENTS,
  ...HOLME_EXPERIMENTS,
  ...PREMNATH_EXPERIMENTS,
  ...[subjectOf(smooth), withOilTimes(subjectOf(smooth), 10)].flatMap((subject, k) => [
    ...tensionCases(subject, 0.03, 4).map((one) => ({ ...one, long: k > 0 || one.long })),
    ...angleCases(subject, { angles: [30, 60, 120, 150], tolerance: 4, long: k > 0, patience: 2 + 4 * k }),
  ]),
  ...others.flatMap((preset) => [
    ...tensionCases(subjectOf(preset), 0.05, 3).map((one) => ({ ...one, long: true })),
    ...angleCases(subjectOf(preset), { ...USUAL_ANGLES, knownGap: preset.hasIndex ? undefined : PINNED }),
  ]),
];

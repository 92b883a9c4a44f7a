/** Whole studies on the colour-gradient presets. */
import { radians } from '../../numbers.ts';
import { PHASE_LABELS } from '../../results/result.ts';
import { layersInSlit } from '../cases/relperm.ts';
import type { Experiment } from '../experiment.ts';
import { maskOf } from '../shapes.ts';
import { outcomeOnMask, USUAL } from '../study.ts';
import { carriedNamed } from './trial.ts';

const [THROAT, BODY] = [10, 24];

const slitPa = (gap: number): number =>
  (2 * USUAL.tensionNPerM * Math.cos(radians(USUAL.contactAngleDeg))) / (gap * USUAL.voxelM);

/** The pressure over the throat's, and whether oil then holds the pore. Its corners keep some water either way. */
const LOOP = [[0.8, 0], [1.5, 1], [0.8, 1]]; // prettier-ignore

const inkBottle = (model: string): Experiment => ({
  paper: carriedNamed(model).paper,
  reference: 'Hysteresis: a pore behind a throat drains at the throat’s pressure, and stays drained below it',
  checks: LOOP.map(([share, oil], k) => ({
    name: `${model}, ink bottle ${k < 2 ? 'rising' : 'falling'} to ${share} of the entry pressure: oil in the pore`,
    expected: oil,
    tolerance: 0,
  })),
  async measure(compute) {
    const mask = maskOf(
      [1, BODY + 2, 44],
      (_, y, z) => Math.abs(y - 1 - BODY / 2) < (z > 10 && z < 34 ? BODY : THROAT) / 2,
    );
    const pressuresPa = LOOP.map(([share]) => share * slitPa(THROAT));
    const { phaseMaps } = await outcomeOnMask(compute, mask, {
      kind: 'capillary-pressure',
      model,
      sides: 'looped',
      pressuresPa,
    });
    return phaseMaps.map(({ labels }) => Number(labels[(BODY + 2) * 22.5] === PHASE_LABELS.oil));
  },
});

const SMOOTH = carriedNamed('colour-gradient');

export const COLOUR_STUDY_EXPERIMENTS = [
  inkBottle(SMOOTH.name),
  inkBottle('toelke-2002'),
  ...[1, 10].map((ratio) => ({ ...layersInSlit(ratio, 0.5, ratio > 1, SMOOTH.name), paper: SMOOTH.paper })),
];

/** What every preset promises, in set-ups other than those of its calibration. */
import { calibrationOf, thinnerViscosity } from '../../mixtures/model.ts';
import type { MixturePreset } from '../../mixtures/preset.ts';
import { MIXTURE_PRESETS } from '../../mixtures/presets.ts';
import { inTurn, within } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';
import { restingDrop, slugInSlit } from '../fixtures.ts';
import { angleCases, tensionCases, USUAL_ANGLES } from '../promises.ts';
import type { Subject } from '../promises.ts';
import { REFERENCE_FLUIDS } from '../sheet.ts';
import { trialOf, viscosities } from './trial.ts';

const subjectOf = (preset: MixturePreset): Subject => ({
  ...preset,
  fluids: {
    ...REFERENCE_FLUIDS,
    ...viscosities(preset.viscosity.usual, preset.viscosity.usual),
    tension: calibrationOf(preset).tension,
  },
});

/** With water the thicker fluid, and then the thinner. */
function atMostRatio(preset: MixturePreset): Experiment {
  const most = preset.mostViscosityRatio;
  const thin = thinnerViscosity(preset, most);
  const titles = [`1/${most}`, most].map((ratio) => `${preset.name}, viscosity ratio ${ratio}`);
  return {
    paper: preset.paper,
    reference: 'The tension and the angle that were asked for, at the ends of the preset’s range',
    long: true,
    checks: titles.flatMap((title) => [
      within(0.05, 1, `${title}: tension over that asked for`),
      { name: `${title}: 50° in a slit`, expected: 50, tolerance: 5 },
    ]),
    measure: (compute) =>
      inTurn([viscosities(thin * most, thin), viscosities(thin, thin * most)], async (fluids) => {
        const trial = trialOf(compute, preset.name);
        // A meniscus takes its shape in some multiples of ν W / σ.
        const steps = 4 * Math.round(600 + (15 * thin * most) / calibrationOf(preset).tension);
        return [
          (await trial(restingDrop(44, 14, 3000), fluids)).tension / calibrationOf(preset).tension,
          await trial(slugInSlit(16, steps), { ...fluids, contactAngleDeg: 50 }),
        ];
      }),
  };
}

export const CALIBRATED_EXPERIMENTS = MIXTURE_PRESETS.flatMap((preset) => [
  ...tensionCases(subjectOf(preset), 0.05, preset.patience),
  ...angleCases(subjectOf(preset), {
    ...USUAL_ANGLES,
    long: preset !== MIXTURE_PRESETS[0],
    patience: preset.patience,
  }),
  ...(preset.mostViscosityRatio > 1 ? [atMostRatio(preset)] : []),
]);

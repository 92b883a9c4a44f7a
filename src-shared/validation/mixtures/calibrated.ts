/** What every preset promises, in set-ups other than those of its calibration. */
import { calibrationOf, thinnerViscosity } from '../../mixtures/model.ts';
import type { MixturePreset } from '../../mixtures/preset.ts';
import { MIXTURE_PRESETS } from '../../mixtures/presets.ts';
import { inTurn, within } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';
import { restingDrop, sessileDrop, slugInSlit, slugOnSlope } from '../fixtures.ts';
import { trialOf, viscosities } from './trial.ts';

const DROPS = [
  { title: 'cylinder of radius 11', fixture: restingDrop(40, 11, 1600), long: false },
  { title: 'cylinder of radius 22', fixture: restingDrop(68, 22, 3000), long: true },
  { title: 'sphere of radius 13', fixture: restingDrop(34, 13, 1000, true), long: true },
];

const tension = (preset: MixturePreset, { title, fixture, long }: (typeof DROPS)[number]): Experiment => ({
  paper: preset.paper,
  reference: 'Laplace’s law, with the tension that was asked for',
  long,
  checks: [within(0.05, 1, `${preset.name}, ${title}: tension over that asked for`)],
  measure: async (compute) => [
    (await trialOf(compute, preset.name)(fixture)).tension / calibrationOf(preset).tension,
  ],
});

const WALLS = [
  {
    title: 'drop on a floor',
    angles: [40, 65, 115, 140],
    at: (angle: number) => sessileDrop(90 + 0.85 * (angle - 90), 5000),
  },
  { title: 'slug on a 1:2 slope', angles: [40, 140], at: () => slugOnSlope(4000) },
];

const angles = (preset: MixturePreset, wall: (typeof WALLS)[number]): Experiment => ({
  paper: preset.paper,
  reference: 'The angle asked for, against a circle fitted 2.5 cells clear of the walls',
  long: preset !== MIXTURE_PRESETS[0],
  checks: wall.angles.map((angle) => ({
    name: `${preset.name}, ${wall.title}: ${angle}°`,
    expected: angle,
    tolerance: 5,
  })),
  measure: (compute) =>
    inTurn(wall.angles, async (contactAngleDeg) => [
      await trialOf(compute, preset.name)(wall.at(contactAngleDeg), { contactAngleDeg }),
    ]),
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
  ...DROPS.map((drop) => tension(preset, drop)),
  ...WALLS.map((wall) => angles(preset, wall)),
  ...(preset.mostViscosityRatio > 1 ? [atMostRatio(preset)] : []),
]);

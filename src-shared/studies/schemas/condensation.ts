/** The study of one substance as liquid and vapour. */
import { z } from 'zod';
import { EQUATION_NAMES, PRESET_NAMES } from '../../liquid-vapour/presets.ts';
import { AXES } from '../../volume/volume.ts';
import { common, fields, identity } from './common.ts';
import { ADVANCED, between, field, listOf, wholeBetween } from './fields.ts';

export const SORPTION_STAGES = ['adsorption', 'desorption'] as const;
export type SorptionStage = (typeof SORPTION_STAGES)[number];

/** In the order in which they run. */
export const CONDENSATION_STAGES = ['coexistence', ...SORPTION_STAGES] as const;

const WHEN_IN_ROCK = { when: ['stages', [...SORPTION_STAGES]] as [string, string[]] };
const WHEN_ALONE = { when: ['stages', ['coexistence']] as [string, string[]] };

const share = { error: 'must be above 0 and below 1' };
const belowOne = z.number(share).gt(0, share).lt(1, share);

/** The defaults are water's, at 20 °C. */
const fluid = z.strictObject({
  contactAngleDeg: field(
    between(0, 180, ' degrees, measured through the liquid').default(40),
    'Contact angle',
    {
      unit: '°',
      description: 'Through the liquid.',
      ...WHEN_IN_ROCK,
    },
  ),
  tensionMnPerM: field(between(1e-4, 1000, ' mN/m').default(72.7), 'Surface tension', {
    unit: 'mN/m',
    ...WHEN_IN_ROCK,
  }),
  temperatureK: field(between(1, 2000, ' K').default(293.15), 'Temperature', { unit: 'K', ...WHEN_IN_ROCK }),
  molarVolumeCm3PerMol: field(between(1, 1000, ' cm³/mol').default(18.05), 'Molar volume', {
    unit: 'cm³/mol',
    description: 'Of the liquid.',
    ...WHEN_IN_ROCK,
  }),
});

const coexistence = z.strictObject({
  equationOfState: field(
    z.enum(['auto', ...EQUATION_NAMES]).default('auto'),
    'Equation of state',
    WHEN_ALONE,
  ),
  reducedTemperatures: field(listOf(belowOne).optional(), 'Reduced temperatures', {
    description: 'Each is T over the critical temperature.',
    ...WHEN_ALONE,
  }),
});

export const condensationStudySchema = z
  .strictObject({
    kind: z.literal('condensation'),
    ...identity,
    sides: common.sides,
    model: field(z.enum(PRESET_NAMES).default('li-2019'), 'Model', { listsModels: true }),
    stages: field(
      z
        .array(z.enum(CONDENSATION_STAGES))
        .min(1)
        .default([...CONDENSATION_STAGES]),
      'Stages',
    ),
    axis: field(z.enum(AXES).default('z'), 'Open faces', {
      description: 'The two faces across this axis are open to the vapour.',
      ...WHEN_IN_ROCK,
    }),
    pressureSteps: field(wholeBetween(2, 40).default(6), 'Steps in each stage', WHEN_IN_ROCK),
    relativePressures: field(listOf(belowOne).optional(), 'Relative pressures', {
      description: 'p/p₀, in place of the steps. Left empty, they span what the voxels resolve.',
      ...WHEN_IN_ROCK,
    }),
    fluid: field(fluid.prefault({}), 'Fluid'),
    coexistence: field(coexistence.prefault({}), 'Coexistence curve'),
    equilibrium: field(
      z
        .strictObject({
          tolerance: field(between(1e-5, 0.1).default(0.005), 'Drift in saturation'),
          maxSteps: field(wholeBetween(100, 1e9).optional(), 'Step limit of a pressure'),
        })
        .prefault({}),
      'Equilibrium',
      ADVANCED,
    ),
    fields: field(fields, 'Save fields', {
      description: 'The phase field of each point, for ParaView.',
      ...ADVANCED,
    }),
  })
  .meta({
    title: 'Condensation',
    description: 'A liquid and its vapour: the coexistence curve, and capillary condensation in the rock.',
  });

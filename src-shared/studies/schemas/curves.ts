/** The studies that settle at one point of a curve after another. */
import { z } from 'zod';
import { laboratory } from './common.ts';
import { ADVANCED, between, field, listOf, wholeBetween } from './fields.ts';
import type { FieldHint } from './fields.ts';
import { stages, twoPhase } from './two-phase.ts';

const whenMethod = (...methods: string[]): Pick<FieldHint, 'when'> => ({ when: ['method', methods] });

export const relpermStudySchema = z
  .strictObject({
    kind: z.literal('relperm'),
    ...twoPhase,
    method: field(z.enum(['steady-state', 'quick']).default('steady-state'), 'Method', {
      description: 'Quick solves each connected fluid alone, with the interfaces held still.',
    }),
    stages: stages(['drainage']),
    /** Left out, it is `USUAL_SATURATIONS`, or the one saturation of an imaged or stored start. */
    saturations: field(listOf(between(0, 1)).optional(), 'Water saturations'),
    start: field(
      z.enum(['morphological', 'previous', 'image', 'frame']).default('morphological'),
      'Start from',
      {
        description: 'Where each point takes its fluids from.',
      },
    ),
    oilLabels: field(listOf(z.number(), 1, 16).optional(), 'Oil labels', {
      description: 'The pore labels that are oil.',
      when: ['start', ['image']],
    }),
    /** With `start: frame`: a flood's stored frame or phase map, relative to the study file. */
    startFile: z.string().min(1).optional(),
    capillaryNumber: field(between(1e-8, 0.1).default(3e-4), 'Capillary number', {
      description: 'Of water alone under the same pressure gradient.',
      ...whenMethod('steady-state'),
    }),
    swofPressure: field(
      z.enum(['laboratory', 'morphological', 'none']).default('laboratory'),
      'Capillary pressure in SWOF',
      { ...ADVANCED, description: 'Laboratory: the first loaded curve, if there is one.' },
    ),
    steadyState: field(
      z
        .strictObject({
          tolerance: field(between(1e-4, 0.5).default(0.03), 'Drift in kr'),
          maxSteps: field(wholeBetween(100, 1e9).optional(), 'Step limit of a point'),
        })
        .prefault({}),
      'Steady state',
      ADVANCED,
    ),
    laboratory,
  })
  .meta({ title: 'Relative permeability', description: 'kr of water and oil against water saturation.' });

export const USUAL_SATURATIONS = [0.2, 0.35, 0.5, 0.65, 0.8];

export const capillaryPressureStudySchema = z
  .strictObject({
    kind: z.literal('capillary-pressure'),
    ...twoPhase,
    method: field(z.enum(['porous-plate', 'morphological', 'mercury']).default('porous-plate'), 'Method', {
      description: 'Morphological and mercury give drainage alone, in seconds.',
    }),
    stages: stages(['drainage', 'imbibition']),
    pressureSteps: field(wholeBetween(1, 40).default(5), 'Steps in each stage', whenMethod('porous-plate')),
    pressuresPa: field(listOf(between(-1e9, 1e9, ' Pa')).optional(), 'Pressures', {
      unit: 'Pa',
      description: 'In order, in place of the stages. Turn back for a scanning loop.',
      ...whenMethod('porous-plate'),
    }),
    solvePermeability: field(z.enum(['auto', 'always', 'never']).default('auto'), 'Solve k for Leverett J', {
      ...ADVANCED,
      description: 'Auto skips a solve that would take far longer than the curve.',
    }),
    permeabilityMd: field(between(1e-9, 1e12, ' mD').optional(), 'Known k for Leverett J', {
      ...ADVANCED,
      unit: 'mD',
    }),
    mercury: field(
      z
        .strictObject({
          tensionMnPerM: field(between(1, 1000, ' mN/m').default(485), 'Mercury’s tension', {
            unit: 'mN/m',
            ...whenMethod('mercury'),
          }),
          contactAngleDeg: field(
            between(91, 180, ' degrees, measured through mercury').default(140),
            'Mercury’s contact angle',
            { unit: '°', ...whenMethod('mercury') },
          ),
        })
        .prefault({}),
      'Mercury',
    ),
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
    laboratory,
  })
  .meta({
    title: 'Capillary pressure',
    description: 'Capillary pressure and Leverett J against saturation.',
  });

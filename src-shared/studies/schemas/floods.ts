import { z } from 'zod';
import { laboratory } from './common.ts';
import { ADVANCED, between, field, listOf, wholeBetween } from './fields.ts';
import { stages, twoPhase } from './two-phase.ts';

export const GRAVITY_DIRECTIONS = ['none', '+x', '-x', '+y', '-y', '+z', '-z'] as const;

const gravity = z.strictObject({
  direction: field(z.enum(GRAVITY_DIRECTIONS).default('none'), 'Gravity points along'),
  accelerationG: field(between(1e-6, 1e6, ' g').default(1), 'Acceleration', {
    unit: 'g',
    description: 'Above 1 for a centrifuge.',
  }),
  waterDensityKgPerM3: field(between(0.01, 2e4, ' kg/m³').default(1000), 'Water density', { unit: 'kg/m³' }),
  oilDensityKgPerM3: field(between(0.01, 2e4, ' kg/m³').default(800), 'Oil density', { unit: 'kg/m³' }),
});

const capillaryNumber = between(1e-8, 0.1);

const flooding = {
  capillaryNumberOf: field(z.enum(['injected', 'water']).default('injected'), 'Capillary number of', {
    ...ADVANCED,
    description: 'Whose viscosity it counts. With water’s, every stage runs at one rate, which suits a gas.',
  }),
  poreVolumes: field(between(1e-3, 1000).default(1.5), 'Pore volumes', {
    description: 'The most that each stage injects.',
  }),
  gravity: field(gravity.prefault({}), 'Gravity', ADVANCED),
};

export const floodStudySchema = z
  .strictObject({
    kind: z.literal('flood'),
    ...twoPhase,
    stages: stages(['drainage', 'imbibition']),
    control: field(z.enum(['rate', 'pressure', 'spontaneous']).default('rate'), 'Driven by', {
      description:
        'A set rate or pressure. Spontaneous imbibition has neither, and its drainage is at the set rate.',
    }),
    capillaryNumber: field(capillaryNumber.default(1e-3), 'Capillary number', {
      description: 'Sets the rate. Ten times lower takes ten times as long.',
      when: ['control', ['rate', 'spontaneous']],
    }),
    pressureDropPa: field(between(0, 1e9, ' Pa').optional(), 'Pressure drop', {
      unit: 'Pa',
      empty: 'Required',
      when: ['control', ['pressure']],
    }),
    ...flooding,
    maxStageSteps: wholeBetween(1, 1e12).optional(),
  })
  .meta({
    title: 'Flood',
    description: 'Drainage and imbibition at a set rate or pressure. It computes the permeability too.',
  });

export const desaturationStudySchema = z
  .strictObject({
    kind: z.literal('desaturation'),
    ...twoPhase,
    stages: stages(['imbibition']),
    capillaryNumbers: field(listOf(capillaryNumber).default([3e-4, 1e-3, 3e-3, 1e-2]), 'Capillary numbers', {
      description: 'One flood for each.',
    }),
    start: field(z.enum(['previous', 'fresh']).default('previous'), 'Each flood starts from', {
      description:
        'Previous: the oil that the slower flood left, as in a laboratory. Fresh: a sample of its own.',
    }),
    ...flooding,
    laboratory,
  })
  .meta({ title: 'Capillary desaturation', description: 'Residual oil against capillary number.' });

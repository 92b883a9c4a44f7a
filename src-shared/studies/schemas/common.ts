/** The keys that every kind of study has. */
import { z } from 'zod';
import { ADVANCED, between, field, listOf, wholeBetween } from './fields.ts';
import { imageSchema } from './image.ts';

export const STUDY_FORMAT_VERSION = 1;
export const BACKEND_CHOICES = ['auto', 'gpu', 'cpu'] as const;
export const SIDES = ['sealed', 'looped'] as const;

export const solverSchema = z.strictObject({
  backend: field(z.enum(BACKEND_CHOICES).default('auto'), 'Device'),
  threads: field(wholeBetween(1, 256).optional(), 'CPU threads'),
  slabs: wholeBetween(1, 1024).optional(),
  gpuLimits: z.enum(['device', 'default']).optional(),
  maxMemoryGb: field(between(0.001, 1e6, ' GB').optional(), 'Memory limit', { unit: 'GB' }),
  checkpointEveryS: field(between(0, 1e9, ' s').default(120), 'Checkpoint every', { unit: 's' }),
});

export const singlePhaseSchema = z.strictObject({
  tolerance: field(between(1e-5, 0.1).default(1e-3), 'Tolerance'),
  maxSteps: field(wholeBetween(1, 1e9).default(200_000), 'Step limit'),
  tau: field(between(0.505, 10).optional(), 'Relaxation time'),
  drive: between(1e-12, 1e-2).default(1e-5),
});

export const LABORATORY_LIMITS = { curves: 12, points: 1000 };

/** Each quantity is against water saturation, but for residual oil, which is against capillary number. */
export const laboratoryCurveSchema = z.strictObject({
  name: z.string().max(300),
  quantity: z.enum(['krWater', 'krOil', 'capillaryPressurePa', 'residualOilSaturation']),
  points: listOf(z.tuple([z.number(), z.number()]), 1, LABORATORY_LIMITS.points),
});

/** Measured curves to draw beside the computed ones. */
export const laboratory = listOf(laboratoryCurveSchema, 0, LABORATORY_LIMITS.curves).default([]);

export const fields = field(z.enum(['none', 'final', 'series']).default('none'), 'Save fields', {
  description: 'Velocity, pressure and fluids at full size, for ParaView.',
  ...ADVANCED,
});

export const identity = {
  formatVersion: z.literal(STUDY_FORMAT_VERSION).default(STUDY_FORMAT_VERSION),
  name: z.string().optional(),
  image: imageSchema,
  solver: field(solverSchema.prefault({}), 'Solver', ADVANCED),
};

export const common = {
  ...identity,
  sides: field(z.enum(SIDES).default('sealed'), 'Sides', ADVANCED),
  singlePhase: field(singlePhaseSchema.prefault({}), 'Permeability solve', ADVANCED),
};

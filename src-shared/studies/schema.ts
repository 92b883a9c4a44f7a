import { z } from 'zod';
import { AXES } from '../volume/volume.ts';

export const STUDY_FORMAT_VERSION = 1;
export const STAGE_NAMES = ['drainage', 'imbibition'] as const;
export const BACKEND_CHOICES = ['auto', 'gpu', 'cpu'] as const;
export const SIDES = ['sealed', 'looped'] as const;

function between(low: number, high: number, unit = ''): z.ZodNumber {
  const error = `must be a number from ${low} to ${high}${unit}`;
  return z.number({ error }).min(low, { error }).max(high, { error });
}

function wholeBetween(low: number, high: number): z.ZodNumber {
  const error = `must be a whole number from ${low} to ${high}`;
  return z.number({ error }).int({ error }).min(low, { error }).max(high, { error });
}

const side = wholeBetween(1, 1e6);
const range = z.tuple([wholeBetween(0, 1e6), wholeBetween(0, 1e6)]);

export const imageSchema = z.strictObject({
  /** A file or a folder of slices, relative to the study file; or `builtin:grain-pack`. */
  path: z.string().min(1),
  size: z.tuple([side, side, side]).optional(),
  voxelSizeUm: between(1e-4, 1e5, ' µm').optional(),
  poreLabels: z.array(z.number()).min(1).optional(),
  crop: z.strictObject({ x: range, y: range, z: range }).optional(),
});

export const solverSchema = z.strictObject({
  backend: z.enum(BACKEND_CHOICES).default('auto'),
  threads: wholeBetween(1, 256).optional(),
  slabs: wholeBetween(1, 1024).optional(),
  maxMemoryGb: between(0.001, 1e6, ' GB').optional(),
  checkpointEveryS: between(0, 1e9, ' s').default(120),
});

const singlePhaseSchema = z.strictObject({
  tolerance: between(1e-5, 0.1).default(1e-3),
  maxSteps: wholeBetween(1, 1e9).default(200_000),
  tau: between(0.505, 10).optional(),
  drive: between(1e-12, 1e-2).default(1e-5),
});

const common = {
  formatVersion: z.literal(STUDY_FORMAT_VERSION).default(STUDY_FORMAT_VERSION),
  name: z.string().optional(),
  image: imageSchema,
  sides: z.enum(SIDES).default('sealed'),
  solver: solverSchema.prefault({}),
  singlePhase: singlePhaseSchema.prefault({}),
};

export const permeabilityStudySchema = z.strictObject({
  kind: z.literal('permeability'),
  ...common,
  axes: z.array(z.enum(AXES)).min(1).default(['z']),
});

export const floodStudySchema = z.strictObject({
  kind: z.literal('flood'),
  ...common,
  axis: z.enum(AXES).default('z'),
  model: z.string().default('free-energy'),
  stages: z.array(z.enum(STAGE_NAMES)).min(1).default(['drainage', 'imbibition']),
  fluids: z
    .strictObject({
      contactAngleDeg: between(0, 180, ' degrees, measured through water').default(40),
      tensionMnPerM: between(1e-4, 1000, ' mN/m').default(30),
      waterViscosityMPaS: between(1e-3, 1e5, ' mPa·s').default(1),
      viscosityRatio: between(0.01, 100, ' (oil over water)').default(1),
    })
    .prefault({}),
  capillaryNumber: between(1e-8, 0.1).default(1e-3),
  poreVolumes: between(1e-3, 1000).default(1.5),
  /** Overrides of what the program chooses, in lattice units. */
  lattice: z
    .strictObject({
      bufferVoxels: wholeBetween(4, 64).default(6),
      interfaceWidth: between(0.8, 3).default(1),
      tension: between(1e-7, 1).optional(),
      viscosity: between(1e-5, 1).optional(),
      mobility: between(1e-3, 1e5).optional(),
    })
    .prefault({}),
});

export const studySchema = z.discriminatedUnion('kind', [permeabilityStudySchema, floodStudySchema]);

/** A study as a person or a program writes it, with defaults left out. */
export type StudyInput = z.input<typeof studySchema>;
export type Study = z.output<typeof studySchema>;
export type PermeabilityStudy = z.output<typeof permeabilityStudySchema>;
export type FloodStudy = z.output<typeof floodStudySchema>;
export type ImageSettings = z.output<typeof imageSchema>;
export type SolverSettings = z.output<typeof solverSchema>;
export type SinglePhaseSettings = z.output<typeof singlePhaseSchema>;
export type StageName = (typeof STAGE_NAMES)[number];
export type Sides = (typeof SIDES)[number];

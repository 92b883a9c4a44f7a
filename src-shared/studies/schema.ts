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

/** How a key appears in the window's forms. A key with no title does not. */
export interface FieldHint {
  title: string;
  description?: string;
  unit?: string;
  advanced?: boolean;
  /** The choices are the models that flood rock. */
  listsModels?: boolean;
  /** A list whose order matters, and whose entries may repeat. */
  isSequence?: boolean;
}

function field<T extends z.ZodType>(schema: T, title: string, hint: Omit<FieldHint, 'title'> = {}): T {
  return schema.meta({ title, ...hint });
}

const ADVANCED = { advanced: true };

export const solverSchema = z.strictObject({
  backend: field(z.enum(BACKEND_CHOICES).default('auto'), 'Device'),
  threads: field(wholeBetween(1, 256).optional(), 'CPU threads'),
  slabs: wholeBetween(1, 1024).optional(),
  maxMemoryGb: field(between(0.001, 1e6, ' GB').optional(), 'Memory limit', { unit: 'GB' }),
  checkpointEveryS: field(between(0, 1e9, ' s').default(120), 'Checkpoint every', { unit: 's' }),
});

const singlePhaseSchema = z.strictObject({
  tolerance: field(between(1e-5, 0.1).default(1e-3), 'Tolerance'),
  maxSteps: field(wholeBetween(1, 1e9).default(200_000), 'Step limit'),
  tau: field(between(0.505, 10).optional(), 'Relaxation time'),
  drive: between(1e-12, 1e-2).default(1e-5),
});

const common = {
  formatVersion: z.literal(STUDY_FORMAT_VERSION).default(STUDY_FORMAT_VERSION),
  name: z.string().optional(),
  image: imageSchema,
  sides: field(z.enum(SIDES).default('sealed'), 'Sides', ADVANCED),
  solver: field(solverSchema.prefault({}), 'Solver', ADVANCED),
  singlePhase: field(singlePhaseSchema.prefault({}), 'Permeability solve', ADVANCED),
};

export const permeabilityStudySchema = z
  .strictObject({
    kind: z.literal('permeability'),
    ...common,
    axes: field(z.array(z.enum(AXES)).min(1).default(['z']), 'Flow axes', {
      description: 'Each is solved in turn.',
    }),
  })
  .meta({ title: 'Permeability', description: 'Absolute permeability, from the slow flow of one fluid.' });

export const floodStudySchema = z
  .strictObject({
    kind: z.literal('flood'),
    ...common,
    axis: field(z.enum(AXES).default('z'), 'Flow axis'),
    model: field(z.string().default('free-energy'), 'Model', { ...ADVANCED, listsModels: true }),
    stages: field(z.array(z.enum(STAGE_NAMES)).min(1).default(['drainage', 'imbibition']), 'Stages', {
      description: 'Drainage injects oil, and imbibition water.',
      isSequence: true,
    }),
    fluids: field(
      z
        .strictObject({
          contactAngleDeg: field(
            between(0, 180, ' degrees, measured through water').default(40),
            'Contact angle',
            {
              unit: '°',
              description: 'Through water: under 90° is water-wet.',
            },
          ),
          tensionMnPerM: field(between(1e-4, 1000, ' mN/m').default(30), 'Interfacial tension', {
            unit: 'mN/m',
          }),
          waterViscosityMPaS: field(between(1e-3, 1e5, ' mPa·s').default(1), 'Water viscosity', {
            unit: 'mPa·s',
          }),
          viscosityRatio: field(between(0.01, 100, ' (oil over water)').default(1), 'Viscosity ratio', {
            description: 'Oil over water.',
          }),
        })
        .prefault({}),
      'Fluids',
    ),
    capillaryNumber: field(between(1e-8, 0.1).default(1e-3), 'Capillary number', {
      description: 'Sets the rate. Ten times lower takes ten times as long.',
    }),
    poreVolumes: field(between(1e-3, 1000).default(1.5), 'Pore volumes', {
      description: 'The most that each stage injects.',
    }),
    /** Overrides of what the program chooses. */
    lattice: field(
      z
        .strictObject({
          bufferVoxels: field(wholeBetween(4, 64).default(6), 'Buffer', { unit: 'voxels' }),
          interfaceWidth: field(between(0.8, 3).default(1), 'Interface width', { unit: 'voxels' }),
          tension: field(between(1e-7, 1).optional(), 'Lattice tension'),
          viscosity: field(between(1e-5, 1).optional(), 'Lattice viscosity'),
          mobility: field(between(1e-3, 1e5).optional(), 'Lattice mobility'),
        })
        .prefault({}),
      'Lattice',
      ADVANCED,
    ),
  })
  .meta({
    title: 'Flood',
    description: 'Drainage and imbibition at a constant rate. It computes the permeability too.',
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

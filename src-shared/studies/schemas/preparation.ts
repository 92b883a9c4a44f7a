/** The keys that say how a scan becomes a sample. */
import { z } from 'zod';
import { AXES } from '../../volume/volume.ts';
import { between, listOf, wholeBetween } from './fields.ts';

export const FILTERS = ['median', 'non-local-means'] as const;
export const MOST_CLASSES = 8;

const spacing = between(1e-4, 1e5, ' µm');
const position = between(-1e6, 1e6, ' voxels');
const fraction = { error: 'must be a fraction above 0 and below 1' };

const thresholdSchema = z.strictObject({
  method: z.enum(['manual', 'otsu', 'porosity']),
  /** A value at a level belongs to the darker class. */
  levels: listOf(z.number(), 1, MOST_CLASSES - 1).optional(),
  classes: wholeBetween(2, MOST_CLASSES).optional(),
  porosity: z.number(fraction).gt(0, fraction).lt(1, fraction).optional(),
});

/** In the image's own voxels, like the crop. */
const plugSchema = z.strictObject({
  axis: z.enum(AXES).default('z'),
  centreVoxels: z.tuple([position, position], { error: 'must be two numbers' }).optional(),
  diameterVoxels: between(2, 1e6, ' voxels').optional(),
});

export const preparationSchema = z.strictObject({
  resample: z.boolean().optional(),
  /** In place of the file's. It implies `resample`. */
  spacingUm: z.tuple([spacing, spacing, spacing], { error: 'must be three lengths' }).optional(),
  bin: wholeBetween(1, 16).optional(),
  filter: z.enum(FILTERS).optional(),
  filterRadiusVoxels: wholeBetween(1, 5).optional(),
  filterStrength: between(0.1, 10).optional(),
  threshold: thresholdSchema.optional(),
  brightPores: z.boolean().optional(),
  plug: plugSchema.optional(),
  removeFloatingGrains: z.boolean().optional(),
});

export type Preparation = z.output<typeof preparationSchema>;
export type Threshold = z.output<typeof thresholdSchema>;

/** The keys that say how an image is read, and what its values mean. */
import { z } from 'zod';
import { BYTE_ORDERS, VALUE_TYPES } from '../../volume/reading.ts';
import { between, listOf, wholeBetween } from './fields.ts';
import { preparationSchema } from './preparation.ts';

const side = wholeBetween(1, 1e6);
const range = z.tuple([wholeBetween(0, 1e6), wholeBetween(0, 1e6)]);

const fraction = { error: 'must be a fraction above 0 and at most 1' };

const microporousSchema = z.strictObject({
  label: z.number(),
  porosity: z.number(fraction).gt(0, fraction).max(1, fraction),
  permeabilityMd: between(1e-6, 1e9, ' mD'),
});

/** The keys that decide which values are read from the file. */
export const sourceSchema = z.strictObject({
  /** A file or a folder of slices, relative to the study file; or a generated one, such as `builtin:grain-pack`. */
  path: z.string().min(1),
  size: z.tuple([side, side, side]).optional(),
  valueType: z.enum(VALUE_TYPES).optional(),
  byteOrder: z.enum(BYTE_ORDERS).optional(),
  headerBytes: wholeBetween(0, 1e12).optional(),
  channel: wholeBetween(0, 1e6).optional(),
  timePoint: wholeBetween(0, 1e6).optional(),
  dataset: z.string().min(1).optional(),
});

export type ImageSource = z.output<typeof sourceSchema>;

/** Leaves out the keys that say what the values mean. */
export function sourceOf(image: ImageSource): ImageSource {
  return Object.fromEntries(
    Object.entries(image).filter(([key]) => key in sourceSchema.shape),
  ) as ImageSource;
}

/** The keys that make a sample of those values. */
export const choicesSchema = z.strictObject({
  voxelSizeUm: between(1e-4, 1e5, ' µm').optional(),
  /** Empty for an image whose only pores are those of its microporous labels. */
  poreLabels: z.array(z.number()).optional(),
  microporous: listOf(microporousSchema, 0, 16).optional(),
  crop: z.strictObject({ x: range, y: range, z: range }).optional(),
  preparation: preparationSchema.optional(),
});

export const imageSchema = sourceSchema.extend(choicesSchema.shape);

/** The keys that say how an image is read, and what its values mean. */
import { z } from 'zod';
import { between, listOf, wholeBetween } from './fields.ts';

const side = wholeBetween(1, 1e6);
const range = z.tuple([wholeBetween(0, 1e6), wholeBetween(0, 1e6)]);

const fraction = { error: 'must be a fraction above 0 and at most 1' };

const microporousSchema = z.strictObject({
  label: z.number(),
  porosity: z.number(fraction).gt(0, fraction).max(1, fraction),
  permeabilityMd: between(1e-6, 1e9, ' mD'),
});

export const imageSchema = z.strictObject({
  /** A file or a folder of slices, relative to the study file; or a generated one, such as `builtin:grain-pack`. */
  path: z.string().min(1),
  size: z.tuple([side, side, side]).optional(),
  voxelSizeUm: between(1e-4, 1e5, ' µm').optional(),
  /** Empty for an image whose only pores are those of its microporous labels. */
  poreLabels: z.array(z.number()).optional(),
  microporous: listOf(microporousSchema, 0, 16).optional(),
  crop: z.strictObject({ x: range, y: range, z: range }).optional(),
});

import { z } from 'zod';
import { AXES } from '../../volume/volume.ts';
import { common, fields } from './common.ts';
import { field, listOf, wholeBetween } from './fields.ts';

export const permeabilityStudySchema = z
  .strictObject({
    kind: z.literal('permeability'),
    ...common,
    axes: field(z.array(z.enum(AXES)).min(1).default(['z']), 'Flow axes', {
      description: 'Each is solved in turn. All three give the full tensor.',
    }),
    refine: field(wholeBetween(1, 4).default(1), 'Refine', {
      description: '2 solves again with each voxel split in eight, to estimate the resolution error.',
    }),
    fields,
  })
  .meta({ title: 'Permeability', description: 'Absolute permeability, from the slow flow of one fluid.' });

export const representativeVolumeStudySchema = z
  .strictObject({
    kind: z.literal('representative-volume'),
    ...common,
    axis: field(z.enum(AXES).default('z'), 'Flow axis'),
    sizes: field(listOf(wholeBetween(4, 1e6)).optional(), 'Cube sizes', { unit: 'voxels' }),
  })
  .meta({
    title: 'Representative volume',
    description: 'Porosity and permeability against the size of the crop.',
  });

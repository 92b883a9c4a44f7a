import { z } from 'zod';
import { AXES } from '../../volume/volume.ts';
import { common, identity } from './common.ts';
import { ADVANCED, between, field, wholeBetween } from './fields.ts';

const conduction = z.strictObject({
  tolerance: field(between(1e-5, 0.1).default(1e-3), 'Tolerance', {
    description: 'The formation factor is proved to be this near its limit.',
  }),
  maxIterations: field(wholeBetween(1, 1e4).default(100), 'Max iterations'),
  microporousExponent: field(between(1, 4).default(2), 'Microporous exponent', {
    description: 'A microporous label conducts as its porosity to this power.',
  }),
});

export const morphologyStudySchema = z
  .strictObject({
    kind: z.literal('morphology'),
    ...identity,
    sides: common.sides,
    axes: field(z.array(z.enum(AXES)).default([...AXES]), 'Axes', {
      description:
        'For the formation factor and the critical throat. With none, it measures the geometry alone.',
      empty: 'None',
    }),
    conduction: field(conduction.prefault({}), 'Conduction solve', ADVANCED),
  })
  .meta({
    title: 'Morphology',
    description: 'Pore sizes, surface, connectivity, formation factor and tortuosity.',
  });

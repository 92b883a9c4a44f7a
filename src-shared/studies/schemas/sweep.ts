import { z } from 'zod';
import { identity } from './common.ts';
import { listOf } from './fields.ts';

export const sweepStudySchema = z
  .strictObject({
    kind: z.literal('sweep'),
    ...identity,
    /** A study of any other kind, less the keys that the sweep has itself. `pointStudy` checks it. */
    base: z.looseObject({ kind: z.string() }).default({ kind: 'flood' }),
    /** A dotted key of that study. */
    parameter: z.string().min(1).default('fluids.contactAngleDeg'),
    values: listOf(z.union([z.number(), z.string()])).default([40, 90, 140]),
  })
  .meta({ title: 'Sweep', description: 'Any study, run once for each value of one of its settings.' });

import { z } from 'zod';
import { identity } from './common.ts';

export const COMPARED_KINDS = ['flood', 'relperm', 'capillary-pressure'] as const;

/** One of each family: free energy, pseudopotential and colour gradient. */
export const USUAL_MODELS = ['free-energy', 'porter-2012', 'colour-gradient'];

export const comparisonStudySchema = z
  .strictObject({
    kind: z.literal('comparison'),
    ...identity,
    /** As in a sweep, and with no `model`. `requireComparable` checks it and the models. */
    base: z.looseObject({ kind: z.string() }).default({ kind: 'flood' }),
    models: z.array(z.string()).default(USUAL_MODELS),
  })
  .meta({
    title: 'Model comparison',
    description: 'One experiment on several models: how much of the result is the model?',
  });

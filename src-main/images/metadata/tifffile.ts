import { z } from 'zod';
import { withStrides } from '../stack.ts';
import type { Page } from '../tiff/page.ts';
import type { Metadata } from './metadata.ts';

const descriptionSchema = z.object({ shape: z.array(z.int().positive()), axes: z.string().optional() });
const AXIS_NAMES: Record<string, string | undefined> = { Z: 'slices', C: 'channels', T: 'time points' };

/** Python's tifffile describes a file by its array's shape, in JSON. */
export function readShape(description: string, page: Page): Metadata | undefined {
  const parsed = descriptionSchema.safeParse(parseJson(description));
  if (!parsed.success) return undefined;
  const { shape, axes: letters = '' } = parsed.data;

  // The trailing axes are those of a page.
  let outer = shape.length;
  const pageValues = page.width * page.height * page.channels;
  let values = 1;
  while (outer > 0 && values < pageValues) values *= shape[--outer];
  if (values !== pageValues) return undefined;

  const axes = shape
    .slice(0, outer)
    .map((length, index) => ({ name: AXIS_NAMES[letters[index]], length }))
    .filter(({ length }) => length > 1)
    .map(({ name, length }, index, all) => ({
      name:
        name ??
        (!letters.includes('Z') && index === all.findLastIndex((axis) => !axis.name) ? 'slices' : 'stacks'),
      length,
    }));
  return {
    pageCount: axes.reduce((total, { length }) => total * length, 1),
    axes: withStrides(axes.toReversed()).toReversed(),
  };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

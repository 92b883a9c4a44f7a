/** Turns the text in a study into the numbers that its schema wants. */
import type { z } from 'zod';
import { InputError } from '../errors.ts';
import { parseForKey, takesUnit } from '../units/keyed.ts';
import { parseCrop, parseSize } from '../units/parse.ts';

type Tree = Record<PropertyKey, unknown>;

/** These may be written as on the command line. */
const WHOLE_READERS = new Map<string, (text: string) => unknown>([
  ['image.size', parseSize],
  ['image.crop', parseCrop],
]);

/** Returns a copy. */
function replaced(tree: unknown, [key, ...rest]: PropertyKey[], value: unknown): unknown {
  if (key === undefined) return value;
  const copy = (Array.isArray(tree) ? [...tree] : { ...(tree as Tree) }) as Tree;
  copy[key] = replaced(copy[key], rest, value);
  return copy;
}

function named<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
  }
}

const numberFor = (keys: string[], text: string): number => parseForKey(keys.findLast(takesUnit) ?? '', text);

/** Only text that the schema has refused is touched, so a name or a path stays as it is. */
export function withNumbers(
  input: unknown,
  issues: z.core.$ZodIssue[],
  nameOf: (path: string) => string,
): unknown {
  return issues.reduce((tree, issue) => {
    const { input: text, path } = issue;
    if (issue.code !== 'invalid_type' || typeof text !== 'string') return tree;
    const keys = path.filter((key) => typeof key === 'string');
    const read =
      issue.expected === 'number' ? () => numberFor(keys, text) : WHOLE_READERS.get(path.join('.'));
    return read
      ? replaced(
          tree,
          path,
          named(nameOf(keys.join('.')), () => read(text)),
        )
      : tree;
  }, input);
}

/** A sweep's values may be words, so its schema lets any text through. */
export function sweptNumbers(parameter: string, values: (number | string)[]): (number | string)[] {
  const keys = parameter.split('.');
  return values.map((value) =>
    typeof value === 'string' && /^\s*[+-]?[\d.]/.test(value)
      ? named('"values"', () => numberFor(keys, value))
      : value,
  );
}

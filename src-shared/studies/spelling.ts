/** Which key a misspelt one was meant to be. */
import { z } from 'zod';

interface Node {
  const?: unknown;
  properties?: Record<string, Node>;
  items?: Node;
  oneOf?: Node[];
  anyOf?: Node[];
}

/** Every key, as its path. Of a union of kinds, only those of this kind. */
function keysOf({ properties = {}, items, oneOf, anyOf = [] }: Node, kind: unknown): string[][] {
  const options = (oneOf ?? anyOf).filter((one) => (one.properties?.kind?.const ?? kind) === kind);
  return [
    ...Object.entries(properties).flatMap(([key, child]) => [
      [key],
      ...keysOf(child, kind).map((path) => [key, ...path]),
    ]),
    ...[...options, ...(items ? [items] : [])].flatMap((one) => keysOf(one, kind)),
  ];
}

/** Letters added, dropped, changed, or swapped with the next. */
function editsBetween(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const [above, row] = [rows[i - 1], (rows[i] = [i])];
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2][j - 2] + 1 : Infinity;
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + Number(a[i - 1] !== b[j - 1]), swapped);
    }
  }
  return rows[a.length][b.length];
}

/** Above this, two keys have nothing to do with each other. */
const MOST_UNLIKENESS = 0.4;
/** What it adds for a key to belong in another group. */
const ELSEWHERE = 0.15;

/** From 0 to 1. Case and separators do not count, and a key that lacks its unit or its first word is near. */
function unlikeness(typed: string, right: string): number {
  const [a, b] = [typed, right].map((key) =>
    key
      .toLowerCase()
      .replace(/[^\p{L}\d]/gu, '')
      .slice(0, 64),
  );
  const edits = editsBetween(a, b) / Math.max(a.length, b.length);
  const isPart = Math.min(a.length, b.length) > 3 && (a.includes(b) || b.includes(a));
  const start = a.length > 5 ? 0.1 + editsBetween(a, b.slice(0, a.length)) / a.length : 1;
  return Math.min(isPart ? edits / 4 : edits, start);
}

export const resembles = (typed: string, right: string): boolean =>
  unlikeness(typed, right) <= MOST_UNLIKENESS;

/** What to do about an unknown key in the group at `path`. */
export function remedyFor(schema: z.ZodType, kind: unknown, path: string[], typed: string): string {
  const keys = keysOf(z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }) as Node, kind);
  const isHere = (key: string[]): boolean => key.slice(0, -1).join() === path.join();
  const [nearest] = keys
    .map((key) => {
      const apart = unlikeness(typed.split('.').at(-1) ?? '', key[key.length - 1]);
      return { key, apart: apart + (isHere(key) ? 0 : ELSEWHERE) };
    })
    .sort((a, b) => a.apart - b.apart);
  if (!nearest || nearest.apart > MOST_UNLIKENESS)
    return `Remove it, or use one of ${[...new Set(keys.filter(isHere).map((key) => key.at(-1)))].join(', ')}.`;
  const { key } = nearest;
  const place = key.length > 1 ? `inside "${key.slice(0, -1).join('.')}"` : 'at the top level';
  return isHere(key) ? `Did you mean "${key.join('.')}"?` : `Did you mean "${key.at(-1)}", ${place}?`;
}

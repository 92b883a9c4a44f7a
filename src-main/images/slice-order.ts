import { InputError } from '../../src-shared/errors.ts';

interface SliceName {
  name: string;
  /** The name without its extension and case, with a mark in place of each number. */
  pattern: string;
  numbers: number[];
}

const MAX_NAMED = 8;

/** Orders two or more names as slices, or refuses when that could drop, repeat or mix slices. */
export function orderSlices(folder: string, names: string[]): { names: string[]; warnings: string[] } {
  const all = names.toSorted().map(parseName);
  const numbered = all.filter(({ numbers }) => numbers.length > 0);
  if (numbered.length === 0) {
    const sorted = names.toSorted(new Intl.Collator('en').compare);
    const warning =
      `The slices have no numbers, so they were taken in alphabetical order, from ${sorted[0]} to ` +
      `${sorted.at(-1)}. A missing one would not be noticed.`;
    return { names: sorted, warnings: [warning] };
  }

  const series = largestSeries(numbered);
  const others = all.filter(({ pattern }) => pattern !== series[0].pattern);
  // A numbered name may be a slice that was renamed, so only a few unnumbered ones can be left out.
  if (series.length < numbered.length || others.length >= series.length) {
    throw new InputError(
      `${folder} holds images that are not named like ${series[0].name}: ${list(others.map(({ name }) => name))}. ` +
        'Keep one numbered series of slices in the folder, and move or rename the rest.',
    );
  }

  // The first number that changes is the slice's; those before it belong to the sample's name.
  const changing = series[0].numbers.findIndex((first, i) =>
    series.some(({ numbers }) => numbers[i] !== first),
  );
  const slices = series
    .map(({ name, numbers }) => ({ name, number: numbers.at(changing) ?? 0 }))
    .sort((a, b) => a.number - b.number);
  requireConsecutive(folder, slices);

  const leftOut = `Left out, having no slice number: ${list(others.map(({ name }) => name))}.`;
  return { names: slices.map(({ name }) => name), warnings: others.length > 0 ? [leftOut] : [] };
}

function parseName(name: string): SliceName {
  const stem = name
    .replace(/\.[^.]*(\.gz)?$/i, '')
    .normalize()
    .toLowerCase();
  return { name, pattern: stem.replace(/\d+/g, '/'), numbers: (stem.match(/\d+/g) ?? []).map(Number) };
}

function largestSeries(names: SliceName[]): SliceName[] {
  const sizes = new Map<string, number>();
  for (const { pattern } of names) sizes.set(pattern, (sizes.get(pattern) ?? 0) + 1);
  const [largest] = [...sizes].reduce((a, b) => (b[1] > a[1] ? b : a));
  return names.filter(({ pattern }) => pattern === largest);
}

function requireConsecutive(folder: string, slices: { name: string; number: number }[]): void {
  const gaps = [];
  let missing = 0;
  for (let i = 1; i < slices.length; i++) {
    const [before, after] = [slices[i - 1], slices[i]];
    const skipped = after.number - before.number - 1;
    if (skipped < 0) {
      throw new InputError(
        `Slice number ${after.number} is repeated in ${folder}: ${before.name} and ${after.name}. ` +
          'Keep one file for each slice, and move the rest out of the folder.',
      );
    }
    if (skipped === 0) continue;
    const range = skipped === 1 ? `${before.number + 1}` : `${before.number + 1} to ${after.number - 1}`;
    gaps.push(`${range} (after ${before.name})`);
    missing += skipped;
  }
  if (missing === 0) return;
  throw new InputError(
    `The numbering in ${folder} has a gap: ${missing === 1 ? 'slice' : 'slices'} ${list(gaps)} ` +
      `${missing === 1 ? 'is' : 'are'} missing. Restore the missing files, or renumber the slices if none is lost.`,
  );
}

export function list(items: string[]): string {
  const more = items.length > MAX_NAMED ? ` and ${items.length - MAX_NAMED} more` : '';
  return items.slice(0, MAX_NAMED).join(', ') + more;
}

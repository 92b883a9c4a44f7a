/** The sizes that a file with no header could have. */
import { bytesOfType, type RawLayout, type ValueType } from './reading.ts';
import { type Dimensions, voxelCount } from './volume.ts';

export interface RawFit {
  size: Dimensions;
  valueType: ValueType;
}

const USUAL_TYPES: ValueType[] = ['uint8', 'uint16', 'float32'];
const MOST_FITS = 5;
/** Of the longest side to the shortest. */
const MOST_ELONGATION = 12;

const elongation = (size: Dimensions): number => Math.max(...size) / Math.min(...size);

/** Each in rising order. */
function factorTriples(count: number): Dimensions[] {
  const root = Math.cbrt(count);
  const sides = [];
  for (let side = Math.ceil(root / MOST_ELONGATION); side <= root * MOST_ELONGATION; side++)
    if (count % side === 0) sides.push(side);
  const triples: Dimensions[] = [];
  for (const a of sides)
    for (const b of sides)
      if (a <= b && a * b * b <= count && count % (a * b) === 0) triples.push([a, b, count / a / b]);
  return triples.filter((size) => elongation(size) <= MOST_ELONGATION);
}

/** Lower is likelier: a cube, the given size with one side corrected, square slices, and then the rest. */
function ranked(count: number, given: Dimensions | undefined): { size: Dimensions; rank: number }[] {
  const shapes = factorTriples(count).map(([a, b, c]) => {
    const size: Dimensions = b === c ? [b, c, a] : [a, b, c];
    return { size, rank: a === c ? 0 : (size[0] === size[1] ? 1 : 1 + MOST_ELONGATION) + elongation(size) };
  });
  if (!given) return shapes;
  const corrected = given.flatMap((side, axis) => {
    const other = (count * side) / voxelCount(given);
    return Number.isInteger(other) ? { size: given.with(axis, other) as Dimensions, rank: 1 - axis / 4 } : [];
  });
  return [...shapes, ...corrected];
}

/** The likeliest first. Without a type, the usual ones are tried. */
export function fittingSizes(fileBytes: number, { size, valueType, headerBytes = 0 }: RawLayout): RawFit[] {
  const fits = (valueType ? [valueType] : USUAL_TYPES).flatMap((type, place) => {
    const count = (fileBytes - headerBytes) / bytesOfType(type);
    if (!Number.isSafeInteger(count) || count < 1) return [];
    return ranked(count, size).map((one) => ({ ...one, type, rank: one.rank * (1 + 2 * place) }));
  });
  const distinct = new Map(
    fits
      .sort((a, b) => a.rank - b.rank)
      .map((fit): [string, RawFit] => [
        `${fit.size.join()} ${fit.type}`,
        { size: fit.size, valueType: fit.type },
      ]),
  );
  return [...distinct.values()].slice(0, MOST_FITS);
}

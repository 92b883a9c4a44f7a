/** Contact angles, from circles fitted to the interface clear of the walls. Fields are those of a sheet. */
import { wrap } from '../lattice/domain.ts';
import { clamp, degrees } from '../numbers.ts';
import { fitCircle, zeroCrossings } from './fits.ts';
import type { Point } from './fits.ts';
import { sequence } from './sheet.ts';

const CLEARANCE = 2.5;

/** A slit, as lines of cells that run along it. */
export interface Slit {
  lines: number;
  lineSpacing: number;
  cellsOnLine: number;
  cell(line: number, k: number): number;
  /** How far along the slit sample k of a line lies; k need not be whole. */
  along(line: number, k: number): number;
}

/** The meniscus at which water gives way to oil, going along the slit. */
export function meniscusIn(slit: Slit, phase: Float32Array): { angleDeg: number; position: number } {
  const width = slit.lines * slit.lineSpacing;
  const points = sequence(slit.lines).flatMap((line): Point[] => {
    const across = (line + 0.5) * slit.lineSpacing;
    if (Math.min(across, width - across) < CLEARANCE) return [];
    const crossings = zeroCrossings(sequence(slit.cellsOnLine).map((k) => phase[slit.cell(line, k)]));
    return crossings.filter(({ rising }) => !rising).map(({ at }) => [across, slit.along(line, at)]);
  });
  if (points.length < 3) return { angleDeg: NaN, position: NaN };
  const { centre, radius } = fitCircle(points);
  const position = points[points.length >> 1][1];
  const cosine = (Math.sign(centre[1] - position) * width) / (2 * radius);
  return { angleDeg: degrees(Math.acos(clamp(cosine, -1, 1))), position };
}

/** Along z from plane `first`, between solid rows `wall` thick. */
export const flatSlit = (first: number, length: number, width = 16, wall = 1): Slit => ({
  lines: width,
  lineSpacing: 1,
  cellsOnLine: length,
  cell: (line, k) => line + wall + (width + 2 * wall) * (first + k),
  along: (_, k) => k + 0.5,
});

/** A slit along the diagonal of a looped square, with a slug of water that fills half its length. */
export function diagonalSlit(
  side: number,
  lines: number,
): Slit & { isPore(y: number, z: number): boolean; waterDepth(y: number, z: number): number } {
  const lineOf = (y: number, z: number): number => wrap(y - z, side);
  return {
    lines,
    lineSpacing: Math.SQRT1_2,
    cellsOnLine: side,
    cell: (line, k) => wrap(k + Math.ceil(line / 2), side) + side * wrap(k - Math.floor(line / 2), side),
    along: (line, k) => (2 * k + (line % 2)) * Math.SQRT1_2,
    isPore: (y, z) => lineOf(y, z) < lines,
    waterDepth: (y, z) =>
      Math.round(side * Math.SQRT1_2 * 0.5) -
      Math.abs(wrap(2 * z + lineOf(y, z), 2 * side) - side) * Math.SQRT1_2,
  };
}

/** Of a drop of water on the floor of a sheet `width` wide, whose fluid rows start at `floor`. */
export function sessileAngle(phase: Float32Array, width: number, floor: number, rows: number): number {
  const points = sequence(rows)
    .filter((row) => row + 0.5 >= CLEARANCE)
    .flatMap((row) =>
      zeroCrossings([...phase.subarray(width * (row + floor), width * (row + floor + 1))]).map(
        ({ at }): Point => [at, row + 0.5],
      ),
    );
  const { centre, radius } = fitCircle(points);
  return degrees(Math.acos(-centre[1] / radius));
}

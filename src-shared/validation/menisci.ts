/** Contact angles, from circles fitted to the interface clear of the walls. Fields are those of a sheet. */
import { wrap } from '../lattice/domain.ts';
import { clamp, degrees } from '../numbers.ts';
import type { PoreMask } from '../volume/volume.ts';
import { fitCircle, zeroCrossings } from './fits.ts';
import type { Point } from './fits.ts';
import { sequence } from './sheet.ts';

export const CLEARANCE = 2.5;

/** A slit, as lines of cells that run along it. */
export interface Slit {
  lines: number;
  lineSpacing: number;
  cellsOnLine: number;
  cell(line: number, k: number): number;
  /** How far along the slit sample k of a line lies; k need not be whole. */
  along(line: number, k: number): number;
}

/** Where φ passes zero between two fluid cells of a looped sheet, as (y, z). */
export function interfacePoints({ dimensions: [, ny, nz], pore }: PoreMask, phase: Float32Array): Point[] {
  return [...phase.keys()].flatMap((cell) => {
    const [y, z] = [cell % ny, Math.floor(cell / ny)];
    return [0, 1].flatMap((dz) => {
      const next = ((y + 1 - dz) % ny) + ny * ((z + dz) % nz);
      if (!pore[cell] || !pore[next]) return [];
      return zeroCrossings([phase[cell], phase[next]]).map(({ at }): Point => [
        y + 0.5 + (1 - dz) * at,
        z + 0.5 + dz * at,
      ]);
    });
  });
}

export interface Meniscus {
  angleDeg: number;
  position: number;
}

/** From points across and along a slit, with the water behind them. */
export function meniscusThrough(all: Point[], width: number): Meniscus {
  const points = all
    .filter(([across]) => Math.min(across, width - across) >= CLEARANCE)
    .sort((a, b) => a[0] - b[0]);
  if (points.length < 3) return { angleDeg: NaN, position: NaN };
  const { centre, radius } = fitCircle(points);
  const position = points[points.length >> 1][1];
  const cosine = (Math.sign(centre[1] - position) * width) / (2 * radius);
  return { angleDeg: degrees(Math.acos(clamp(cosine, -1, 1))), position };
}

/** The meniscus at which water gives way to oil, going along the slit. */
export function meniscusIn(slit: Slit, phase: Float32Array): Meniscus {
  const points = sequence(slit.lines).flatMap((line) =>
    zeroCrossings(sequence(slit.cellsOnLine).map((k) => phase[slit.cell(line, k)]))
      .filter(({ rising }) => !rising)
      .map(({ at }): Point => [(line + 0.5) * slit.lineSpacing, slit.along(line, at)]),
  );
  return meniscusThrough(points, slit.lines * slit.lineSpacing);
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

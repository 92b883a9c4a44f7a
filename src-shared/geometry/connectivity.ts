import type { Dimensions, PoreMask } from '../volume/volume.ts';

/** A box of voxels whose x and y faces may wrap around. */
export interface Box {
  dimensions: Dimensions;
  looped: [x: boolean, y: boolean];
}

/** Changes `from` to `to` in every cluster that touches plane z. Voxels join through their faces. */
export function floodFromPlane(
  { dimensions, looped }: Box,
  marks: Uint8Array,
  z: number,
  from: number,
  to: number,
): void {
  const [nx, ny, nz] = dimensions;
  const area = nx * ny;
  const seeds: number[] = [];

  function seedRuns(first: number, last: number): void {
    for (let voxel = first; voxel <= last; voxel++) {
      if (marks[voxel] === from && (voxel === first || marks[voxel - 1] !== from)) seeds.push(voxel);
    }
  }

  for (let y = 0; y < ny; y++) seedRuns(z * area + y * nx, z * area + (y + 1) * nx - 1);
  for (let seed = seeds.pop(); seed !== undefined; seed = seeds.pop()) {
    if (marks[seed] !== from) continue;
    const row = Math.floor(seed / nx);
    const [rowStart, rowEnd] = [row * nx, row * nx + nx - 1];
    let [first, last] = [seed, seed];
    while (first > rowStart && marks[first - 1] === from) first--;
    while (last < rowEnd && marks[last + 1] === from) last++;
    marks.fill(to, first, last + 1);

    const y = row % ny;
    if (looped[0] && first === rowStart) seeds.push(rowEnd);
    if (looped[0] && last === rowEnd) seeds.push(rowStart);
    if (y > 0) seedRuns(first - nx, last - nx);
    else if (looped[1]) seedRuns(first + area - nx, last + area - nx);
    if (y < ny - 1) seedRuns(first + nx, last + nx);
    else if (looped[1]) seedRuns(first - area + nx, last - area + nx);
    if (row >= ny) seedRuns(first - area, last - area);
    if (row < ny * (nz - 1)) seedRuns(first + area, last + area);
  }
}

/** The last plane that holds `mark`, or −1. */
export function lastPlaneWith([nx, ny]: Dimensions, marks: Uint8Array, mark: number): number {
  return Math.floor(marks.lastIndexOf(mark) / (nx * ny));
}

export function countOf(marks: Uint8Array, mark: number): number {
  let count = 0;
  for (let voxel = 0; voxel < marks.length; voxel++) if (marks[voxel] === mark) count++;
  return count;
}

/** Here `pore` and `count` take in the microporous voxels, and `grey` is left out if none of those spans. */
export interface SpanningPores extends PoreMask, Box {
  count: number;
  /** How many planes the pores that open on the first plane reach into. */
  depthFromInlet: number;
}

/** Keeps the pores that join the first plane along z to the last. */
export function spanningPores({ dimensions, pore, grey }: PoreMask, looped: Box['looped']): SpanningPores {
  const box = { dimensions, looped };
  const marks = grey ? pore.map((isPore, voxel) => (grey[voxel] ? 1 : isPore)) : pore.slice();
  floodFromPlane(box, marks, 0, 1, 2);
  const depthFromInlet = lastPlaneWith(dimensions, marks, 2) + 1;
  floodFromPlane(box, marks, dimensions[2] - 1, 2, 3);
  for (let voxel = 0; voxel < marks.length; voxel++) marks[voxel] = marks[voxel] === 3 ? 1 : 0;
  const spanning = { ...box, pore: marks, count: countOf(marks, 1), depthFromInlet };
  const kept = grey?.map((mark, voxel) => mark * marks[voxel]);
  return kept?.some(Boolean) ? { ...spanning, grey: kept } : spanning;
}

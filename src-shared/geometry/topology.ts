/** Measures of shape from how often each filling of a 2×2×2 cell occurs, after Ohser and Mücklich. */
import type { Box } from './connectivity.ts';

/** A cell's corner c lies at x = c >> 2, y = c & 1, z = (c >> 1) & 1, and its code holds 2 bits for each. */
const CELL_CODES = 1 << 16;

/** The share of all directions that lie nearest to a lattice line along an edge, a face diagonal and a space diagonal. */
export const DIRECTION_SHARES = [0.09155578, 0.07396126, 0.07039128];
const [EDGE, FACE, SPACE] = DIRECTION_SHARES;

/** Crofton: area is twice the crossings on a unit of line, times volume. Longer links lie on lines that are closer. */
// prettier-ignore
const LINKS = [
  ...[[0, 1], [0, 2], [0, 4]].map(([a, b]) => ({ a, b, area: 2 * EDGE })),
  ...[[0, 3], [1, 2], [0, 5], [1, 4], [0, 6], [2, 4]].map(([a, b]) => ({ a, b, area: (2 * FACE) / Math.SQRT2 })),
  ...[[0, 7], [1, 6], [2, 5], [3, 4]].map(([a, b]) => ({ a, b, area: (2 * SPACE) / Math.sqrt(3) })),
];

/** The vertex, edges, squares and cube that start at corner 0, as sets of corners. */
const EVEN_PARTS = [0b1, 0b1111, 0b110011, 0b1010101];
const ODD_PARTS = [0b11, 0b101, 0b10001, 0b11111111];

/** One cell starts at each voxel. Beyond a face that is not looped lies label 0. */
function countCells({ dimensions: [nx, ny, nz], looped }: Box, labels: Uint8Array): Uint32Array {
  const counts = new Uint32Array(CELL_CODES);
  const outside = new Uint8Array(nx);
  const rowAt = (y: number, z: number): Uint8Array => {
    if (z === nz || (y === ny && !looped[1])) return outside;
    const start = nx * ((y % ny) + ny * z);
    return labels.subarray(start, start + nx);
  };
  for (let z = 0; z < nz; z++) {
    let [a, c] = [rowAt(0, z), rowAt(0, z + 1)];
    for (let y = 0; y < ny; y++) {
      const b = rowAt(y + 1, z);
      const d = rowAt(y + 1, z + 1);
      countRow(counts, a, b, c, d, looped[0]);
      a = b;
      c = d;
    }
  }
  return counts;
}

function countRow(
  counts: Uint32Array,
  a: Uint8Array,
  b: Uint8Array,
  c: Uint8Array,
  d: Uint8Array,
  isLooped: boolean,
): void {
  const first = a[0] | (b[0] << 2) | (c[0] << 4) | (d[0] << 6);
  let code = first << 8;
  for (let x = 1; x < a.length; x++) {
    code = (code >> 8) | (a[x] << 8) | (b[x] << 10) | (c[x] << 12) | (d[x] << 14);
    if (code !== 0) counts[code]++;
  }
  counts[(code >> 8) | (isLooped ? first << 8 : 0)]++;
}

/**
 * The Euler number of the voxels labelled `body`, joined through their faces, and the area in square voxels over
 * which they meet those labelled `other`. Labels run from 0 to 3, and these two are not 0.
 */
export function measureShape(
  box: Box,
  labels: Uint8Array,
  body: number,
  other: number,
): { eulerNumber: number; contactArea: number } {
  const counts = countCells(box, labels);
  let [eulerNumber, contactArea] = [0, 0];
  for (let code = 1; code < CELL_CODES; code++) {
    const count = counts[code];
    if (count === 0) continue;
    let inBody = 0;
    let inOther = 0;
    for (let corner = 0; corner < 8; corner++) {
      const label = (code >> (2 * corner)) & 3;
      if (label === body) inBody |= 1 << corner;
      if (label === other) inOther |= 1 << corner;
    }
    for (const part of EVEN_PARTS) if ((inBody & part) === part) eulerNumber += count;
    for (const part of ODD_PARTS) if ((inBody & part) === part) eulerNumber -= count;
    for (const { a, b, area } of LINKS)
      if ((((inBody >> a) & (inOther >> b)) | ((inBody >> b) & (inOther >> a))) & 1)
        contactArea += count * area;
  }
  return { eulerNumber, contactArea };
}

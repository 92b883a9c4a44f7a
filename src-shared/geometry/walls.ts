/**
 * The area and the integral of mean curvature of the pores' walls, by Crofton's formulae over the 13 lattice
 * directions. The sample goes on as its mirror image, so its own faces are no walls, nor is a plug's side.
 */
import { forEachAtSide, outsideOf } from '../preparation/plug.ts';
import type { PoreMask } from '../volume/volume.ts';
import { DIRECTION_SHARES } from './topology.ts';

const CORNERS = [0, 1, 2, 3, 4, 5, 6, 7];

const bitCount = (bits: number): number => CORNERS.filter((bit) => (bits >> bit) & 1).length;

/** For the lattice direction along which this many coordinates change: its share, times the spacing of its planes. */
const weightOf = (changes: number): number => DIRECTION_SHARES[changes - 1] / Math.sqrt(changes);

/** Each pair of corners, with the area that a wall between them stands for. Four cells share an edge, and two a face. */
const PAIRS = CORNERS.flatMap((a) =>
  CORNERS.slice(a + 1).map((b) => {
    const changes = bitCount(a ^ b);
    return { corners: (1 << a) | (1 << b), area: (2 * weightOf(changes)) / 2 ** (3 - changes) };
  }),
);

/** The squares, rectangles and triangles in which lattice planes cut a cell, as sets of corners. */
const SECTIONS = Array.from({ length: 13 }, (_, k) =>
  [1, 3, 9].map((place) => (Math.floor((14 + k) / place) % 3) - 1),
).flatMap((normal) => {
  const changes = normal.filter(Boolean).length;
  const levelOf = (corner: number): number =>
    normal.reduce((sum, n, bit) => sum + n * ((corner >> bit) & 1), 0);
  return [...new Set(CORNERS.map(levelOf))]
    .map((level) => CORNERS.reduce((set, corner) => set | (Number(levelOf(corner) === level) << corner), 0))
    .filter((corners) => bitCount(corners) > 2)
    .map((corners) => ({ corners, weight: weightOf(changes) / (changes === 1 ? 2 : 1) }));
});

/** The angle through which the wall turns in a section: outward round a lone pore, and inward round a lone solid. */
function turnIn(corners: number, filling: number): number {
  const [sides, pores] = [bitCount(corners), bitCount(corners & filling)];
  return ((Number(pores === 1) - Number(pores === sides - 1)) * 2 * Math.PI) / (sides === 4 ? 4 : 6);
}

/** How often each filling of a 2×2×2 cell occurs. A cell that straddles a face counts half, and one at a plug's side by its corners within. */
function countFillings(mask: PoreMask): Float64Array {
  const [nx, ny, nz] = mask.dimensions;
  const outside = outsideOf(mask);
  const pore = outside ? mask.pore.slice() : mask.pore;
  forEachAtSide(mask, (outer, inner) => (pore[outer] = pore[inner]));
  const counts = new Float64Array(256);
  const rowAt = (y: number, z: number): number =>
    nx * (Math.min(Math.max(y, 0), ny - 1) + ny * Math.min(Math.max(z, 0), nz - 1));
  for (let z = 0; z <= nz; z++) {
    for (let y = 0; y <= ny; y++) {
      const weight = (y % ny === 0 ? 0.5 : 1) * (z % nz === 0 ? 0.5 : 1);
      const [a, b, c, d] = [rowAt(y - 1, z - 1), rowAt(y, z - 1), rowAt(y - 1, z), rowAt(y, z)];
      let [last, lastShare] = [0, 0];
      for (let x = 0; x < nx; x++) {
        const column = pore[a + x] | (pore[b + x] << 1) | (pore[c + x] << 2) | (pore[d + x] << 3);
        const share = outside
          ? 0.5 - (outside[a + x] + outside[b + x] + outside[c + x] + outside[d + x]) / 8
          : 0.5;
        if (x === 0) counts[column | (column << 4)] += weight * share;
        else if (column | last) counts[last | (column << 4)] += weight * (lastShare + share);
        last = column;
        lastShare = share;
      }
      counts[last | (last << 4)] += weight * lastShare;
    }
  }
  return counts;
}

/** In voxel² and in voxels. The curvature is ∫ ½ (κ₁ + κ₂) dA, which is 4πr for a spherical pore. */
export function measureWalls(mask: PoreMask): { area: number; meanCurvature: number } {
  let [area, meanCurvature] = [0, 0];
  countFillings(mask).forEach((count, filling) => {
    if (count === 0) return;
    for (const pair of PAIRS) if (bitCount(pair.corners & filling) === 1) area += count * pair.area;
    for (const { corners, weight } of SECTIONS) meanCurvature += count * weight * turnIn(corners, filling);
  });
  return { area, meanCurvature };
}

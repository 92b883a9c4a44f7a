import type { SpanningPores } from './connectivity.ts';

/** Pore volume over wall area, in voxels. Sealed sides are walls, and the end faces are not. */
export function hydraulicRadius({ dimensions, pore, looped, count }: SpanningPores): number {
  const [nx, ny, nz] = dimensions;
  const area = nx * ny;
  // Counts each face between two pore voxels from its upper side.
  let shared = 0;
  for (let z = 0, voxel = 0; z < nz; z++) {
    for (let y = 0; y < ny; y++) {
      for (let x = 0; x < nx; x++, voxel++) {
        if (!pore[voxel]) continue;
        if (x > 0 || looped[0]) shared += pore[x > 0 ? voxel - 1 : voxel + nx - 1];
        if (y > 0 || looped[1]) shared += pore[y > 0 ? voxel - nx : voxel + area - nx];
        shared += (z > 0 ? pore[voxel - area] : 0.5) + (z === nz - 1 ? 0.5 : 0);
      }
    }
  }
  return count / (6 * count - 2 * shared);
}

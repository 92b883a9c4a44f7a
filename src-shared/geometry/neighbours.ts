import type { Box } from './connectivity.ts';

/** Writes the voxels that share a face with this one into `found`, and returns how many there are. */
export function faceNeighbours({ dimensions, looped }: Box, voxel: number, found: Uint32Array): number {
  const nx = dimensions[0];
  const ny = dimensions[1];
  const area = nx * ny;
  const row = Math.floor(voxel / nx);
  const z = Math.floor(row / ny);
  const x = voxel - row * nx;
  const y = row - z * ny;
  let count = 0;
  if (x > 0 || looped[0]) found[count++] = x > 0 ? voxel - 1 : voxel + nx - 1;
  if (x < nx - 1 || looped[0]) found[count++] = x < nx - 1 ? voxel + 1 : voxel - x;
  if (y > 0 || looped[1]) found[count++] = y > 0 ? voxel - nx : voxel + area - nx;
  if (y < ny - 1 || looped[1]) found[count++] = y < ny - 1 ? voxel + nx : voxel - area + nx;
  if (z > 0) found[count++] = voxel - area;
  if (z < dimensions[2] - 1) found[count++] = voxel + area;
  return count;
}

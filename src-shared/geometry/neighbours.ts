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

/** The voxel one step away, or −1 past an end face or a sealed side. */
export function neighbourAlong({ dimensions, looped }: Box, voxel: number, step: readonly number[]): number {
  const nx = dimensions[0];
  const ny = dimensions[1];
  const row = Math.floor(voxel / nx);
  const plane = Math.floor(row / ny);
  let x = voxel - row * nx + step[0];
  let y = row - plane * ny + step[1];
  const z = plane + step[2];
  if (looped[0]) x = (x + nx) % nx;
  if (looped[1]) y = (y + ny) % ny;
  return x < 0 || x >= nx || y < 0 || y >= ny || z < 0 || z >= dimensions[2] ? -1 : x + nx * (y + ny * z);
}

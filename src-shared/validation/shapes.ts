import { voxelCount } from '../volume/volume.ts';
import type { Dimensions, PoreMask } from '../volume/volume.ts';

/** A function of a voxel's centre, which lies at integer + ½. */
export type AtCentre<T> = (x: number, y: number, z: number) => T;

export function atVoxel<T>([nx, ny]: Dimensions, value: AtCentre<T>): (voxel: number) => T {
  return (voxel) =>
    value((voxel % nx) + 0.5, (Math.floor(voxel / nx) % ny) + 0.5, Math.floor(voxel / (nx * ny)) + 0.5);
}

export function maskOf(dimensions: Dimensions, isPore: AtCentre<boolean | number> = () => true): PoreMask {
  const at = atVoxel(dimensions, isPore);
  return { dimensions, pore: new Uint8Array(voxelCount(dimensions)).map((_, voxel) => Number(at(voxel))) };
}

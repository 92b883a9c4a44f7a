import type { PoreMask } from '../volume/volume.ts';

/** The pore space to be simulated, turned so that the flow is along z. */
export interface Domain extends PoreMask {
  /** Whether the faces normal to x and to y wrap around. Otherwise they are sealed by neutral walls. */
  looped: [x: boolean, y: boolean];
  /**
   * `walls` are neutral, and a model may move them. `mirrored` continues the sample as its own reflection with
   * populations reversed in sign, which for linear flow under a body force is a uniform pressure on each end.
   */
  ends: 'walls' | 'periodic' | 'mirrored';
  /** A number for each voxel. Cells with different numbers are not linked, though they may share an edge. */
  bodies?: Int32Array;
}

export function wrap(index: number, size: number): number {
  return ((index % size) + size) % size;
}

/** The plane of the domain that plane z is a copy of, or null where z lies in an end wall. */
export function sourcePlane(
  { dimensions, ends }: Domain,
  z: number,
): { z: number; mirrored: boolean } | null {
  const nz = dimensions[2];
  if (z >= 0 && z < nz) return { z, mirrored: false };
  if (ends === 'walls') return null;
  if (ends === 'periodic') return { z: wrap(z, nz), mirrored: false };
  const folded = wrap(z, 2 * nz);
  return folded < nz ? { z: folded, mirrored: false } : { z: 2 * nz - 1 - folded, mirrored: true };
}

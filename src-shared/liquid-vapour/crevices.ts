/**
 * Where liquid first forms. A real crevice tapers to nothing, and fills with no barrier. Voxels blunt it, and a lattice
 * vapour can then stay dry far past Kelvin's pressure. So each step of adsorption wets the crevices, and whatever
 * the pressure cannot hold there evaporates again.
 */
import type { PoreMask } from '../volume/volume.ts';

/** In voxels: about an interface's thickness, under which a gap is not resolved. */
const WIDEST_CREVICE = 3;

/** The share of liquid, by the distance from a crevice. A bare step in density would not be stable. */
const SHARES = [1, 0.5, 0.15];

/** For each voxel, its distance from a crevice in steps through faces, or `SHARES.length` if that is less. */
export function creviceDistances({ dimensions, pore }: PoreMask): Uint8Array {
  const strides = [1, dimensions[0], dimensions[0] * dimensions[1]];
  const placeOf = (voxel: number, axis: number): number =>
    Math.floor(voxel / strides[axis]) % dimensions[axis];
  const distances = new Uint8Array(pore.length).fill(SHARES.length);
  function spread(voxel: number, distance: number): void {
    if (!pore[voxel] || distances[voxel] <= distance) return;
    distances[voxel] = distance;
    strides.forEach((stride, axis) => {
      if (placeOf(voxel, axis) > 0) spread(voxel - stride, distance + 1);
      if (placeOf(voxel, axis) < dimensions[axis] - 1) spread(voxel + stride, distance + 1);
    });
  }
  strides.forEach((stride, axis) => {
    for (let rock = 0; rock + stride < pore.length; rock++) {
      if (pore[rock] || !pore[rock + stride]) continue;
      const room = Math.min(WIDEST_CREVICE + 1, dimensions[axis] - 1 - placeOf(rock, axis));
      let across = 1;
      while (across <= room && pore[rock + across * stride]) across++;
      for (let k = 1; across <= room && k < across; k++) spread(rock + k * stride, 0);
    }
  });
  return distances;
}

export const seedShare = (distance: number): number => SHARES[distance] ?? 0;

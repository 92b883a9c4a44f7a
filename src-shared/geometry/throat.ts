import type { PoreMask } from '../volume/volume.ts';
import { floodFromPlane, lastPlaneWith } from './connectivity.ts';
import type { Box } from './connectivity.ts';
import { spaceOf, squaredDistances, squaredDistancesByPlane } from './distance.ts';

/** The search usually stops at this squared distance. No simulation depends on the size of a wider throat. */
const WIDEST_SQUARED = 255;

/** In a quarter of the memory. */
function clampedDistances(space: PoreMask & Box): Uint8ClampedArray {
  const [nx, ny, nz] = space.dimensions;
  const [planeAt, distances] = [
    squaredDistancesByPlane(spaceOf(space)),
    new Uint8ClampedArray(space.pore.length),
  ];
  for (let z = 0; z < nz; z++) distances.set(planeAt(z), z * nx * ny);
  return distances;
}

/** The radius of the largest sphere that can travel from the first plane along z to the last. */
export function criticalThroatRadius(space: PoreMask & Box, widestSquared = WIDEST_SQUARED): number {
  const distances =
    widestSquared > WIDEST_SQUARED ? squaredDistances(spaceOf(space)) : clampedDistances(space);
  const marks = new Uint8Array(distances.length);
  function passes(squared: number): boolean {
    for (let voxel = 0; voxel < marks.length; voxel++) marks[voxel] = distances[voxel] >= squared ? 1 : 0;
    floodFromPlane(space, marks, 0, 1, 2);
    return lastPlaneWith(space.dimensions, marks, 2) === space.dimensions[2] - 1;
  }
  const inlet = Array.from(distances.subarray(0, space.dimensions[0] * space.dimensions[1]));
  let [open, closed] = [
    1,
    1 +
      Math.min(
        widestSquared,
        inlet.reduce((a, b) => Math.max(a, b)),
      ),
  ];
  while (closed - open > 1) {
    const middle = (open + closed) >> 1;
    if (passes(middle)) open = middle;
    else closed = middle;
  }
  // The wall lies half a voxel short of the solid voxel's centre.
  return Math.sqrt(open) - 0.5;
}

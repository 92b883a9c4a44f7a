import type { PoreMask } from '../volume/volume.ts';
import { floodFromPlane, lastPlaneWith } from './connectivity.ts';
import type { Box } from './connectivity.ts';

/** Squared distances stop here, to fit a byte. Nothing depends on the size of a throat wider than this. */
const FARTHEST = 255;
export const WIDEST_THROAT_VOXELS = Math.sqrt(FARTHEST) - 0.5;

/** The exact squared distance to the nearest solid voxel, one axis at a time. Sealed sides count as solid. */
function squaredDistances({ dimensions, pore, looped }: PoreMask & Box): Uint8Array {
  const distances = pore.map((isPore) => (isPore ? FARTHEST : 0));
  const strides = [1, dimensions[0], dimensions[0] * dimensions[1]];
  dimensions.forEach((size, axis) => {
    const stride = strides[axis];
    const line = new Uint8Array(size);
    const beyond = axis === 2 ? FARTHEST : 0;
    const at = (k: number): number => {
      if (k >= 0 && k < size) return line[k];
      return axis < 2 && looped[axis] ? line[((k % size) + size) % size] : beyond;
    };
    for (let block = 0; block < distances.length; block += stride * size) {
      for (let start = block; start < block + stride; start++) {
        for (let k = 0; k < size; k++) line[k] = distances[start + k * stride];
        for (let k = 0; k < size; k++) {
          let best = line[k];
          if (best === 0) continue;
          for (let d = 1; d * d < best; d++) best = Math.min(best, d * d + Math.min(at(k - d), at(k + d)));
          distances[start + k * stride] = best;
        }
      }
    }
  });
  return distances;
}

/** The radius of the largest sphere that can travel from the first plane along z to the last. */
export function criticalThroatRadius(space: PoreMask & Box): number {
  const distances = squaredDistances(space);
  const marks = new Uint8Array(distances.length);
  function passes(squared: number): boolean {
    for (let voxel = 0; voxel < marks.length; voxel++) marks[voxel] = distances[voxel] >= squared ? 1 : 0;
    floodFromPlane(space, marks, 0, 1, 2);
    return lastPlaneWith(space.dimensions, marks, 2) === space.dimensions[2] - 1;
  }
  let [open, closed] = [1, FARTHEST + 1];
  while (closed - open > 1) {
    const middle = (open + closed) >> 1;
    if (passes(middle)) open = middle;
    else closed = middle;
  }
  // The wall lies half a voxel short of the solid voxel's centre.
  return Math.sqrt(open) - 0.5;
}

/** Where a fluid has come and gone between two maps. Few voxels change, so these work on lists of them. */
import type { Box } from '../geometry/connectivity.ts';
import { faceNeighbours } from '../geometry/neighbours.ts';
import { wrap } from '../lattice/domain.ts';
import type { Dimensions } from '../volume/volume.ts';

/** A ball as wide as the usual interface, 4.2 voxels, holds this many. Anything smaller is not resolved. */
export const LEAST_VOXELS = 39;

export interface Change {
  gained: number[];
  lost: number[];
}

export function changeOf(before: Uint8Array, now: Uint8Array, fluid: number): Change {
  const change: Change = { gained: [], lost: [] };
  for (let voxel = 0; voxel < now.length; voxel++) {
    if (now[voxel] === before[voxel]) continue;
    if (now[voxel] === fluid) change.gained.push(voxel);
    else if (before[voxel] === fluid) change.lost.push(voxel);
  }
  return change;
}

/** Splits voxels into the patches that join through faces, largest first. */
export function patchesOf(box: Box, voxels: number[]): number[][] {
  const left = new Uint8Array(box.dimensions[0] * box.dimensions[1] * box.dimensions[2]);
  for (const voxel of voxels) left[voxel] = 1;
  const beside = new Uint32Array(6);
  const patches: number[][] = [];
  for (const seed of voxels) {
    if (!left[seed]) continue;
    left[seed] = 0;
    const patch = [seed];
    for (const voxel of patch) {
      for (let k = faceNeighbours(box, voxel, beside) - 1; k >= 0; k--) {
        if (left[beside[k]]) patch.push(beside[k]);
        left[beside[k]] = 0;
      }
    }
    patches.push(patch);
  }
  return patches.sort((a, b) => b.length - a.length);
}

/** A voxel's centre lies at integer + ½. Along a looped axis the mean is taken round the circle. */
export function centreOf({ dimensions, looped }: Box, voxels: number[]): Dimensions {
  const strides = [1, dimensions[0], dimensions[0] * dimensions[1]];
  return dimensions.map((size, axis) => {
    const meanOf = (term: (at: number) => number): number =>
      voxels.reduce((sum, voxel) => sum + term((Math.floor(voxel / strides[axis]) % size) + 0.5), 0) /
      voxels.length;
    if (axis === 2 || !looped[axis]) return meanOf((at) => at);
    const turn = (2 * Math.PI) / size;
    const angle = Math.atan2(
      meanOf((at) => Math.sin(turn * at)),
      meanOf((at) => Math.cos(turn * at)),
    );
    return wrap(angle / turn, size);
  }) as Dimensions;
}

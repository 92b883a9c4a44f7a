/** Samples made to show one kind of pore-scale event. The flow is along z, with pore 0 and solid 1. */
import { voxelCount } from './volume.ts';
import type { Dimensions, Volume } from './volume.ts';

const VOXEL_SIZE_UM = 5;

function carve(dimensions: Dimensions, isPore: (x: number, y: number, z: number) => boolean): Volume {
  const [nx, ny] = dimensions;
  const data = new Uint8Array(voxelCount(dimensions)).map((_, voxel) =>
    Number(
      !isPore((voxel % nx) + 0.5, (Math.floor(voxel / nx) % ny) + 0.5, Math.floor(voxel / (nx * ny)) + 0.5),
    ),
  );
  return { dimensions, data, channels: 1, voxelSizeUm: VOXEL_SIZE_UM, warnings: [] };
}

/**
 * A square throat that opens on a chamber. Films are thinner than a voxel, so a groove along each corner of the
 * throat, too narrow for oil, carries the water that closes the neck.
 */
export function generateConstriction(): Volume {
  const [chamber, throat, throatEnd, length] = [16, 5, 28, 60];
  const groove = { start: 4, reach: 10, halfWidth: 3.5 };
  const middle = chamber + 1;
  return carve([2 * middle, 2 * middle, length], (x, y, z) => {
    const [dx, dy] = [Math.abs(x - middle), Math.abs(y - middle)];
    const isInGroove = z > groove.start && Math.abs(dx - dy) < groove.halfWidth;
    return Math.max(dx, dy) < (z > throatEnd ? chamber : isInGroove ? groove.reach : throat);
  });
}

/**
 * A square array of round pillars, whose radii differ so that the throats give way one at a time. Menisci that wait
 * in the other throats feed each jump. It is one voxel deep in y, so with looped sides the flow is two-dimensional.
 */
export function generateMicromodel(): Volume {
  const pitch = 28;
  // prettier-ignore
  const radii = [[10, 11, 10, 9.5, 11, 10.5], [11, 9.5, 11, 10.5, 10, 10], [10, 10.5, 10, 11, 9.5, 11]];
  const [columns, rows] = [radii[0].length, radii.length];
  return carve([columns * pitch, 1, rows * pitch - 4], (x, _, z) => {
    const [column, row] = [Math.floor(x / pitch), Math.floor((z + 2) / pitch)];
    return Math.hypot(x - (column + 0.5) * pitch, z + 2 - (row + 0.5) * pitch) > radii[row][column];
  });
}

/** Samples made to show one kind of pore-scale event. The flow is along z, with pore 0 and solid 1. */
import { clamp } from '../numbers.ts';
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
 * A square net of round pores, whose throats differ so that they give way one at a time. It is the same at every
 * depth y, so with looped sides the flow is two-dimensional.
 */
export function generateMicromodel(): Volume {
  const [depth, pitch, poreRadius] = [2, 28, 11];
  // Widths of the throats that lead into each row of pores, and then out of the last.
  // prettier-ignore
  const along = [[8, 10, 8], [8, 6, 10], [10, 8, 6], [6, 6, 10]];
  const across = 10;
  const [columns, rows] = [along[0].length, along.length - 1];
  return carve([columns * pitch, depth, rows * pitch + pitch / 2], (x, _, z) => {
    const column = Math.floor(x / pitch);
    const row = z / pitch - 0.9;
    const dx = Math.abs(x - (column + 0.5) * pitch);
    const dz = Math.abs(row - clamp(Math.round(row), 0, rows - 1)) * pitch;
    const isBetweenPores = x > pitch / 2 && x < (columns - 0.5) * pitch;
    return (
      Math.hypot(dx, dz) < poreRadius ||
      dx < along[Math.floor(row) + 1][column] / 2 ||
      (isBetweenPores && dz < across / 2)
    );
  });
}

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

/** Roof's constriction. The throat is square, since its corners carry the water that closes the neck. */
export function generateConstriction(): Volume {
  const [throat, chamber, throatEnd] = [6, 18, 30];
  const middle = chamber + 1;
  return carve([2 * middle, 2 * middle, 68], (x, y, z) => {
    const halfWidth = clamp(throat + z - throatEnd, throat, chamber);
    return Math.max(Math.abs(x - middle), Math.abs(y - middle)) < halfWidth;
  });
}

/** A square net of round pores, etched to one depth. Its throats differ, so that they give way one at a time. */
export function generateMicromodel(): Volume {
  const [depth, pitch, poreRadius] = [14, 32, 11];
  // Widths of the throats that lead into each row of pores, and then out of the last.
  // prettier-ignore
  const along = [[8, 10, 6], [10, 6, 8], [6, 8, 10], [6, 6, 6]];
  const across = 8;
  const [columns, rows] = [along[0].length, along.length - 1];
  return carve([columns * pitch, depth + 2, rows * pitch + pitch / 2], (x, y, z) => {
    if (y < 1 || y > depth + 1) return false;
    const column = Math.floor(x / pitch);
    const place = (z - 0.75 * pitch) / pitch;
    const dx = Math.abs(x - (column + 0.5) * pitch);
    const dz = Math.abs(place - clamp(Math.round(place), 0, rows - 1)) * pitch;
    const isBetweenPores = Math.abs(x - (columns * pitch) / 2) < ((columns - 1) * pitch) / 2;
    return (
      Math.hypot(dx, dz) < poreRadius ||
      dx < along[Math.floor(place) + 1][column] / 2 ||
      (isBetweenPores && dz < across / 2)
    );
  });
}

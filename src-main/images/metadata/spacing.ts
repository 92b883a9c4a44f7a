import type { Volume } from '../../../src-shared/volume/volume.ts';
import { isSameLength } from '../../../src-shared/volume/voxel-size.ts';
import type { StackLayout } from './metadata.ts';

/** In micrometres. */
export interface Spacing {
  x: number;
  y: number;
  z?: number;
}

type VoxelSize = Pick<Volume, 'voxelSizeUm' | 'voxelSizeProblem' | 'warnings'>;

const UM_PER_INCH = 25_400;
const PRINT_RESOLUTIONS_DPI = [72, 96, 100, 150, 200, 300, 600];
const [MIN_VOXEL_UM, MAX_VOXEL_UM] = [1e-4, 1e5];

export function toVoxelSize(spacing: Spacing | undefined, layout: StackLayout): VoxelSize {
  if (!spacing) return { voxelSizeUm: null, warnings: [] };
  const { x, y, z } = spacing;
  // ImageJ keeps a print resolution as a calibration when it saves an image again.
  const isPrintResolution = PRINT_RESOLUTIONS_DPI.some((dpi) => isSameLength(x, UM_PER_INCH / dpi));
  if (z === undefined && isPrintResolution) return { voxelSizeUm: null, warnings: [] };

  const stated = z === undefined ? [x, y] : [x, y, z];
  const text = `${stated.map(round).join(' × ')} µm`;
  if (!stated.every((side) => side >= MIN_VOXEL_UM && side <= MAX_VOXEL_UM)) {
    return problem(`The file's spacings, ${text}, are not plausible.`);
  }
  if (!stated.every((side) => isSameLength(side, x))) {
    return problem(
      `The file's spacings are unequal, ${text}, and the solver needs cubic voxels: ` +
        'resample the image, unless its metadata is wrong.',
    );
  }
  const differs = (other: Spacing): boolean => [other.x, other.y].some((side) => !isSameLength(side, x));
  if (layout.otherSpacings?.some(differs)) return problem('The slices state different pixel sizes.');
  // The slice spacing is written out in decimals, while x and y come from a rounded fraction.
  if (z !== undefined) return { voxelSizeUm: Number(z.toPrecision(12)), warnings: [] };
  if (layout.depth === 1) return { voxelSizeUm: round(x), warnings: [] };
  if (!layout.oneFilePerSlice)
    return problem(`The file gives pixels of ${text}, but no equal slice spacing.`);
  const warning = `The slices give pixels of ${text} but no slice spacing, so the voxels are taken to be cubes.`;
  return { voxelSizeUm: round(x), warnings: [warning] };
}

function problem(voxelSizeProblem: string): VoxelSize {
  return { voxelSizeUm: null, voxelSizeProblem, warnings: [voxelSizeProblem] };
}

function round(lengthUm: number): number {
  return Number(lengthUm.toPrecision(5));
}

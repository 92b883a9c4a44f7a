import { micrometresPer } from '../../../src-shared/units/parse.ts';
import type { Volume } from '../../../src-shared/volume/volume.ts';
import { isSameLength } from '../../../src-shared/volume/voxel-size.ts';

/** In micrometres. */
export interface Spacing {
  x: number;
  y: number;
  z?: number;
}

export interface StackLayout {
  depth: number;
  oneFilePerSlice: boolean;
  /** What each file of a folder says. */
  otherSpacings?: Spacing[];
}

export type VoxelSize = Pick<Volume, 'voxelSizeUm' | 'voxelSizeProblem' | 'spacing' | 'warnings'>;

const UM_PER_INCH = 25_400;
const SCREEN_RESOLUTIONS_DPI = [72, 96];
const PRINT_RESOLUTIONS_DPI = [...SCREEN_RESOLUTIONS_DPI, 100, 150, 200, 300, 600];
const [MIN_VOXEL_UM, MAX_VOXEL_UM] = [1e-4, 1e5];

export function toVoxelSize(spacing: Spacing | undefined, layout: StackLayout): VoxelSize {
  // ImageJ and Bio-Formats keep a print resolution as a calibration when they save an image again.
  const printed = spacing?.z === undefined ? PRINT_RESOLUTIONS_DPI : SCREEN_RESOLUTIONS_DPI;
  if (!spacing || printed.some((dpi) => isSameLength(spacing.x, UM_PER_INCH / dpi)))
    return { voxelSizeUm: null, warnings: [] };
  return { ...fromMicrometres(spacing, layout), spacing: { ...spacing, unit: 'um' } };
}

/** For formats whose spacings need not have a unit. Without one they are no voxel size: mm and µm are both usual. */
export function fromHeader(sides: number[], units: string[], depth: number): VoxelSize {
  if (sides.length < 2 || !sides.every((side) => side > 0 && side < Infinity))
    return { voxelSizeUm: null, warnings: [] };
  const scaled = sides.map((side, axis) => side * (micrometresPer((units[axis] ?? '').toLowerCase()) ?? NaN));
  if (!scaled.some(Number.isNaN)) {
    // Many writers hold a spacing in 32 bits.
    const [x, y, z] = scaled.map((side) => Number(side.toPrecision(7)));
    return toVoxelSize({ x, y, z }, { depth, oneFilePerSlice: false });
  }
  if (sides.every((side) => side === 1)) return { voxelSizeUm: null, warnings: [] };
  const text = sides.map(round).join(' × ');
  const [x, y, z] = sides;
  const why = sides.every((side) => isSameLength(side, x))
    ? `The file's spacings, ${text}, have no unit.`
    : unequal(`${text} with no unit`);
  return { ...problem(why), spacing: { x, y, z, unit: 'unknown' } };
}

function unequal(text: string): string {
  return (
    `The file's spacings are unequal, ${text}, and the solver needs cubic voxels: ` +
    'resample the image with --resample, unless its metadata is wrong.'
  );
}

function fromMicrometres({ x, y, z }: Spacing, layout: StackLayout): VoxelSize {
  const stated = z === undefined ? [x, y] : [x, y, z];
  const text = `${stated.map(round).join(' × ')} µm`;
  if (!stated.every((side) => side >= MIN_VOXEL_UM && side <= MAX_VOXEL_UM)) {
    return problem(`The file's spacings, ${text}, are not plausible.`);
  }
  if (!stated.every((side) => isSameLength(side, x))) return problem(unequal(text));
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

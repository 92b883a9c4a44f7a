/** What every reader gives: an image whose header has been read, and whose planes can be. */
import { InputError } from '../../src-shared/errors.ts';
import type { Dimensions, PageAxis } from '../../src-shared/volume/volume.ts';
import { damaged } from './image-file.ts';
import type { VoxelSize } from './metadata/spacing.ts';
import type { SampleType } from './sample-type.ts';
import type { Area } from './tile.ts';

/** An axis that the pages run through, named 'slices' for z. `stride` is in pages. */
export interface StoredAxis extends PageAxis {
  stride: number;
}

export interface PlaneRequest {
  area: Area;
  /** In rising order. */
  pages: number[];
  /** Where the area of `pages[k]` goes: little-endian, channels interleaved. */
  target(k: number): Uint8Array;
  done(k: number): void;
}

export interface Stack extends VoxelSize {
  /** For messages. */
  path: string;
  /** With every page counted along z. */
  dimensions: Dimensions;
  channels: number;
  type: SampleType;
  axes: StoredAxis[];
  /** The file's columns run along the image's z, and its pages along x. `dimensions` are the file's. */
  isTransposed?: boolean;
  read(request: PlaneRequest): Promise<void>;
}

export const MAX_SLICES = 200_000;
const MAX_SIDE = 1e6;
const MAX_CHANNELS = 1024;
/** 20,000³, where the largest scans are about 8,000³. */
const MAX_VOXELS = 8e12;

export function requireSides(path: string, [nx, ny, nz]: Dimensions, channels: number): void {
  const within = (count: number, most: number): boolean =>
    Number.isInteger(count) && count > 0 && count <= most;
  const fits =
    within(nx, MAX_SIDE) &&
    within(ny, MAX_SIDE) &&
    within(nz, MAX_SLICES) &&
    within(nx * ny * nz, MAX_VOXELS);
  if (!fits) {
    throw damaged(
      path,
      `it claims ${nx} × ${ny} × ${nz} voxels, where the limits are 1 to ${MAX_SIDE} a side, ${MAX_SLICES} slices and 20000³ in all`,
    );
  }
  if (!within(channels, MAX_CHANNELS))
    throw damaged(path, `it claims ${channels} values a voxel, where the limit is ${MAX_CHANNELS}`);
}

/** From axes of which the first varies fastest. */
export function withStrides(axes: PageAxis[]): StoredAxis[] {
  let stride = 1;
  return axes.map((axis) => ({ ...axis, stride: (stride *= axis.length) / axis.length }));
}

/** Refuses slices that cannot form a volume. */
export function requireEqual<Slice>(
  slices: Slice[],
  nameOf: (z: number) => string,
  what: string,
  describe: (slice: Slice) => string,
): void {
  const first = describe(slices[0]);
  const z = slices.findIndex((slice) => describe(slice) !== first);
  if (z < 0) return;
  throw new InputError(
    `The slices are of unequal ${what}: ${nameOf(0)} is ${first}, but ${nameOf(z)} is ` +
      `${describe(slices[z])}. Remove what is not a slice, or export all slices again with one ${what}.`,
  );
}

export const sizeText = ({ width, height }: { width: number; height: number }): string =>
  `${width} × ${height}`;

export const typeText = ({ channels, type }: Pick<Stack, 'channels' | 'type'>): string =>
  (channels > 1 ? `${channels} × ` : '') + type.name;

export const STORED_ORDER =
  'The image asks viewers to flip or turn it. Rows and columns are used in their stored order.';

import type { Filter } from '../preparation/filters.ts';
import type { GreyHistogram } from '../preparation/histogram.ts';
import type { Histogram } from './labels.ts';

/** Voxels along x (column), y (row) and z (page). x varies fastest in every array. */
export type Dimensions = [x: number, y: number, z: number];

export const AXES = ['x', 'y', 'z'] as const;
export type Axis = (typeof AXES)[number];

export type VoxelArray =
  Uint8Array | Int8Array | Uint16Array | Int16Array | Uint32Array | Int32Array | Float32Array | Float64Array;

export interface PageAxis {
  /** A plural noun. */
  name: string;
  length: number;
}

/** Of a segmented image. */
export interface Census {
  labels: { value: number; count: number }[];
  /** The label that fills each outer face, or NaN. */
  faces: number[];
}

/** Where the voxels that were read lie in their image. */
export interface Part {
  crop: Crop;
  of: Dimensions;
  /** Of the whole image, if it was counted. */
  census?: Census;
}

/** A cylinder, in the sample's voxels from its low corner. `centre` is along the two other axes, in order. */
export interface Plug {
  axis: Axis;
  centre: [number, number];
  radius: number;
}

/** Where a sample lies in its image, in the image's own voxels. */
export interface Placement {
  /** The sample's low corner. */
  origin: Dimensions;
  /** The edge of one of the sample's voxels. */
  step: Dimensions;
}

/** What preparing a sample found and chose. */
export interface PreparationRecord extends Placement, Pick<PoreMask, 'plug' | 'bulkShare'> {
  filter?: Filter;
  /** Of the values that were thresholded. */
  histogram?: GreyHistogram;
  thresholds?: number[];
  floatingGrains?: { count: number; voxels: number };
}

/** An image's stored values, whatever its photometric tag says. */
export interface Volume {
  dimensions: Dimensions;
  /** `channels` interleaved values a voxel. */
  data: VoxelArray;
  channels: number;
  /** From the file's metadata; null when it has none that can be trusted. */
  voxelSizeUm: number | null;
  /** Why the sizes in the file's metadata give no voxel size, as a sentence. */
  voxelSizeProblem?: string;
  /** Set when the pages are not one z-stack: the axes they run through, such as 2 channels × 5 slices. */
  hyperstack?: PageAxis[];
  /** The distances between voxels that the file states, equal or not. */
  spacing?: { x: number; y: number; z?: number; unit: 'um' | 'unknown' };
  /** Set when the image is so large that a study reads, and is known by, its crop alone. */
  isLarge?: boolean;
  /** Set when `dimensions` and `data` are those of a crop. Crops are always given in the image's own voxels. */
  part?: Part;
  /** Set when `dimensions` and `data` were prepared from a crop of `source`, whose labels are `counted`. */
  prepared?: { source: Volume; counted: Histogram; record: PreparationRecord; spacing?: Dimensions };
  /** What the reader noticed and the user should know. */
  warnings: string[];
}

/** Zero-based ranges that exclude their end. */
export type Crop = Record<Axis, [start: number, end: number]>;

/** 1 where a voxel is pore, 0 where it is solid. */
export interface PoreMask {
  dimensions: Dimensions;
  pore: Uint8Array;
  /** For each voxel, 1 + its label's place among the microporous labels, or 0. */
  grey?: Uint8Array;
  /** Voxels outside it hold 0, and are no part of the sample. */
  plug?: Plug;
  /** The share of the box that is sample, if not all of it. Every plane across a plug's axis has the same. */
  bulkShare?: number;
}

export function voxelCount([nx, ny, nz]: Dimensions): number {
  return nx * ny * nz;
}

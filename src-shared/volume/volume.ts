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
}

export function voxelCount([nx, ny, nz]: Dimensions): number {
  return nx * ny * nz;
}

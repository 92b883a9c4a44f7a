import { InputError } from '../errors.ts';
import type { Volume } from './volume.ts';

const COARSEST_LIKELY_UM = 1000;

/** Files round their resolution, so sizes this close are the same size. */
export function isSameLength(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-3 * Math.max(a, b);
}

/** A given size wins over the file's. */
export function chooseVoxelSize(
  { voxelSizeUm: fileUm, prepared }: Volume,
  givenUm: number | undefined,
): { voxelSizeUm: number | null; notes: string[] } {
  const notes = [];
  if (prepared?.spacing && fileUm !== null) {
    if (givenUm === undefined || isSameLength(fileUm, givenUm))
      return { voxelSizeUm: givenUm ?? fileUm, notes: [] };
    throw new InputError(
      `Resampling makes cubes of the finest spacing, ${fileUm} µm, and the voxel size is given as ${givenUm} µm. Leave out --voxel-size, or correct --spacing.`,
    );
  }
  if (fileUm !== null && givenUm === undefined) {
    notes.push(`Voxel size ${fileUm} µm, from the image's metadata.`);
  }
  if (fileUm !== null && givenUm !== undefined && !isSameLength(fileUm, givenUm)) {
    notes.push(
      `Using the given voxel size of ${givenUm} µm, although the image's metadata says ${fileUm} µm.`,
    );
  }
  if (givenUm !== undefined && givenUm >= COARSEST_LIKELY_UM)
    notes.push(`A voxel of ${givenUm / 1000} mm is too coarse to show a rock's pores. Check its unit.`);
  return { voxelSizeUm: givenUm ?? fileUm, notes };
}

import { constants } from 'node:buffer';
import { freemem, totalmem } from 'node:os';
import { InputError } from '../../src-shared/errors.ts';
import { bytesText } from '../../src-shared/units/text.ts';
import { OpenQuestion } from '../../src-shared/volume/reading.ts';
import { type Dimensions, voxelCount } from '../../src-shared/volume/volume.ts';

export function availableBytes(): number {
  // macOS counts its file cache as used, so its free memory is always near zero.
  if (process.platform === 'darwin') return totalmem();
  return process.availableMemory?.() || freemem();
}

/** Refuses from the header alone, before anything is allocated. `part` is the size of what would be read. */
export function requireRoom(
  path: string,
  dimensions: Dimensions,
  part: Dimensions,
  bytesPerVoxel: number,
  maxBytes: number,
): void {
  const bytes = voxelCount(part) * bytesPerVoxel;
  const limit = Math.min(maxBytes, constants.MAX_LENGTH);
  if (bytes <= limit) return;
  const cause = limit < maxBytes ? 'this version of Node holds at most' : 'the memory limit is';
  const remedy = limit < maxBytes ? 'use Node 22 or later' : 'make more memory available';
  const subject = voxelCount(part) < voxelCount(dimensions) ? `The crop of ${path}` : path;
  throw new OpenQuestion(
    `${subject} is ${part.join(' × ')} voxels and needs ${bytesText(bytes)} of memory, but ${cause} ` +
      `${bytesText(limit)}. Choose a --crop of up to ${Math.floor(Math.cbrt(limit / bytesPerVoxel))}³ voxels, ` +
      `or ${remedy}.`,
    { kind: 'crop', dimensions },
  );
}

export function allocate(path: string, bytes: number): ArrayBuffer {
  try {
    return new ArrayBuffer(bytes);
  } catch {
    throw new InputError(
      `${path} needs ${bytesText(bytes)} of memory, which the system refused. Choose a smaller --crop.`,
    );
  }
}

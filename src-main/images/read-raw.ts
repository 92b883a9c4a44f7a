import { InputError } from '../../src-shared/errors.ts';
import { type Dimensions, type Volume, voxelCount } from '../../src-shared/volume/volume.ts';
import type { ImageFile } from './image-file.ts';
import { allocate, requireRoom } from './memory.ts';

/** One byte a voxel, x fastest, no header. */
export function readRaw(file: ImageFile, size: Dimensions | undefined, maxBytes: number): Volume {
  if (!size) {
    throw new InputError(
      `${file.path} is not a TIFF. If it is 8-bit raw data, give its voxels along x, y and z with --size. ` +
        suggestSize(file.size),
    );
  }
  const count = voxelCount(size);
  if (count !== file.size) {
    const bits = (8 * file.size) / count;
    const depth = [16, 32, 64].includes(bits)
      ? `It may hold ${bits}-bit values, but raw files must be 8-bit: if so, save it as a TIFF. `
      : '';
    throw new InputError(
      `--size ${size.join('x')} is ${count} voxels, which does not match ${file.path}. ${depth}` +
        suggestSize(file.size),
    );
  }
  requireRoom(file.path, size, 1, maxBytes);
  const data = new Uint8Array(allocate(file.path, count));
  file.readInto(data, 0);
  return { dimensions: [...size], data, channels: 1, voxelSizeUm: null, warnings: [] };
}

function suggestSize(bytes: number): string {
  const side = Math.round(Math.cbrt(bytes));
  return side ** 3 === bytes
    ? `Its ${bytes} bytes would fit --size ${side}x${side}x${side}.`
    : `The three sides in --size XxYxZ must multiply to its ${bytes} bytes.`;
}

import { statSync } from 'node:fs';
import { InputError } from '../../src-shared/errors.ts';
import type { Dimensions, Volume } from '../../src-shared/volume/volume.ts';
import { withImageFile } from './image-file.ts';
import { availableBytes } from './memory.ts';
import { readFolder } from './read-folder.ts';
import { readRaw } from './read-raw.ts';
import { readTiff } from './read-tiff.ts';
import { hasTiffSignature, isTiffName, refuseKnownFormat } from './signature.ts';

export interface ReadOptions {
  /** Needed for a raw file. Any other image must agree with it. */
  size?: Dimensions;
  /** The most memory that the volume may take; by default, what the machine has available. */
  maxBytes?: number;
  /** Called after each slice, with the share read so far. */
  onProgress?(fraction: number): void;
}

/** Reads a multi-page TIFF, a folder of TIFF slices or an 8-bit raw file: all of it, or an InputError. */
export async function readImage(path: string, options: ReadOptions = {}): Promise<Volume> {
  const { size, maxBytes = availableBytes(), onProgress = () => undefined } = options;
  const volume = await readByKind(path, size, maxBytes, onProgress).catch((error: unknown) => {
    throw explainSystemError(error, path);
  });
  if (size?.some((side, axis) => side !== volume.dimensions[axis])) {
    throw new InputError(
      `${path} is ${volume.dimensions.join(' × ')} voxels, not ${size.join(' × ')}. ` +
        'Leave out --size, which is for raw files; --crop selects a part.',
    );
  }
  return volume;
}

async function readByKind(
  path: string,
  size: Dimensions | undefined,
  maxBytes: number,
  onProgress: (fraction: number) => void,
): Promise<Volume> {
  const stats = statSync(path);
  if (stats.isDirectory()) return readFolder(path, maxBytes, onProgress);
  if (!stats.isFile()) throw new InputError(`${path} is a pipe or a device. Save the image to a file first.`);
  return withImageFile(path, (file) => {
    if (isTiffName(path) || hasTiffSignature(file)) return readTiff(file, maxBytes, onProgress);
    refuseKnownFormat(file);
    return readRaw(file, size, maxBytes);
  });
}

function explainSystemError(error: unknown, imagePath: string): unknown {
  if (!(error instanceof Error && 'syscall' in error)) return error;
  const { code, path = imagePath } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT' || code === 'ENOTDIR')
    return new InputError(`${path} does not exist. Check the path.`);
  if (code === 'EACCES' || code === 'EPERM') {
    return new InputError(`${path} cannot be read: permission denied. Check its permissions.`);
  }
  return new InputError(`${path} cannot be read (${error.message}). Check the path and the drive.`);
}

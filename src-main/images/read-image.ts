import { statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { InputError } from '../../src-shared/errors.ts';
import { hyperstackProblem, OpenQuestion, type Reading } from '../../src-shared/volume/reading.ts';
import type { Volume } from '../../src-shared/volume/volume.ts';
import { type ChosenStack, chooseStack } from './choose-stack.ts';
import { DiskFolder } from './files/disk-folder.ts';
import { Scratch } from './files/scratch.ts';
import { availableBytes } from './memory.ts';
import { Opener } from './opener.ts';
import { dimensionsOf, readVolume, type VolumeOptions } from './read-volume.ts';
import type { Stack } from './stack.ts';

export interface ReadOptions extends Reading, Partial<VolumeOptions> {
  /** Refuse a hyperstack of which no one stack is chosen, where otherwise all its pages are read. */
  oneStack?: boolean;
}

interface OpenStack {
  stack: Stack;
  chosen: ChosenStack;
  /** The files that make up the image, relative to the folder that was given or that holds the file. */
  files: Set<string>;
}

/** The stack can be read until `use` ends. */
export async function withStack<T>(
  path: string,
  reading: Reading,
  use: (open: OpenStack) => T | Promise<T>,
): Promise<T> {
  const scratch = new Scratch();
  try {
    const stats = statSync(path);
    if (!stats.isDirectory() && !stats.isFile())
      throw new InputError(`${path} is a pipe or a device. Save the image to a file first.`);
    const folder = new DiskFolder(stats.isFile() ? dirname(path) : path);
    const opener = new Opener(reading, scratch);
    const stack = await (stats.isFile() ? opener.file(folder, basename(path)) : opener.folder(folder));
    const chosen = chooseStack(stack, opener.choiceFor(stack));
    const dimensions = dimensionsOf(stack, chosen);
    if (reading.size?.some((side, axis) => side !== dimensions[axis])) {
      throw new InputError(
        `${path} is ${dimensions.join(' × ')} voxels, not ${reading.size.join(' × ')}. ` +
          'Leave out --size, which is for raw files; --crop selects a part.',
      );
    }
    return await use({ stack, chosen, files: folder.opened });
  } catch (error) {
    throw explainSystemError(error, path);
  } finally {
    scratch.close();
  }
}

/** Reads an image's stored values: all that was asked for, or an InputError. */
export function readImage(path: string, options: ReadOptions = {}): Promise<Volume> {
  return withStack(path, options, ({ stack, chosen }) => {
    const { hyperstack: axes } = chosen;
    if (axes && options.oneStack) throw new OpenQuestion(hyperstackProblem(axes), { kind: 'stack', axes });
    return readVolume(stack, chosen, { ...options, maxBytes: options.maxBytes ?? availableBytes() });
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

import { resolve } from 'node:path';
import { InputError } from '../../src-shared/errors.ts';
import type { ImageSettings } from '../../src-shared/studies/schema.ts';
import { BUILT_IN_SAMPLES, builtInSample } from '../../src-shared/volume/built-in.ts';
import type { Volume } from '../../src-shared/volume/volume.ts';
import { readImage } from './read-image.ts';

export const BUILT_IN_SAMPLE = 'builtin:grain-pack';

export const isBuiltIn = (path: string): boolean => path.startsWith('builtin:');

export function locateImage(path: string, baseDirectory: string): string {
  return isBuiltIn(path) ? path : resolve(baseDirectory, path);
}

/** A file, a folder of slices or a built-in sample. */
export async function openImage(
  { path, size }: Pick<ImageSettings, 'path' | 'size'>,
  onProgress?: (fraction: number) => void,
): Promise<Volume> {
  if (!isBuiltIn(path)) return readImage(path, { size, onProgress });
  const sample = builtInSample(path);
  if (sample) return sample.generate();
  const known = BUILT_IN_SAMPLES.map((one) => one.path).join(', ');
  throw new InputError(`There is no sample ${path}. The built-in ones are ${known}.`);
}

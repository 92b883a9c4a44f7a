import { resolve } from 'node:path';
import { InputError } from '../../src-shared/errors.ts';
import type { ImageSettings } from '../../src-shared/studies/schema.ts';
import { generateGrainPack } from '../../src-shared/volume/grain-pack.ts';
import type { Volume } from '../../src-shared/volume/volume.ts';
import { readImage } from './read-image.ts';

export const BUILT_IN_SAMPLE = 'builtin:grain-pack';

export const isBuiltIn = (path: string): boolean => path.startsWith('builtin:');

export function locateImage(path: string, baseDirectory: string): string {
  return isBuiltIn(path) ? path : resolve(baseDirectory, path);
}

/** A file, a folder of slices or the built-in sample. */
export async function openImage(
  { path, size }: Pick<ImageSettings, 'path' | 'size'>,
  onProgress?: (fraction: number) => void,
): Promise<Volume> {
  if (!isBuiltIn(path)) return readImage(path, { size, onProgress });
  if (path === BUILT_IN_SAMPLE) return generateGrainPack();
  throw new InputError(`There is no sample ${path}. The built-in one is ${BUILT_IN_SAMPLE}.`);
}

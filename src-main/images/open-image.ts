import { resolve } from 'node:path';
import { InputError } from '../../src-shared/errors.ts';
import { prepareVolume } from '../../src-shared/preparation/prepare.ts';
import type { ImageSettings } from '../../src-shared/studies/schema.ts';
import { BUILT_IN_SAMPLES, builtInSample } from '../../src-shared/volume/built-in.ts';
import { withColoursAsLabels } from '../../src-shared/volume/colours.ts';
import type { Volume } from '../../src-shared/volume/volume.ts';
import { availableBytes } from './memory.ts';
import { readImage, type ReadOptions } from './read-image.ts';

type OpenOptions = Pick<ReadOptions, 'onProgress' | 'wholeUpToBytes' | 'oneStack' | 'maxBytes'>;

export const BUILT_IN_SAMPLE = 'builtin:grain-pack';

export const isBuiltIn = (path: string): boolean => path.startsWith('builtin:');

export function locateImage(path: string, baseDirectory: string): string {
  return isBuiltIn(path) ? path : resolve(baseDirectory, path);
}

/** A file, a folder of slices or a built-in sample, before colours become labels. */
export async function openStored(image: ImageSettings, options: OpenOptions = {}): Promise<Volume> {
  const { path, poreLabels } = image;
  if (!isBuiltIn(path)) return readImage(path, { ...image, census: poreLabels === undefined, ...options });
  const sample = builtInSample(path);
  if (sample) return sample.generate();
  const known = BUILT_IN_SAMPLES.map((one) => one.path).join(', ');
  throw new InputError(`There is no sample ${path}. The built-in ones are ${known}.`);
}

/** The image as studies see it, prepared if it says so. Of a large one, only the crop is read: see `Volume.part`. */
export async function openImage(image: ImageSettings, options: OpenOptions = {}): Promise<Volume> {
  const stored = await openStored(image, { oneStack: true, ...options });
  return prepareVolume(withColoursAsLabels(stored), image, availableBytes());
}

import { createHash, type Hash } from 'node:crypto';
import type { ImageSettings } from '../../src-shared/studies/schema.ts';
import { cropWithin, forEachRow, wholeImage } from '../../src-shared/volume/crop.ts';
import type { Volume, VoxelArray } from '../../src-shared/volume/volume.ts';
import { withStack } from './read-image.ts';
import { visitPlanes } from './read-volume.ts';

/** Node refuses to hash 2 GiB in one call. */
const BYTES_PER_UPDATE = 2 ** 30;

const known = new WeakMap<Volume, string>();

/** Typed arrays are little-endian on every machine that runs WebAssembly SIMD and WebGPU. */
function update(hash: Hash, data: VoxelArray): Hash {
  for (let at = 0; at < data.byteLength; at += BYTES_PER_UPDATE) {
    const length = Math.min(BYTES_PER_UPDATE, data.byteLength - at);
    hash.update(new Uint8Array(data.buffer, data.byteOffset + at, length));
  }
  return hash;
}

/** SHA-256 of the values that were read, so the same rock has one hash in any container or compression. */
export function hashVolume(volume: Volume): string {
  const hash = known.get(volume) ?? update(createHash('sha256'), volume.data).digest('hex');
  known.set(volume, hash);
  return hash;
}

function hashCrop(volume: Volume, { crop }: ImageSettings): string {
  const hash = createHash('sha256');
  forEachRow(volume, cropWithin(volume, crop), (start, end) =>
    update(hash, volume.data.subarray(start, end)),
  );
  return hash.digest('hex');
}

/** A slice at a time, where only a part is in memory. */
async function hashWhole(volume: Volume, image: ImageSettings): Promise<string> {
  if (!volume.part) return hashVolume(volume);
  return withStack(image.path, image, async ({ stack, chosen }) => {
    const hash = createHash('sha256');
    await visitPlanes(stack, chosen.pages, wholeImage(stack.dimensions), (values) => update(hash, values));
    return hash.digest('hex');
  });
}

/**
 * What a run knows its image by: the hash of the crop if the image is large, and otherwise of all of it. A run that
 * `stored` the hash of all of a large image keeps that one, as long as it is still true.
 */
export async function hashForRun(volume: Volume, image: ImageSettings, stored?: string): Promise<string> {
  if (volume.prepared) return hashForRun(volume.prepared.source, image, stored);
  if (!volume.isLarge || !image.crop) return hashWhole(volume, image);
  const hash = hashCrop(volume, image);
  return stored !== undefined && stored !== hash && stored === (await hashWhole(volume, image))
    ? stored
    : hash;
}

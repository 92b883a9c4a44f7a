import { createHash } from 'node:crypto';
import type { Volume } from '../../src-shared/volume/volume.ts';

/** Node refuses to hash 2 GiB in one call. */
const BYTES_PER_UPDATE = 2 ** 30;

/**
 * SHA-256 of the stored values, so the same rock has one hash in any container or compression.
 * Typed arrays are little-endian on every machine that runs WebAssembly SIMD and WebGPU.
 */
export function hashVolume({ data }: Volume): string {
  const hash = createHash('sha256');
  for (let at = 0; at < data.byteLength; at += BYTES_PER_UPDATE) {
    const length = Math.min(BYTES_PER_UPDATE, data.byteLength - at);
    hash.update(new Uint8Array(data.buffer, data.byteOffset + at, length));
  }
  return hash.digest('hex');
}

export async function hashForRun(volume: Volume, ..._rest: unknown[]): Promise<string> {
  return hashVolume(volume);
}

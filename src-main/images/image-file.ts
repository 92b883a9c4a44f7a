import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { InputError } from '../../src-shared/errors.ts';

/** One system call reads less than 2 GiB. */
const BYTES_PER_READ = 2 ** 30;

/** Reads by ranges, so a file is never held in memory beside its volume, and never read past its end. */
export class ImageFile {
  readonly path: string;
  readonly size: number;
  readonly #descriptor: number;

  constructor(path: string, descriptor: number) {
    this.path = path;
    this.size = fstatSync(descriptor).size;
    this.#descriptor = descriptor;
  }

  requireRange(offset: number, length: number): void {
    if (offset + length <= this.size) return;
    throw truncated(this.path, `it ends at byte ${this.size}, but has data up to byte ${offset + length}`);
  }

  read(offset: number, length: number): Uint8Array<ArrayBuffer> {
    this.requireRange(offset, length);
    const bytes = new Uint8Array(length);
    this.readInto(bytes, offset);
    return bytes;
  }

  readInto(target: Uint8Array, offset: number): void {
    for (let done = 0; done < target.length;) {
      const length = Math.min(BYTES_PER_READ, target.length - done);
      const count = readSync(this.#descriptor, target, done, length, offset + done);
      if (count === 0) throw truncated(this.path, `it ends at byte ${offset + done}`);
      done += count;
    }
  }
}

export async function withImageFile<T>(path: string, use: (file: ImageFile) => T | Promise<T>): Promise<T> {
  const descriptor = openSync(path, 'r');
  try {
    const file = new ImageFile(path, descriptor);
    if (file.size === 0) throw new InputError(`${path} is empty (0 bytes). Copy or export it again.`);
    return await use(file);
  } finally {
    closeSync(descriptor);
  }
}

export function truncated(path: string, evidence: string): InputError {
  return new InputError(`${path} is truncated: ${evidence}. Copy or export it again.`);
}

export function damaged(path: string, evidence: string): InputError {
  return new InputError(`${path} is damaged: ${evidence}. Copy or export it again.`);
}

export function unsupported(path: string, feature: string): InputError {
  return new InputError(
    `${path} uses ${feature}, which Meniscus cannot read. ` +
      'Save it as an 8-bit or 16-bit TIFF, uncompressed or with LZW or Deflate.',
  );
}

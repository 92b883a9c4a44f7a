import { readSync } from 'node:fs';
import { InputError } from '../../src-shared/errors.ts';

/** One system call reads less than 2 GiB. */
const BYTES_PER_READ = 2 ** 30;
const BYTES_PER_PIECE = 2 ** 20;

/** Reads by ranges, so a file is never held in memory beside its volume, and never read past its end. */
export class ImageFile {
  /** For messages. */
  readonly path: string;
  readonly size: number;
  readonly #descriptor: number;
  readonly #start: number;

  /** An archive's entries are ranges of one scratch file. */
  constructor(path: string, descriptor: number, size: number, start = 0) {
    if (size === 0) throw new InputError(`${path} is empty (0 bytes). Copy or export it again.`);
    this.path = path;
    this.size = size;
    this.#descriptor = descriptor;
    this.#start = start;
  }

  range(path: string, offset: number, length: number): ImageFile {
    this.requireRange(offset, length);
    return new ImageFile(path, this.#descriptor, length, this.#start + offset);
  }

  /** One character a byte, and fewer than `length` at the end of the file. */
  text(offset: number, length: number): string {
    const count = Math.min(length, this.size - offset);
    return count > 0 ? Buffer.from(this.read(offset, count).buffer).toString('latin1') : '';
  }

  *pieces(start = 0, end = this.size): Generator<Uint8Array> {
    this.requireRange(start, end - start);
    for (let at = start; at < end; at += BYTES_PER_PIECE)
      yield this.read(at, Math.min(BYTES_PER_PIECE, end - at));
  }

  /** Where the ASCII text next starts, or -1. */
  indexOf(text: string, from: number): number {
    for (let at = from, step = 4096; at < this.size; at += step, step = Math.min(2 * step, BYTES_PER_PIECE)) {
      const found = this.text(at, step + text.length).indexOf(text);
      if (found >= 0) return at + found;
    }
    return -1;
  }

  requireRange(offset: number, length: number): void {
    if (!(offset >= 0 && length >= 0)) throw damaged(this.path, 'it points outside itself');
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
    this.requireRange(offset, target.length);
    for (let done = 0; done < target.length;) {
      const length = Math.min(BYTES_PER_READ, target.length - done);
      const count = readSync(this.#descriptor, target, done, length, this.#start + offset + done);
      if (count === 0) throw truncated(this.path, `it ends at byte ${offset + done}`);
      done += count;
    }
  }
}

/** Headers should be ASCII, but a µ or an accent arrives in UTF-8 or Latin-1. */
export function decodeText(bytes: Uint8Array | string): string {
  const buffer = typeof bytes === 'string' ? Buffer.from(bytes, 'latin1') : Buffer.from(bytes);
  const utf8 = buffer.toString('utf8');
  return utf8.includes('\ufffd') ? buffer.toString('latin1') : utf8;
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

import type { Chunk } from './chunks.ts';
import { type Page, PREDICTOR } from './page.ts';

/**
 * Turns a chunk's decompressed rows into little-endian values of whole bytes.
 * utif2 is not trusted with this, since it swaps only 16-bit values.
 */
export function toStoredValues(bytes: Uint8Array, page: Page, chunk: Chunk): Uint8Array {
  const { type } = page;
  if (type.bits < 8) return unpackBits(bytes, type.bits, chunk);
  if (page.predictor === PREDICTOR.floatingPoint) return undoFloatPredictor(bytes, type.bytes, chunk);

  if (!page.directory.littleEndian) {
    const view = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    if (type.bytes === 2) view.swap16();
    if (type.bytes === 4) view.swap32();
    if (type.bytes === 8) view.swap64();
  }
  if (page.predictor === PREDICTOR.horizontal) {
    const length = bytes.length / type.bytes;
    const buffer = bytes.buffer as ArrayBuffer;
    const Words = type.bytes === 1 ? Uint8Array : type.bytes === 2 ? Uint16Array : Uint32Array;
    accumulateRows(new Words(buffer, bytes.byteOffset, length), length / chunk.rows, chunk.channels);
  }
  return bytes;
}

/** The first value is in a byte's highest bits, and each row starts a new byte. */
function unpackBits(bytes: Uint8Array, bits: number, chunk: Chunk): Uint8Array {
  const perRow = chunk.width * chunk.channels;
  const values = new Uint8Array(perRow * chunk.rows);
  const mask = (1 << bits) - 1;
  for (let row = 0; row < chunk.rows; row++) {
    const [from, to] = [row * chunk.rowBytes, row * perRow];
    for (let i = 0, bit = 0; i < perRow; i++, bit += bits) {
      values[to + i] = (bytes[from + (bit >>> 3)] >> (8 - bits - (bit & 7))) & mask;
    }
  }
  return values;
}

/** TIFF 6.0 section 14: each value is stored as its difference from the pixel on its left. */
function accumulateRows(
  values: Uint8Array | Uint16Array | Uint32Array,
  perRow: number,
  channels: number,
): void {
  for (let start = 0; start < values.length; start += perRow) {
    for (let i = start + channels; i < start + perRow; i++) values[i] += values[i - channels];
  }
}

/** Predictor 3: a row holds all its highest bytes, then all the next, and is differenced bytewise. */
function undoFloatPredictor(bytes: Uint8Array, size: number, { rowBytes, channels }: Chunk): Uint8Array {
  accumulateRows(bytes, rowBytes, channels);
  const perRow = rowBytes / size;
  const values = new Uint8Array(bytes.length);
  for (let start = 0; start < bytes.length; start += rowBytes) {
    for (let i = 0; i < perRow; i++) {
      for (let byte = 0; byte < size; byte++) {
        values[start + i * size + byte] = bytes[start + (size - 1 - byte) * perRow + i];
      }
    }
  }
  return values;
}

import { damaged, type ImageFile } from '../image-file.ts';
import type { Chunk } from './chunks.ts';
import { decompress } from './decompress.ts';
import type { Page } from './page.ts';
import { toStoredValues } from './stored-values.ts';

/** Fills `plane` with the page's stored values: little-endian, channels interleaved. */
export function decodePage(file: ImageFile, page: Page, chunks: Chunk[], plane: Uint8Array): void {
  for (const chunk of chunks) {
    const encoded = file.read(chunk.offset, chunk.byteCount);
    if (page.reversedBits) reverseBits(encoded);
    const bytes = decompress(encoded, page, chunk);
    const needed = chunk.rows * chunk.rowBytes;
    if (!bytes || bytes.length < needed || bytes.length > chunk.maxRows * chunk.rowBytes) {
      throw damaged(file.path, `the compressed data at byte ${chunk.offset} is truncated or corrupt`);
    }
    place(toStoredValues(bytes.subarray(0, needed), page, chunk), page, chunk, plane);
  }
}

function reverseBits(bytes: Uint8Array): void {
  for (let i = 0; i < bytes.length; i++) {
    let byte = (bytes[i] >> 4) | (bytes[i] << 4);
    byte = ((byte & 0xcc) >> 2) | ((byte & 0x33) << 2);
    bytes[i] = ((byte & 0xaa) >> 1) | ((byte & 0x55) << 1);
  }
}

function place(values: Uint8Array, page: Page, chunk: Chunk, plane: Uint8Array): void {
  const fromStep = chunk.channels * page.type.bytes;
  const toStep = page.channels * page.type.bytes;
  if (fromStep === toStep && chunk.width === page.width) {
    plane.set(values, chunk.y * page.width * toStep);
    return;
  }
  const columns = Math.min(chunk.width, page.width - chunk.x);
  for (let row = 0; row < chunk.rows; row++) {
    const from = row * chunk.width * fromStep;
    const to = ((chunk.y + row) * page.width + chunk.x) * toStep + chunk.firstChannel * page.type.bytes;
    if (fromStep === toStep) {
      plane.set(values.subarray(from, from + columns * fromStep), to);
      continue;
    }
    for (let column = 0; column < columns; column++) {
      for (let byte = 0; byte < fromStep; byte++) {
        plane[to + column * toStep + byte] = values[from + column * fromStep + byte];
      }
    }
  }
}

import { damaged, type ImageFile } from '../image-file.ts';
import { type Area, bandsOf, placeTile } from '../tile.ts';
import type { Chunk } from './chunks.ts';
import { decompress } from './decompress.ts';
import type { Page } from './page.ts';
import { toStoredValues } from './stored-values.ts';
import { COMPRESSION } from './tags.ts';

/** Fills `plane` with the stored values of an area of the page. Only what overlaps the area is read. */
export function decodePage(
  file: ImageFile,
  page: Page,
  chunks: Chunk[],
  area: Area,
  plane: Uint8Array,
): void {
  for (const chunk of chunks.flatMap((whole) => piecesWithin(area, whole, page))) {
    const encoded = file.read(chunk.offset, chunk.byteCount);
    if (page.reversedBits) reverseBits(encoded);
    const bytes = decompress(encoded, page, chunk);
    const needed = chunk.rows * chunk.rowBytes;
    if (!bytes || bytes.length < needed || bytes.length > chunk.maxRows * chunk.rowBytes) {
      throw damaged(file.path, `the compressed data at byte ${chunk.offset} is truncated or corrupt`);
    }
    const values = toStoredValues(bytes.subarray(0, needed), page, chunk);
    placeTile(values, chunk, { area, channels: page.channels, bytes: page.type.bytes }, plane);
  }
}

/** A compressed chunk can only be read whole. Any other is cut down to the area's rows. */
function piecesWithin(area: Area, chunk: Chunk, page: Page): Chunk[] {
  const [top, bottom] = [Math.max(chunk.y, area.y[0]), Math.min(chunk.y + chunk.rows, area.y[1])];
  if (top >= bottom || chunk.x >= area.x[1] || chunk.x + chunk.width <= area.x[0]) return [];
  if (page.compression !== COMPRESSION.none) return [chunk];
  return bandsOf([top, bottom], chunk.rowBytes).map(({ y, rows }) => ({
    ...chunk,
    y,
    rows,
    offset: chunk.offset + (y - chunk.y) * chunk.rowBytes,
    byteCount: rows * chunk.rowBytes,
  }));
}

function reverseBits(bytes: Uint8Array): void {
  for (let i = 0; i < bytes.length; i++) {
    let byte = (bytes[i] >> 4) | (bytes[i] << 4);
    byte = ((byte & 0xcc) >> 2) | ((byte & 0x33) << 2);
    bytes[i] = ((byte & 0xaa) >> 1) | ((byte & 0x55) << 1);
  }
}

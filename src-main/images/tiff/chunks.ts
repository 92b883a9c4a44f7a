import { damaged, truncated } from '../image-file.ts';
import type { Page } from './page.ts';
import { COMPRESSION, TAG } from './tags.ts';

/** A strip or a tile: where it is in the file, and where it goes in the page. */
export interface Chunk {
  offset: number;
  byteCount: number;
  x: number;
  y: number;
  /** Tiles keep their full width past the page's edge. */
  width: number;
  /** The rows that lie inside the page. */
  rows: number;
  /** Those, and any padding rows that may follow. */
  maxRows: number;
  firstChannel: number;
  channels: number;
  rowBytes: number;
}

/** A tile may be larger than a small page, but not by so much that it escapes the memory check. */
const MAX_PADDED_SIDE = 4096;

/** The chunks that cover the page, each known to lie inside the file. */
export function listChunks(page: Page): Chunk[] {
  const { directory } = page;
  const { file } = directory;
  const tiled = directory.fields.has(TAG.tileWidth);
  const width = directory.number(TAG.tileWidth, page.width);
  const maxRows = tiled
    ? directory.number(TAG.tileHeight, 0)
    : Math.min(directory.number(TAG.rowsPerStrip, page.height), page.height);
  const fits = (side: number, pageSide: number): boolean =>
    Number.isInteger(side) && side > 0 && side <= pageSide + MAX_PADDED_SIDE;
  if (!fits(width, page.width) || !fits(maxRows, page.height)) {
    throw damaged(file.path, `a page claims strips or tiles of ${width} × ${maxRows} pixels`);
  }

  const channels = page.planar ? 1 : page.channels;
  const across = Math.ceil(page.width / width);
  const perChannel = across * Math.ceil(page.height / maxRows);
  const count = (perChannel * page.channels) / channels;
  const offsets = directory.numbers(tiled ? TAG.tileOffsets : TAG.stripOffsets);
  const byteCounts = directory.numbers(tiled ? TAG.tileByteCounts : TAG.stripByteCounts);
  const plain = page.compression === COMPRESSION.none;
  if (offsets.length !== count || (byteCounts.length !== count && !(plain && byteCounts.length === 0))) {
    throw damaged(file.path, `a page does not list the ${count} strips or tiles that it needs`);
  }

  const rowBytes = Math.ceil((width * channels * page.type.bits) / 8);
  return offsets.map((offset, index) => {
    const x = (index % across) * width;
    const y = Math.floor((index % perChannel) / across) * maxRows;
    const rows = Math.min(maxRows, page.height - y);
    const stated = byteCounts[index] ?? rows * rowBytes;
    if (![offset, stated].every((value) => Number.isInteger(value) && value > 0)) {
      throw truncated(file.path, 'part of a page was never written');
    }
    if (plain && stated < rows * rowBytes) {
      throw truncated(file.path, `part of a page holds ${stated} bytes of ${rows * rowBytes}`);
    }
    const byteCount = plain ? rows * rowBytes : stated;
    file.requireRange(offset, byteCount);
    const firstChannel = Math.floor(index / perChannel);
    return { offset, byteCount, x, y, width, rows, maxRows, firstChannel, channels, rowBytes };
  });
}

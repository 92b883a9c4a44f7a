import type { BaseDecoder } from 'geotiff';
import type { Chunk } from './chunks.ts';
import { decodeFax } from './fax.ts';
import type { Page } from './page.ts';
import { measureLzw, measurePackBits } from './stream-length.ts';
import { COMPRESSION } from './tags.ts';
import { utifCodecs } from './utif.ts';

let inflater: Promise<BaseDecoder> | undefined;

/** Exactly the bytes that the chunk encodes, or undefined when it is corrupt. */
export async function decompress(
  encoded: Uint8Array<ArrayBuffer>,
  page: Page,
  chunk: Chunk,
): Promise<Uint8Array | undefined> {
  const decodeMeasured = (
    length: number | undefined,
    decode: (target: Uint8Array) => number,
  ): Uint8Array | undefined => {
    if (length === undefined || length > chunk.maxRows * chunk.rowBytes) return undefined;
    const target = new Uint8Array(length);
    return decode(target) >= length ? target : undefined;
  };

  switch (page.compression) {
    case COMPRESSION.none:
      return encoded;
    case COMPRESSION.lzw:
      return decodeMeasured(measureLzw(encoded), (target) =>
        utifCodecs._decodeLZW(encoded, 0, encoded.length, target, 0, 8),
      );
    case COMPRESSION.packBits:
      return decodeMeasured(measurePackBits(encoded, chunk.rows * chunk.rowBytes), (target) =>
        utifCodecs._decodePackBits(encoded, 0, encoded.length, target, 0),
      );
    case COMPRESSION.group3:
    case COMPRESSION.group4:
      return decodeFax(encoded, page, chunk);
    default:
      return inflate(encoded);
  }
}

/** utif2 drops Deflate's checksum, and geotiff verifies it. */
async function inflate(encoded: Uint8Array<ArrayBuffer>): Promise<Uint8Array | undefined> {
  // The layout is only used for predictors, which are undone later.
  const layout = { tileWidth: 1, tileHeight: 1, predictor: 1, bitsPerSample: 8, planarConfiguration: 1 };
  inflater ??= import('geotiff').then(({ getDecoder }) => getDecoder(COMPRESSION.deflate, layout));
  const decoder = await inflater;
  try {
    return new Uint8Array(await decoder.decodeBlock(encoded.buffer));
  } catch {
    return undefined;
  }
}

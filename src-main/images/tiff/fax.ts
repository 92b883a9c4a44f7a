import type { Chunk } from './chunks.ts';
import type { Page } from './page.ts';
import { COMPRESSION } from './tags.ts';
import { utifCodecs } from './utif.ts';

const HIGH_BIT_FIRST = 1;
const TWO_DIMENSIONAL = 1;
/** No valid row comes near this many code bits a pixel. */
const MAX_BITS_PER_PIXEL = 16;
const MAX_FILL_BITS = 1024;

class StopDecoding extends Error {}

/**
 * CCITT Group 3 and 4. utif2 does not say how many rows it found, and slows to a crawl on bad codes, so two
 * of its helpers are watched for the length of this synchronous call: one runs for each row, the other
 * twice for each bit.
 */
export function decodeFax(encoded: Uint8Array, page: Page, chunk: Chunk): Uint8Array | undefined {
  const { width } = chunk;
  const target = new Uint8Array(chunk.rows * chunk.rowBytes);
  const { _writeBits, _findDiff } = utifCodecs;
  let rows = 0;
  let bitsInRow = 0;

  utifCodecs._writeBits = (bits, bytes, bitOffset) => {
    if (bits.length !== width) throw new StopDecoding();
    _writeBits(bits, bytes, bitOffset);
    bitsInRow = 0;
    if (++rows === chunk.rows) throw new StopDecoding();
  };
  utifCodecs._findDiff = (line, x, colour) => {
    bitsInRow += 0.5;
    if (bitsInRow > MAX_BITS_PER_PIXEL * width + MAX_FILL_BITS) throw new StopDecoding();
    return _findDiff(line, x, colour);
  };
  try {
    if (page.compression === COMPRESSION.group4) {
      utifCodecs._decodeG4(encoded, 0, encoded.length, target, 0, width, HIGH_BIT_FIRST);
    } else {
      const twoDimensional = (page.t4Options & TWO_DIMENSIONAL) !== 0;
      utifCodecs._decodeG3(encoded, 0, encoded.length, target, 0, width, HIGH_BIT_FIRST, twoDimensional);
    }
  } catch (error) {
    if (!(error instanceof StopDecoding)) throw error;
  } finally {
    Object.assign(utifCodecs, { _writeBits, _findDiff });
  }
  return rows === chunk.rows ? target : undefined;
}

const LONGEST_CODE = 13;
const FIRST_MAKE_UP = 64;

/** TIFF 6.0 section 10. utif2's own loses its place after a row that ends in a multiple of 64 pixels. */
export function decodeRunLengths(
  encoded: Uint8Array,
  { rows, rowBytes, width }: Chunk,
): Uint8Array | undefined {
  const target = new Uint8Array(rows * rowBytes);
  for (let row = 0, bit = 0; row < rows; row++, bit = 8 * Math.ceil(bit / 8)) {
    for (let x = 0, colour = 0, isOpen = true; x < width || isOpen;) {
      let run: number | undefined;
      for (let code = ''; run === undefined; bit++) {
        if (code.length === LONGEST_CODE || bit >= 8 * encoded.length) return undefined;
        code += (encoded[bit >>> 3] >> (7 - (bit & 7))) & 1;
        run = utifCodecs._lens[colour][code];
      }
      if (x + run > width) return undefined;
      for (const end = x + run; x < end; x++) target[row * rowBytes + (x >> 3)] |= colour << (7 - (x & 7));
      isOpen = run >= FIRST_MAKE_UP;
      if (!isOpen) colour = 1 - colour;
    }
  }
  return target;
}

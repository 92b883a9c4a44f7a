/**
 * Tells an archive bomb from a scan by what comes out of it, which padding cannot hide as it hides the ratio of the
 * two sizes. A bomb is filler: stretches with next to nothing in them, or one pattern over and over. A scan has
 * some too, in its margins and its tight layers, but it has rock between them.
 */
import { deflateRawSync } from 'node:zlib';

const STRETCH_BYTES = 2 ** 20;
const SAMPLE_BYTES = 2 ** 14;
/** The longest pattern that Deflate can repeat. */
const WINDOW_BYTES = 2 ** 15;
/** Places each stretch's sample so that no regular pattern is always missed. */
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** Packed length over length. Segmented sandstone gives about 1/20, and one value repeated 1/500. */
const FILLER_BELOW = 1 / 200;
const NOISE_ABOVE = 0.98;
const MOST_LABEL_BYTES = 64;
/** The bytes of filler that one byte of an image accounts for. */
const EXCUSED = { segmented: 20, grey: 1 };

function distinctBytes(sample: Uint8Array): number {
  const isSeen = new Uint8Array(256);
  for (const byte of sample) isSeen[byte] = 1;
  return isSeen.reduce((count, one) => count + one);
}

function fillerShare(sample: Uint8Array): number {
  const packed = deflateRawSync(sample, { level: 4 }).length / sample.length;
  if (packed < FILLER_BELOW) return 1;
  if (packed > NOISE_ABOVE) return 0;
  return -EXCUSED[distinctBytes(sample) <= MOST_LABEL_BYTES ? 'segmented' : 'grey'];
}

/** Whether the bytes from `start` on are a copy of some that begin a little earlier. */
function isCopy(piece: Uint8Array, start: number): boolean {
  const bytes = Buffer.from(piece.buffer, piece.byteOffset, piece.length);
  const sample = bytes.subarray(start, start + SAMPLE_BYTES);
  return bytes.indexOf(sample, Math.max(0, start - WINDOW_BYTES)) < start;
}

export class FillerGauge {
  /** The filler so far that the rest does not account for. Negative while there is room for more. */
  excessBytes = 0;
  private position = 0;
  private stretch = 0;

  add(piece: Uint8Array): void {
    for (;;) {
      const wanted = Math.floor(STRETCH_BYTES * (this.stretch + ((this.stretch * GOLDEN_RATIO) % 1)));
      if (wanted >= this.position + piece.length) break;
      const within = Math.max(WINDOW_BYTES, wanted - this.position);
      const start = Math.max(0, Math.min(within, piece.length - SAMPLE_BYTES));
      const share = isCopy(piece, start) ? 1 : fillerShare(piece.subarray(start, start + SAMPLE_BYTES));
      this.excessBytes += STRETCH_BYTES * share;
      this.stretch++;
    }
    this.position += piece.length;
  }
}

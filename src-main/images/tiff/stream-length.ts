// utif2 trusts its input: it invents zeros for a cut stream, and a bad LZW code can send it round a
// loop for ever. So each stream is walked first, to learn how many bytes it really encodes.

const CLEAR = 256;
const END = 257;
const FIRST_FREE = 258;
const TABLE_SIZE = 4096;

/** How long each LZW code's string is. Entries from FIRST_FREE on are always written before they are read. */
const stringLengths = new Uint16Array(TABLE_SIZE).fill(1);

/** TIFF 6.0 section 13. Undefined when a code is not yet in the table. */
export function measureLzw(encoded: Uint8Array): number | undefined {
  let total = 0;
  let width = 9;
  let free = FIRST_FREE;
  let previous = -1;
  let pending = 0;
  let pendingBits = 0;
  let started = false;
  for (let at = 0; at < encoded.length; at++) {
    pending = (pending << 8) | encoded[at];
    pendingBits += 8;
    if (pendingBits < width) continue;
    pendingBits -= width;
    const code = (pending >>> pendingBits) & ((1 << width) - 1);

    if (code === CLEAR) {
      if (started && previous < 0) return undefined; // utif2 takes the code after a clear as a literal.
      [started, width, free, previous] = [true, 9, FIRST_FREE, -1];
      continue;
    }
    if (!started) return undefined;
    if (code === END) break;
    if (previous >= 0 && free < TABLE_SIZE) {
      stringLengths[free++] = stringLengths[previous] + 1;
      if (free + 1 === 1 << width && width < 12) width++;
    }
    if (code >= free) return undefined;
    total += stringLengths[code];
    previous = code;
  }
  return total;
}

/** TIFF 6.0 section 9. Stops once `needed` bytes are there, since writers may pad the stream. */
export function measurePackBits(encoded: Uint8Array, needed: number): number | undefined {
  let total = 0;
  let at = 0;
  while (at < encoded.length && total < needed) {
    const header = encoded[at++];
    if (header < 128) {
      total += header + 1;
      at += header + 1;
    } else if (header > 128) {
      total += 257 - header;
      at += 1;
    }
  }
  return at <= encoded.length ? total : undefined;
}

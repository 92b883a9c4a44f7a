/**
 * CCITT run lengths, Group 3 and Group 4 (TIFF 6.0 sections 10 and 11; ITU-T T.4 and T.6), with utif2's code tables.
 * Its own decoders search a whole row for every bit that they read, and do not notice a row that is missing.
 */
import type { Chunk } from './chunks.ts';
import type { Page } from './page.ts';
import { COMPRESSION } from './tags.ts';
import { utifCodecs } from './utif.ts';

const TWO_DIMENSIONAL = 1;
const FIRST_MAKE_UP = 64;
const LONGEST_CODE = 13;
const END_OF_LINE_ZEROS = 11;
const [PASS, HORIZONTAL] = [100, 101];

/** Keyed by a code with a 1 put before it. */
function tableOf(codes: Record<string, number>): Float32Array {
  const table = new Float32Array(2 ** (LONGEST_CODE + 1)).fill(NaN);
  for (const [code, value] of Object.entries(codes)) table[parseInt(`1${code}`, 2)] = value;
  return table;
}

/** For white and for black. */
const RUNS = utifCodecs._lens.map(tableOf);
/** A vertical mode is the shift from the change in the row above. */
// prettier-ignore
const MODES = tableOf({
  '1': 0, '011': 1, '000011': 2, '0000011': 3, '010': -1, '000010': -2, '0000010': -3, '0001': PASS, '001': HORIZONTAL,
});

/** Whatever it reads past the end, or cannot find in a table, is NaN. */
class BitReader {
  private at = 0;
  private readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  bit(): number {
    const at = this.at++;
    return at < 8 * this.bytes.length ? (this.bytes[Math.floor(at / 8)] >> (7 - (at % 8))) & 1 : NaN;
  }

  code(table: Float32Array): number {
    for (let key = 2 + this.bit(); key < table.length; key = 2 * key + this.bit())
      if (!Number.isNaN(table[key])) return table[key];
    return NaN;
  }

  run(colour: number): number {
    for (let total = 0; ;) {
      const length = this.code(RUNS[colour]);
      total += length;
      if (!(length >= FIRST_MAKE_UP)) return total;
    }
  }

  /** With any fill bits before it. */
  skipEndOfLine(): void {
    const start = this.at;
    while (this.bit() === 0);
    if (this.at - start <= END_OF_LINE_ZEROS) this.at = start;
  }

  skipToByte(): void {
    this.at = 8 * Math.ceil(this.at / 8);
  }
}

/** A row is the places where its colour changes, starting from white. Undefined when it is corrupt. */
type Row = number[] | undefined;

function oneDimensionalRow(reader: BitReader, width: number): Row {
  const changes = [];
  let x = 0;
  while (x < width) changes.push((x += reader.run(changes.length % 2)));
  return x === width ? changes : undefined;
}

function twoDimensionalRow(reader: BitReader, width: number, above: number[]): Row {
  const changes: number[] = [];
  for (let x = -1, next = 0; x < width;) {
    const colour = changes.length % 2;
    // The first change above that lies to the right of x, and is to the other colour.
    while (next > 0 && above[next - 1] > x) next--;
    while (next < above.length && (above[next] <= x || next % 2 !== colour)) next++;
    const from = Math.max(x, 0);
    const mode = reader.code(MODES);
    if (mode === PASS) x = above[next + 1] ?? width;
    else if (mode === HORIZONTAL) {
      const middle = from + reader.run(colour);
      changes.push(middle, (x = middle + reader.run(1 - colour)));
    } else changes.push((x = (above[next] ?? width) + mode));
    if (!(x >= from && x <= width)) return undefined;
  }
  return changes;
}

/** A run of no pixels is no change. */
function withoutEmptyRuns(changes: number[]): number[] {
  const kept: number[] = [];
  for (const x of changes) {
    if (kept.at(-1) === x) kept.pop();
    else kept.push(x);
  }
  return kept;
}

export function decodeFax(
  encoded: Uint8Array,
  page: Page,
  { width, rows, rowBytes }: Chunk,
): Uint8Array | undefined {
  const reader = new BitReader(encoded);
  const target = new Uint8Array(rows * rowBytes);
  let above: number[] = [];
  for (let y = 0; y < rows; y++) {
    let isRelative = page.compression === COMPRESSION.group4;
    if (page.compression === COMPRESSION.runLength) reader.skipToByte();
    if (page.compression === COMPRESSION.group3) {
      reader.skipEndOfLine();
      isRelative = (page.t4Options & TWO_DIMENSIONAL) !== 0 && reader.bit() === 0;
    }
    const changes = isRelative ? twoDimensionalRow(reader, width, above) : oneDimensionalRow(reader, width);
    if (!changes) return undefined;
    above = withoutEmptyRuns(changes);
    for (let k = 0; k < above.length; k += 2)
      for (let x = above[k], end = above[k + 1] ?? width; x < end; x++)
        target[y * rowBytes + (x >> 3)] |= 128 >> (x & 7);
  }
  return target;
}

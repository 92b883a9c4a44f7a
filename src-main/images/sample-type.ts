/** The types that values have in files, and how each is held in memory. */
import type { VoxelArray } from '../../src-shared/volume/volume.ts';

export interface SampleType {
  name: string;
  kind: 'uint' | 'int' | 'float';
  /** In the file. */
  bits: number;
  /** In memory: the narrowest array that holds it. Integers of over 32 bits are held as doubles. */
  bytes: number;
  array: ArrayType;
}

interface ArrayType {
  new (buffer: ArrayBuffer): VoxelArray;
  BYTES_PER_ELEMENT: number;
}

const KIND_WORDS = { uint: '', int: ' signed', float: ' float' };
const ARRAYS: Record<SampleType['kind'], ArrayType[]> = {
  uint: [Uint8Array, Uint16Array, Uint32Array, Float64Array],
  int: [Int8Array, Int16Array, Int32Array, Float64Array],
  float: [Float32Array, Float64Array],
};
const EXPONENT_BITS: Record<number, number> = { 16: 5, 24: 7 };

export function findSampleType(kind: SampleType['kind'], bits: number): SampleType | undefined {
  const isKnown = kind === 'float' ? [16, 24, 32, 64].includes(bits) : Number.isInteger(bits) && bits > 0;
  const array = ARRAYS[kind].find(({ BYTES_PER_ELEMENT }) => 8 * BYTES_PER_ELEMENT >= bits);
  if (!isKnown || !array) return undefined;
  return { name: `${bits}-bit${KIND_WORDS[kind]}`, kind, bits, bytes: array.BYTES_PER_ELEMENT, array };
}

/** From a name such as uint16 or Float32, of whole bytes. */
export function typeNamed(name = ''): SampleType | undefined {
  const [, kind, bits] = /^(uint|int|float)(8|16|32|64)$/.exec(name.toLowerCase()) ?? [];
  return kind ? findSampleType(kind as SampleType['kind'], Number(bits)) : undefined;
}

export function swapBytes(bytes: Uint8Array, size: number): void {
  const view = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (size === 2) view.swap16();
  else if (size === 4) view.swap32();
  else if (size === 8) view.swap64();
  else if (size > 1) for (let at = 0; at < bytes.length; at += size) bytes.subarray(at, at + size).reverse();
}

function narrowFloat(word: number, bits: number): number {
  const fractionBits = bits - 1 - EXPONENT_BITS[bits];
  const top = 2 ** EXPONENT_BITS[bits] - 1;
  const [exponent, fraction] = [(word >> fractionBits) & top, (word % 2 ** fractionBits) / 2 ** fractionBits];
  const sign = word >> (bits - 1) ? -1 : 1;
  if (exponent === top) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? 1 + fraction : fraction) * 2 ** (Math.max(exponent, 1) - (top >> 1));
}

/** From little-endian values of whole bytes. Those that have an array of their own are not copied. */
export function inMemoryForm(bytes: Uint8Array, type: SampleType): Uint8Array {
  const { kind, bits } = type;
  const size = bits / 8;
  if (size === type.bytes && (size < 8 || kind === 'float')) return bytes;
  const view = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const values = new type.array(new ArrayBuffer((bytes.length / size) * type.bytes));
  const lowBytes = size > 4 ? 4 : 0;
  for (let i = 0, at = 0; i < values.length; i++, at += size) {
    const high =
      kind === 'int'
        ? view.readIntLE(at + lowBytes, size - lowBytes)
        : view.readUIntLE(at + lowBytes, size - lowBytes);
    if (kind === 'float') values[i] = narrowFloat(high, bits);
    else values[i] = lowBytes ? high * 2 ** 32 + view.readUInt32LE(at) : high;
  }
  return new Uint8Array(values.buffer);
}

/** Integers whose highest bit comes first, in rows that each start a new byte. */
export function unpackBits(
  bytes: Uint8Array,
  type: SampleType,
  perRow: number,
  rowBytes: number,
): Uint8Array {
  const { bits, kind } = type;
  const rows = bytes.length / rowBytes;
  const values = new type.array(new ArrayBuffer(rows * perRow * type.bytes));
  const mask = (1 << bits) - 1;
  for (let row = 0; row < rows; row++) {
    const [from, to] = [row * rowBytes, row * perRow];
    if (8 % bits === 0 && kind === 'uint') {
      for (let i = 0, bit = 0; i < perRow; i++, bit += bits)
        values[to + i] = (bytes[from + (bit >>> 3)] >> (8 - bits - (bit & 7))) & mask;
      continue;
    }
    const bitAt = (bit: number): number => (bytes[from + (bit >>> 3)] >> (7 - (bit & 7))) & 1;
    for (let i = 0, bit = 0; i < perRow; i++) {
      let value = kind === 'int' ? 0 - bitAt(bit++) : bitAt(bit++);
      for (let left = bits - 1; left > 0; left--) value = 2 * value + bitAt(bit++);
      values[to + i] = value;
    }
  }
  return new Uint8Array(values.buffer);
}

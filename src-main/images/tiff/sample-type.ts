import type { VoxelArray } from '../../../src-shared/volume/volume.ts';

export interface SampleType {
  name: string;
  /** In the file. */
  bits: number;
  /** In memory, where a value of 1, 2 or 4 bits takes a byte. */
  bytes: number;
  array: new (buffer: ArrayBuffer) => VoxelArray;
}

/** By SampleFormat; 4 is "undefined", which readers take as unsigned. */
const FORMAT_NAMES: Record<number, string> = { 1: '', 2: ' signed', 3: ' float', 4: '' };

const ARRAYS: Record<string, SampleType['array'] | undefined> = {
  '1-bit': Uint8Array,
  '2-bit': Uint8Array,
  '4-bit': Uint8Array,
  '8-bit': Uint8Array,
  '16-bit': Uint16Array,
  '32-bit': Uint32Array,
  '8-bit signed': Int8Array,
  '16-bit signed': Int16Array,
  '32-bit signed': Int32Array,
  '32-bit float': Float32Array,
  '64-bit float': Float64Array,
};

export function sampleTypeName(bits: number, format: number): string {
  return `${bits}-bit${FORMAT_NAMES[format] ?? ' complex'}`;
}

export function findSampleType(bits: number, format: number): SampleType | undefined {
  const name = sampleTypeName(bits, format);
  const array = ARRAYS[name];
  return array && { name, bits, bytes: Math.ceil(bits / 8), array };
}

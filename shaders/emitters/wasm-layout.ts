import { fieldBytes, LANES } from '../language/field.ts';
import type { Extents, Field } from '../language/field.ts';

export const VECTOR_BYTES = 4 * LANES;
export const PAGE_BYTES = 65536;

/** 2 GiB, so that every address is a positive i32. */
export const MAX_PAGES = 32768;

/** Room for parameters and constants, each repeated across a vector. */
export const POOL_BYTES = 16384;

/** Each thread's room for sums. */
const SCRATCH_BYTES = 1024;

/** Where one slab's data lies in its WebAssembly memory: the pool, then scratch, then the fields. */
export interface WasmLayout {
  extents: Extents;
  parameters: string[];
  fieldOffsets: Map<Field, number>;
  pages: number;
}

export function layOutMemory(
  fields: Field[],
  parameters: string[],
  extents: Extents,
  threads: number,
): WasmLayout {
  const fieldOffsets = new Map<Field, number>();
  let offset = scratchOffset(threads);
  for (const field of fields) {
    fieldOffsets.set(field, offset);
    offset += Math.ceil(fieldBytes(field, extents) / 64) * 64;
  }
  return { extents, parameters, fieldOffsets, pages: Math.ceil(offset / PAGE_BYTES) };
}

export function scratchOffset(thread: number): number {
  return POOL_BYTES + thread * SCRATCH_BYTES;
}

/**
 * A packed field keeps each site's components together, so one load brings four of a neighbour's. Any other
 * keeps blocks of four sites together, one vector a component, so a kernel streams through a single array.
 */
export function componentBytes(field: Field): number {
  return field.packed ? 4 : VECTOR_BYTES;
}

/** The byte offset within a field, where `index` counts from the start of its extent. */
export function byteOffset(field: Field, index: number, component: number): number {
  const inBlock = field.packed ? 0 : index & (LANES - 1);
  return 4 * (field.components * (index - inBlock) + inBlock) + component * componentBytes(field);
}

import { LANES } from '../language/field.ts';
import type { Extents, Field } from '../language/field.ts';
import type { Kernel } from '../language/kernel.ts';
import { resourcesOf } from '../language/schedule.ts';

export const VECTOR_BYTES = 4 * LANES;
export const PAGE_BYTES = 65536;

/** 2 GiB, so that every address is a positive i32. */
export const MAX_PAGES = 32768;

/** Room for parameters and constants, each repeated across a vector. */
export const POOL_BYTES = 16384;

/** Each thread's room for sums. */
const SCRATCH_BYTES = 1024;

/** Where one field lies. */
export interface Placement {
  offset: number;
  /** From one site's word to the next site's, within a block. */
  laneBytes: number;
  componentBytes: number;
  /** Over a whole block, for each of its sites. */
  siteBytes: number;
  /** The two fields whose words alternate here. */
  twins?: [Field, Field];
}

/** Where one slab's data lies in its WebAssembly memory: the pool, then scratch, then the fields. */
export interface WasmLayout {
  extents: Extents;
  parameters: string[];
  placements: Map<Field, Placement>;
  /** Tables hold site numbers times this power of two, which makes them addresses in the field most gathered. */
  siteScale: number;
  pages: number;
}

/**
 * A packed field keeps each site's components together, so one load brings four of a neighbour's. Any other
 * keeps blocks of four sites together, one vector a component, so a kernel streams through a single array.
 * Twins alternate word by word, so one scattered load brings both.
 */
function strides({ packed, components }: Field, width: number): Omit<Placement, 'offset'> {
  const siteBytes = 4 * width * components;
  return packed
    ? { laneBytes: siteBytes, componentBytes: 4, siteBytes }
    : { laneBytes: 4 * width, componentBytes: VECTOR_BYTES * width, siteBytes };
}

/** Reads at ghosts run on into the fields that follow. Integers there would pass for subnormal floats, which are slow. */
const rankOf = ({ type, isReadAtGhosts }: Field): number => (type === 'i32' ? 0 : isReadAtGhosts ? 1 : 2);

export function layOutMemory(kernels: Kernel[], extents: Extents, threads: number): WasmLayout {
  const { fields, parameters } = resourcesOf(kernels);
  const placements = new Map<Field, Placement>();
  let offset = scratchOffset(threads);
  let lastRead = 0;
  for (const field of fields.filter(({ twinOf }) => !twinOf).sort((a, b) => rankOf(a) - rankOf(b))) {
    const twin = fields.find(({ twinOf }) => twinOf === field);
    const placement: Placement = { offset, ...strides(field, twin ? 2 : 1), twins: twin && [field, twin] };
    placements.set(field, placement);
    if (twin) placements.set(twin, { ...placement, offset: offset + 4 });
    if (field.isReadAtGhosts)
      lastRead = Math.max(lastRead, offset + placement.siteBytes * extents.sites.count);
    offset += Math.ceil((placement.siteBytes * extents[field.extent].count) / 64) * 64;
  }
  const sizes = fields.flatMap(({ extent, components }) => (extent === 'sites' ? [4 * components] : []));
  const siteScale = sizes.find((bytes) => Number.isInteger(Math.log2(bytes))) ?? 4;
  return {
    extents,
    parameters,
    placements,
    siteScale,
    pages: Math.ceil(Math.max(offset, lastRead) / PAGE_BYTES),
  };
}

export function placementOf({ placements }: WasmLayout, field: Field): Placement {
  const placement = placements.get(field);
  if (!placement) throw new Error(`No kernel uses the field ${field.name}.`);
  return placement;
}

export function scratchOffset(thread: number): number {
  return POOL_BYTES + thread * SCRATCH_BYTES;
}

/** The byte offset within a field, where `index` counts from the start of its extent. */
export function byteOffset(
  { laneBytes, componentBytes, siteBytes }: Placement,
  index: number,
  component: number,
): number {
  const inBlock = index & (LANES - 1);
  return siteBytes * (index - inBlock) + laneBytes * inBlock + component * componentBytes;
}

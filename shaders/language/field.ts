/**
 * The sites of a slab are numbered: pore cells first, then the two classes of ghost (solid voxels that a
 * stencil reaches), then one void site that always holds zero. An extent is a run of those numbers.
 */
export const EXTENTS = ['cells', 'narrowGhosts', 'wideGhosts', 'sites'] as const;
export type Extent = (typeof EXTENTS)[number];
export type Extents = Record<Extent, { first: number; count: number }>;

/** Every run of sites starts and ends on a multiple of this, so that SIMD needs no remainder loop. */
export const LANES = 4;

export type StoredType = 'f32' | 'i32';

/** Numbers stored for each site of an extent. Each back end lays them out as suits it. */
export interface Field<T extends StoredType = StoredType> {
  name: string;
  type: T;
  components: number;
  extent: Extent;
  /** A hint that neighbours read all the components together. Kernels must store them all at once. */
  packed?: boolean;
  /** A hint that this is read and written wherever a field of the same shape is. Kernels must store both. */
  twinOf?: Field;
  /** It is gathered at ghosts too, which it has no values for. What is read there means nothing. */
  isReadAtGhosts?: boolean;
  /** A hint that it holds site numbers. */
  holdsSites?: boolean;
}

export function fieldBytes(field: Field, extents: Extents): number {
  return 4 * field.components * extents[field.extent].count;
}

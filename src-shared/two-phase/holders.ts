/** The ways in which a sample is mounted. */
import type { SpanningPores } from '../geometry/connectivity.ts';
import type { Domain } from '../lattice/domain.ts';
import { bulkVolume } from '../morphology/bulk.ts';
import type { Planes } from '../solver/routines.ts';

export interface Holder {
  kind: 'buffers' | 'plates' | 'mirror';
  pores: SpanningPores;
  domain: Domain;
  /** The voxels of a plane, which a buffer fills. */
  area: number;
  /** The sample's cross-section, rock included. Of a plug, it is less than `area`. */
  section: number;
  inlet: Planes;
  sample: Planes;
  outlet: Planes;
  /** The plane of the sample that a plane of the domain holds; null at the ends. */
  planeAt(z: number): number | null;
}

/** Long enough to hold a meniscus clear of the plate. */
export const PLATE_VOXELS = 4;

function planeOf({ dimensions: [nx, ny], pore }: SpanningPores, z: number): Uint8Array {
  return pore.subarray(nx * ny * z, nx * ny * (z + 1));
}

function mount(
  kind: Holder['kind'],
  pores: SpanningPores,
  [before, after]: [number, number],
  poreAt: (z: number) => Uint8Array,
): Holder {
  const [nx, ny, nz] = pores.dimensions;
  const length = before + nz + after;
  const pore = new Uint8Array(nx * ny * length);
  for (let z = 0; z < length; z++) pore.set(poreAt(z - before), nx * ny * z);
  const ends = kind === 'mirror' ? 'periodic' : 'walls';
  return {
    kind,
    pores,
    domain: { dimensions: [nx, ny, length], pore, looped: pores.looped, ends },
    area: nx * ny,
    section: bulkVolume(pores) / nz,
    inlet: [0, before],
    sample: [before, before + nz],
    outlet: [before + nz, length],
    planeAt(z) {
      if (z >= before && z < before + nz) return z - before;
      return kind === 'mirror' ? length - 1 - z : null;
    },
  };
}

/** For a flood: an open buffer at each end. */
export function betweenBuffers(pores: SpanningPores, bufferVoxels: number): Holder {
  const [nx, ny, nz] = pores.dimensions;
  const open = new Uint8Array(nx * ny).fill(1);
  return mount('buffers', pores, [bufferVoxels, bufferVoxels], (z) =>
    z >= 0 && z < nz ? planeOf(pores, z) : open,
  );
}

/** Each pore mouth runs straight on to a plate, so that fluid in one cannot block the others. */
export function betweenPlates(pores: SpanningPores): Holder {
  const last = pores.dimensions[2] - 1;
  return mount('plates', pores, [PLATE_VOXELS, PLATE_VOXELS], (z) =>
    planeOf(pores, Math.min(last, Math.max(0, z))),
  );
}

/** The sample and its mirror image make a loop with no ends, and with the sample's own permeability. */
export function besideMirror(pores: SpanningPores): Holder {
  const nz = pores.dimensions[2];
  return mount('mirror', pores, [0, nz], (z) => planeOf(pores, z < nz ? z : 2 * nz - 1 - z));
}

/** The cells of a holder, without making it. */
export function cellsIn(kind: Holder['kind'], pores: SpanningPores, bufferVoxels: number): number {
  const [nx, ny, nz] = pores.dimensions;
  if (kind === 'mirror') return 2 * pores.count;
  if (kind === 'buffers') return pores.count + 2 * bufferVoxels * nx * ny;
  const mouths = [0, nz - 1].map((z) => planeOf(pores, z).reduce((count, isPore) => count + isPore, 0));
  return pores.count + PLATE_VOXELS * (mouths[0] + mouths[1]);
}

/** Spreads a map of the sample over the domain. */
export function overDomain(
  holder: Holder,
  map: Uint8Array,
  [atInlet, atOutlet]: number[] = [0, 0],
): Uint8Array {
  const { area, domain } = holder;
  const values = new Uint8Array(domain.pore.length);
  for (let z = 0; z < domain.dimensions[2]; z++) {
    const plane = holder.planeAt(z);
    if (plane !== null) values.set(map.subarray(area * plane, area * (plane + 1)), area * z);
    else values.fill(z < holder.sample[0] ? atInlet : atOutlet, area * z, area * (z + 1));
  }
  return values;
}

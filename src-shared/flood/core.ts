import type { SpanningPores } from '../geometry/connectivity.ts';
import type { Domain } from '../lattice/domain.ts';
import type { Planes } from '../solver/routines.ts';

/** The sample in its core holder: an open buffer at each end, closed by a wall that moves with the flow. */
export interface Core {
  pores: SpanningPores;
  domain: Domain;
  /** Of a cross-section, rock included. */
  area: number;
  inlet: Planes;
  sample: Planes;
  outlet: Planes;
}

export function coreCells({ dimensions: [nx, ny], count }: SpanningPores, bufferVoxels: number): number {
  return count + 2 * bufferVoxels * nx * ny;
}

export function mountCore(pores: SpanningPores, bufferVoxels: number): Core {
  const [nx, ny, nz] = pores.dimensions;
  const length = nz + 2 * bufferVoxels;
  const pore = new Uint8Array(nx * ny * length).fill(1);
  pore.set(pores.pore, nx * ny * bufferVoxels);
  return {
    pores,
    domain: { dimensions: [nx, ny, length], pore, looped: pores.looped, ends: 'walls' },
    area: nx * ny,
    inlet: [0, bufferVoxels],
    sample: [bufferVoxels, bufferVoxels + nz],
    outlet: [bufferVoxels + nz, length],
  };
}

import { freeEnergy } from '../../shaders/models/free-energy.ts';
import type { Domain } from '../lattice/domain.ts';
import { withSolver } from '../solver/compute.ts';
import type { Compute } from '../solver/compute.ts';
import { readFlow, setFluids, writePhase } from '../two-phase/free-energy.ts';
import type { Flow, FreeEnergySolver, LatticeFluids } from '../two-phase/free-energy.ts';
import { atVoxel, maskOf } from './shapes.ts';

/** a = κ = 0.0124, which gives the tension of Alpak 2019's micromodel. */
export const REFERENCE_FLUIDS: LatticeFluids = {
  tension: (Math.sqrt(8) / 3) * 0.0124,
  interfaceWidth: 1,
  mobility: 2,
  waterViscosity: 1 / 6,
  oilViscosity: 1 / 6,
  contactAngleDeg: 90,
};

/** A two-dimensional set-up: a lattice one cell thick in x, with any flow along z. */
export interface Sheet {
  size: [y: number, z: number];
  isPore?: (y: number, z: number) => boolean;
  /** Neutral walls close y. Otherwise it wraps around. */
  sealed?: boolean;
  ends?: Domain['ends'];
  fluids: Partial<LatticeFluids>;
  /** The distance to the starting interface, positive in water. */
  waterDepth: (y: number, z: number) => number;
}

/** Each field is indexed by y + ny z. */
export type Observe = () => Promise<Flow>;

export function withSheet<T>(
  compute: Compute,
  { size: [ny, nz], isPore = () => true, sealed = false, ends = 'periodic', fluids, waterDepth }: Sheet,
  use: (solver: FreeEnergySolver, observe: Observe) => Promise<T>,
): Promise<T> {
  const mask = maskOf([1, ny, nz], (_, y, z) => isPore(y, z));
  const all = { ...REFERENCE_FLUIDS, ...fluids };
  return withSolver(compute, freeEnergy, { ...mask, looped: [true, !sealed], ends }, async (solver) => {
    setFluids(solver, all);
    const width = Math.SQRT2 * all.interfaceWidth;
    writePhase(
      solver,
      atVoxel(mask.dimensions, (_, y, z) => Math.tanh(waterDepth(y, z) / width)),
    );
    await solver.start();
    return use(solver, () => readFlow(solver));
  });
}

export function sequence(count: number): number[] {
  return Array.from({ length: count }, (_, k) => k);
}

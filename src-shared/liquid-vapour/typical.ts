import type { Domain } from '../lattice/domain.ts';
import type { Compute } from '../solver/compute.ts';
import { atVoxel } from '../validation/shapes.ts';
import type { AtCentre } from '../validation/shapes.ts';
import { profileOf, withVessel } from './fluid.ts';
import type { FluidSolver } from './fluid.ts';
import { rockSubstance } from './presets.ts';
import type { PresetName } from './presets.ts';
import { underReservoir } from './rock-fluid.ts';

/** Lends a preset's solver as a study runs it, to be timed. `depth` is positive in the liquid. */
export function withTypicalSolver<T>(
  compute: Compute,
  name: PresetName,
  domain: Domain,
  depth: AtCentre<number>,
  use: (solver: FluidSolver) => Promise<T>,
): Promise<T> {
  return withVessel(compute, rockSubstance(name).model(true), domain, async ({ solver, fill }) => {
    const { fluid, parameters } = underReservoir(name, 40, 0.1);
    solver.set(parameters);
    await fill(atVoxel(domain.dimensions, (...at) => profileOf(fluid, depth(...at))));
    return use(solver);
  });
}

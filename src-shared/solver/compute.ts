import type { Model } from '../../shaders/models/model.ts';
import type { Backend } from '../backends/backend.ts';
import type { Domain } from '../lattice/domain.ts';
import { planLattice } from '../lattice/pore-lattice.ts';
import { Solver } from './solver.ts';

/** Where a solver runs. */
export interface Compute {
  backend: Backend;
  /** At least this many slabs. More are used when the back end's limits call for them. */
  slabs?: number;
}

/** Lends a solver to `use`, and frees its memory afterwards. */
export async function withSolver<P extends string, A extends string, S extends string, T>(
  { backend, slabs }: Compute,
  model: Model<P, A, S>,
  domain: Domain,
  use: (solver: Solver<P, A, S>) => Promise<T>,
): Promise<T> {
  const solver = await Solver.create(backend, model, planLattice(domain, model, backend, slabs));
  try {
    return await use(solver);
  } finally {
    solver.destroy();
  }
}

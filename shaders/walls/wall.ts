import type { Forced } from '../forcing/schemes.ts';
import type { Real } from '../language/expression.ts';
import type { Lattice } from '../lattices/lattice.ts';
import type { GhostClass } from './ghosts.ts';

/** The walls of a pseudopotential model. Solid voxels always bounce populations back half-way. */
export interface Wall {
  /** The densities that a solid voxel shows, from the mean of what the cells beside it show. */
  ghost(ghosts: GhostClass, means: Real[]): Real[];
  /** `ghost` takes and gives potentials, in place of densities. */
  takesPotentials?: boolean;
  /** For cells that hold some solid: the densities that they show, */
  shown?(densities: Real[]): Real[];
  /** what becomes of one component's collision, */
  blend?(lattice: Lattice, f: Real[], collided: Real[], states: Forced, tau: Real): Real[];
  /** and the share of their velocity that is flow. */
  flowShare?: Real;
}

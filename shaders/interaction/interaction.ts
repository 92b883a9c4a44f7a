/** Strengths follow one convention: F = −G ψ(x) Σ w ψ′(x + e) e, with Σ w e_x² = 1/3. */
import type { Real } from '../language/expression.ts';
import type { Vector } from '../language/vector.ts';
import type { Lattice } from '../lattices/lattice.ts';

/** Σ w ψ(x + e) e over a stencil, for ψ as a function of the potentials that a site shows. */
export type Pull = (stencil: Lattice, of: (potentials: Real[]) => Real) => Vector;

export interface Interaction {
  /** The links that it needs. Their first directions are those of the scheme's lattice. */
  links: Lattice;
  /** What a site shows its neighbours. The densities come first, unless the wall `takesPotentials`. */
  potentials(densities: Real[]): Real[];
  /** The same for a solid voxel, where that differs. `beside` is what it would show if it were neutral. */
  inWall?(densities: Real[], beside: Real[]): Real[];
  /** On each component. */
  forces(potentials: Real[], pull: Pull): Vector[];
  /** What it adds to the ideal pressure, away from interfaces. */
  pressure(potentials: Real[]): Real;
}

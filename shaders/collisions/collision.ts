import type { Forced } from '../forcing/schemes.ts';
import type { Real } from '../language/expression.ts';
import type { Lattice } from '../lattices/lattice.ts';

/** Collides one component's populations. `omega` is the rate of the shear stresses. */
export type Collision = (lattice: Lattice, f: Real[], states: Forced, omega: Real) => Real[];

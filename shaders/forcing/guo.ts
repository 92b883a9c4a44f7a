import type { Distribution } from '../collisions/moments.ts';
import { stokesEquilibrium } from '../equilibria/hydrodynamic.ts';
import { mul, sub } from '../language/arithmetic.ts';
import { dot } from '../language/vector.ts';
import type { Vector } from '../language/vector.ts';
import type { Lattice } from '../lattices/lattice.ts';

/** F_i = w_i e·F, the force term that goes with the Stokes equilibrium. */
export function stokesForce(lattice: Lattice, force: Vector): Distribution {
  return stokesEquilibrium(lattice, 0, force);
}

/** F_i = w_i [e·F + 3 (e·u)(e·F) − u·F] (Alpak 2019, eq. 24). Its moments are 0, F and uF + Fu. */
export function guoForce(lattice: Lattice, force: Vector, u: Vector): Distribution {
  return (i) => {
    const e = lattice.velocities[i];
    const work = sub(mul(1 / lattice.soundSpeedSquared, dot(e, u), dot(e, force)), dot(u, force));
    return stokesEquilibrium(lattice, work, force)(i);
  };
}

import { add, mul, square } from '../language/arithmetic.ts';
import type { Scalar } from '../language/expression.ts';
import { dot } from '../language/vector.ts';
import type { Vector } from '../language/vector.ts';
import type { Distribution } from '../collisions/moments.ts';
import { linkWeight } from '../lattices/lattice.ts';
import type { Lattice } from '../lattices/lattice.ts';

/** w_i (p + e·u): creeping flow, which is exactly linear in the drive. */
export function stokesEquilibrium(lattice: Lattice, pressure: Scalar, u: Vector): Distribution {
  return (i) => ({
    even: mul(linkWeight(lattice, i), pressure),
    odd: mul(linkWeight(lattice, i), dot(lattice.velocities[i], u)),
  });
}

/** w_i (p + z_i), with z_i = e·u + (3/2)(e·u)² − u²/2 on lattices with c_s² = 1/3. */
export function inertialEquilibrium(lattice: Lattice, pressure: Scalar, u: Vector): Distribution {
  const isotropic = add(pressure, mul(-0.5, dot(u, u)));
  return (i) => {
    const inertia = mul(0.5 / lattice.soundSpeedSquared, square(dot(lattice.velocities[i], u)));
    return stokesEquilibrium(lattice, add(isotropic, inertia), u)(i);
  };
}

/** Partial bounce-back: a grey cell reflects a share of its populations and collides the rest. */
import { add, mul, sub } from '../language/arithmetic.ts';
import { named } from '../language/expression.ts';
import type { Real, Scalar } from '../language/expression.ts';
import type { Field } from '../language/field.ts';
import type { Lattice } from '../lattices/lattice.ts';

/** n_s, which is 0 in open pore. It is not the solid fraction. */
export const bounceFraction: Field<'f32'> = {
  name: 'bounceFraction',
  type: 'f32',
  components: 1,
  extent: 'cells',
};

/** Lautenschlaeger 2022, eq. 2, solved for n_s. The permeability is in voxel². */
export function bounceFractionOf(permeability: number, viscosity: number): number {
  return viscosity / (viscosity + 2 * permeability);
}

/** 1 − n_s, which also scales the velocity that a grey cell reports (eq. 7). */
export function collidingFraction(fraction: Scalar): Real {
  return named('colliding', sub(1, fraction));
}

/** Eq. 1. What is reflected is `f`, as it was before the collision. */
export function partlyBounced(lattice: Lattice, f: Real[], collided: Real[], fraction: Scalar): Real[] {
  const colliding = collidingFraction(fraction);
  return collided.map((value, i) => add(mul(colliding, value), mul(fraction, f[lattice.opposite[i]])));
}

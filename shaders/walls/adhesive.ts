/** The wall of Gong and Cheng 2012. It lays dense or thin films on the solid, so studies use `adsorbingWall`. */
import type { Cohesion } from '../interaction/cohesion.ts';
import { add, indicator, less, min, mul } from '../language/arithmetic.ts';
import { parameters } from '../language/expression.ts';
import { vector } from '../language/vector.ts';
import type { Wall } from './wall.ts';

export const { adhesion } = parameters('adhesion');

/**
 * Solid shows ψ = 0; the paper does not say what it takes. A constant would leave the ghosts' tables with no kernel,
 * and so with no memory, when the solver fills them.
 */
export const emptyWall: Wall = { takesPotentials: true, ghost: (_, [psi]) => [min(psi, 0)] };

/** Eq. 30 and 31, for `emptyWall`: the solid attracts outside the blend, like a fluid whose ψ is `adhesion`. */
export function withAdhesion(cohesion: Cohesion): Cohesion {
  return {
    ...cohesion,
    forces(own, pull) {
      const [force] = cohesion.forces(own, pull);
      const toSolid = pull(cohesion.links, ([psi]) => indicator(less(psi, 1e-20)));
      return [vector((axis) => add(force[axis], mul(3, adhesion, own[0], toSolid[axis])))];
    },
  };
}

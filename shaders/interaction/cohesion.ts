/** One substance draws itself together. A site shows its ψ alone. */
import { add, mul, square, sub, sum } from '../language/arithmetic.ts';
import { named, parameters } from '../language/expression.ts';
import type { Real } from '../language/expression.ts';
import { vector } from '../language/vector.ts';
import { D3Q19 } from '../lattices/d3q19.ts';
import { linkWeight } from '../lattices/lattice.ts';
import type { EquationOfState } from './equations-of-state.ts';
import type { Interaction } from './interaction.ts';

export const isotherm = parameters('thermal', 'attraction');

export interface Cohesion extends Interaction {
  /** Its share of the pressure across an interface, which unlike the bulk pressure is uniform in a flat one. */
  normalPressure(potentials: Real[], shownAlong: (i: number) => Real[]): Real;
}

/** Gong and Cheng 2012, eq. 16. With β = 1 it is Shan and Chen's force, and Li 2019, eq. 15. */
export function blendedCohesion(equation: EquationOfState, beta: number): Cohesion {
  return {
    links: D3Q19,
    potentials: ([density]) => [equation.potential(density, isotherm)],
    forces([psi], pull) {
      const linear = pull(D3Q19, (shown) => shown[0]);
      const squared = pull(D3Q19, (shown) => square(shown[0]));
      return [vector((axis) => add(mul(3 * beta, psi, linear[axis]), mul(1.5 * (1 - beta), squared[axis])))];
    },
    pressure: ([psi]) => mul(-0.5, square(psi)),
    normalPressure([psi], shownAlong) {
      // Half the Laplacian: in one dimension, how far the mean of the two neighbours lies above the site.
      const rise = (of: (value: Real) => Real): Real =>
        named(
          'rise',
          sum(D3Q19.moving.map((i) => mul(linkWeight(D3Q19, i), sub(of(shownAlong(i)[0]), of(psi))))),
        );
      const linear = rise((value) => value);
      return mul(-0.5, add(square(psi), mul(beta, psi, linear), mul((1 - beta) / 2, rise(square))));
    },
  };
}

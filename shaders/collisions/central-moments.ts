import { add, mul, sub } from '../language/arithmetic.ts';
import { named } from '../language/expression.ts';
import type { Real, Scalar } from '../language/expression.ts';
import type { Collision } from './collision.ts';
import {
  cubicOf,
  deviatorOf,
  equilibriumOf,
  heatFluxOf,
  keptAt,
  monomialsOf,
  populationsOf,
} from './monomials.ts';
import type { Pairwise } from './monomials.ts';

/**
 * Gharibi 2020, eq. 13 to 18, on D3Q19: the shear stresses about the common velocity relax at ω, and every other
 * central moment at 1. A `thirdRate` other than 1 keeps the third ones too. For exact-difference forcing.
 */
export function centralMoments(thirdRate: (omega: Real) => Scalar): Collision {
  return (_, f, { target, reference }, omega) => {
    const m = monomialsOf(f);
    const u = reference.velocity;
    const drift = m.momentum.map((j, a) => named('drift', sub(j, reference.momentum[a])));
    const central: Pairwise = (a, b) =>
      named(
        'central',
        sub(m.second(a, b), add(reference.flux(a, b), mul(drift[a], u[b]), mul(drift[b], u[a]))),
      );
    const before: Pairwise = (a, b) => named('shear', deviatorOf(central)(Math.min(a, b), Math.max(a, b)));
    const shear: Pairwise = (a, b) => named('keptShear', mul(keptAt(omega), before(a, b)));
    const carried = (tensor: Pairwise, a: number, b: number): Real =>
      add(mul(tensor(a, a), u[b]), mul(2, tensor(a, b), u[a]));
    const third: Pairwise = (a, b) =>
      sub(heatFluxOf(m)(a, b), add(cubicOf(reference)(a, b), carried(before, a, b)));
    const to = equilibriumOf(m.density, target);
    return populationsOf({
      ...to,
      second: (a, b) => add(to.second(a, b), shear(a, b)),
      third: (a, b) =>
        add(
          to.third(a, b),
          cubicOf(target)(a, b),
          carried(shear, a, b),
          mul(keptAt(thirdRate(omega)), third(a, b)),
        ),
      fourth: (a, b) =>
        add(
          to.fourth(a, b),
          mul(cubicOf(target)(a, b), target.velocity[b]),
          mul(carried(shear, a, b), u[b]),
          mul(carried(shear, b, a), u[a]),
        ),
    });
  };
}

import { add, mul, sub } from '../language/arithmetic.ts';
import { named } from '../language/expression.ts';
import type { Real, Scalar } from '../language/expression.ts';
import type { Collision } from './collision.ts';
import {
  cubicOf,
  equilibriumOf,
  heatFluxOf,
  keptAt,
  monomialsOf,
  populationsOf,
  stressOf,
} from './monomials.ts';

/**
 * Otomo 2016, eq. 10 and 11: the populations are rebuilt from the third-order equilibrium and the momentum flux.
 * A `thirdRate` other than 1 keeps the third Hermite moments too.
 */
export function regularised(thirdRate: (omega: Real) => Scalar): Collision {
  return (_, f, { target, reference }, omega) => {
    const m = monomialsOf(f);
    const stress = stressOf(m, reference);
    const to = equilibriumOf(m.density, {
      momentum: target.momentum,
      flux: (a, b) => named('flux', add(target.flux(a, b), mul(keptAt(omega), stress(a, b)))),
    });
    return populationsOf({
      ...to,
      third: (a, b) =>
        add(
          to.third(a, b),
          cubicOf(target)(a, b),
          mul(keptAt(thirdRate(omega)), sub(heatFluxOf(m)(a, b), cubicOf(reference)(a, b))),
        ),
    });
  };
}

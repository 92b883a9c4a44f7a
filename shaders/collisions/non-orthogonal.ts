import { add, mul, sub } from '../language/arithmetic.ts';
import type { Real, Scalar } from '../language/expression.ts';
import type { Collision } from './collision.ts';
import {
  deviatorOf,
  equilibriumOf,
  heatFluxOf,
  keptAt,
  monomialsOf,
  populationsOf,
  stressOf,
  traceOf,
} from './monomials.ts';

export interface OtherRates {
  bulk: Scalar;
  third: Scalar;
  fourth: Scalar;
}

/** Multiple relaxation times on monomials (Li 2019, eq. 4 and 11). Momentum relaxes at 1. */
export function nonOrthogonalMrt(ratesAt: (omega: Real) => OtherRates): Collision {
  return (_, f, { target, reference, pressure }, omega) => {
    const rates = ratesAt(omega);
    const m = monomialsOf(f);
    const [to, from] = [target, reference].map((state) => equilibriumOf(m.density, state));
    const stress = stressOf(m, reference);
    return populationsOf({
      ...to,
      second: (a, b) =>
        add(
          to.second(a, b),
          mul(keptAt(omega), deviatorOf(stress)(a, b)),
          a === b ? mul(1 / 3, keptAt(rates.bulk), traceOf(stress)) : 0,
          a === b && pressure ? mul(rates.bulk, pressure) : 0,
        ),
      third: (a, b) => add(to.third(a, b), mul(keptAt(rates.third), heatFluxOf(m)(a, b))),
      fourth: (a, b) =>
        add(to.fourth(a, b), mul(keptAt(rates.fourth), sub(m.fourth(a, b), from.fourth(a, b)))),
    });
  };
}

import { add, mul, sub } from '../language/arithmetic.ts';
import { named, real } from '../language/expression.ts';
import type { Real, Scalar } from '../language/expression.ts';
import { scaled } from '../language/simplify.ts';
import type { Collision } from './collision.ts';
import { CS2, equilibriumOf, keptAt, monomialsOf, populationsOf, traceOf } from './monomials.ts';
import type { Pairwise } from './monomials.ts';

export interface OtherRates {
  bulk: Scalar;
  third: Scalar;
  fourth: Scalar;
}

/** Multiple relaxation times on monomials (Li 2019, eq. 4 and 11). Momentum relaxes at 1. */
export function nonOrthogonalMrt(ratesAt: (omega: Real) => OtherRates): Collision {
  return (_, f, { target, reference, pressure, fluxGain }, omega) => {
    const rates = ratesAt(omega);
    const m = monomialsOf(f);
    const [to, from] = [target, reference].map((state) => equilibriumOf(m.density, state));
    const [shear, bulk, third, fourth] = [omega, rates.bulk, rates.third, rates.fourth].map(keptAt);
    const gain: Pairwise =
      fluxGain?.(shear) ?? ((a, b) => sub(target.flux(a, b), mul(shear, reference.flux(a, b))));
    const stress: Pairwise = (a, b) => named('stress', sub(m.second(a, b), reference.flux(a, b)));
    const normal = (a: number): Scalar =>
      scaled(1 / 8, add(mul(scaled(1 / 8, shear), m.normal(a)), gain(a, a)));
    const isotropic = scaled(
      1 / 2,
      add(
        mul(CS2, m.density),
        mul(1 / 3, traceOf(target.flux)),
        mul(-1 / 3, add(normal(0), normal(1), normal(2))),
        mul(1 / 3, bulk, sub(traceOf(stress), m.density)),
        pressure ? mul(rates.bulk, pressure) : 0,
      ),
    );
    return populationsOf({
      ...to,
      second: (a, b) =>
        a === b
          ? add(isotropic, normal(a))
          : real(scaled(1 / 4, add(mul(scaled(1 / 4, shear), m.second(a, b)), gain(a, b)))),
      third: (a, b) =>
        add(
          scaled(1 / 4, mul(CS2, named('carried', sub(target.momentum[b], mul(third, m.momentum[b]))))),
          mul(scaled(1 / 4, third), m.third(a, b)),
        ),
      fourth: (a, b) => add(to.fourth(a, b), mul(fourth, sub(m.fourth(a, b), from.fourth(a, b)))),
    });
  };
}

import { add, div, mul, sub, sum } from '../language/arithmetic.ts';
import { named } from '../language/expression.ts';
import type { Real, Scalar } from '../language/expression.ts';
import { simplify } from '../language/simplify.ts';
import type { Lattice, Offset } from '../lattices/lattice.ts';
import { densityOf, halves, whole } from './moments.ts';
import type { Distribution } from './moments.ts';

/** An even moment, as its polynomial. The modes of one collision are orthogonal, and zero at rest. */
export type Mode = (e: Offset) => number;

/** The five shear stresses (Premnath 2007, eq. 22). */
export const SHEAR_MODES: Mode[] = [
  ([x, y, z]) => 2 * x * x - y * y - z * z,
  ([, y, z]) => y * y - z * z,
  ([x, y]) => x * y,
  ([, y, z]) => y * z,
  ([x, , z]) => x * z,
];

/** With no `own` modes this is the two-relaxation-time collision. */
export interface Rates {
  even: Scalar;
  odd: Scalar;
  own?: { modes: Mode[]; rate: Scalar };
}

/** ω = 1/τ, from ν = (τ − ½)/3. */
export function shearRate(viscosity: Scalar): Real {
  return div(1, add(mul(3, viscosity), 0.5));
}

/** The odd rate that makes Λ = 3/16, so that a bounce-back wall lies half-way at any viscosity. */
export function magicOddRate(omega: Scalar): Real {
  return div(mul(8, sub(2, omega)), sub(8, omega));
}

/** Shear relaxes by the viscosity, and other even moments at 1, which damps sound. */
export function halfWayRates(viscosity: Scalar): Rates {
  const omega = named('omega', shearRate(viscosity));
  return { even: 1, odd: named('oddRate', magicOddRate(omega)), own: { modes: SHEAR_MODES, rate: omega } };
}

/** f* = f − S (f − f^eq) + (I − S/2) F (Premnath 2007, eq. 17). */
export function collide(
  lattice: Lattice,
  f: Real[],
  equilibrium: Distribution,
  force: Distribution,
  rates: Rates,
): Real[] {
  const current = halves(lattice, f);

  function relax(i: number, part: 'even' | 'odd'): Real {
    const rate = rates[part];
    return add(
      mul(named(`${part}Kept`, sub(0.5, mul(0.5, rate))), 2, current(i)[part]),
      mul(rate, equilibrium(i)[part]),
      mul(named(`${part}Forced`, sub(1, mul(0.5, rate))), force(i)[part]),
    );
  }

  const departure = (i: number): Real =>
    add(sub(current(i).even, equilibrium(i).even), mul(0.5, force(i).even));
  const bases = (rates.own?.modes ?? []).map((mode) => lattice.velocities.map(mode));
  const moments = simplify(
    bases.map((basis) => sum(lattice.forward.map((i) => mul(2 * basis[i], departure(i))))),
  );
  const corrections = bases.map((basis, k) => ({
    basis: basis.map((b) => b / basis.reduce((norm, c) => norm + c * c, 0)),
    size: named(`mode_${k}`, mul(sub(rates.even, rates.own?.rate ?? 0), moments[k])),
  }));

  const collided: Distribution = (i) => ({
    even: add(relax(i, 'even'), ...corrections.map(({ basis, size }) => mul(basis[i], size))),
    odd: relax(i, 'odd'),
  });
  return whole(lattice, collided, densityOf(lattice, f));
}

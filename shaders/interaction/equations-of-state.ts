/**
 * Equations of state in lattice units, each with the potential ψ for which p = ρ/3 − ψ²/2. Arithmetic on constants
 * folds, so the host evaluates these same expressions.
 */
import { add, div, max, mul, sqrt, square, sub } from '../language/arithmetic.ts';
import { exp } from '../language/exponential.ts';
import { named } from '../language/expression.ts';
import type { Real, Scalar } from '../language/expression.ts';

/** What an equation needs of the temperature. */
export interface Isotherm<T extends Scalar = Scalar> {
  thermal: T;
  attraction: T;
}

export interface EquationOfState {
  criticalDensity: number;
  /** No liquid is denser. */
  mostDensity: number;
  isothermAt(reducedTemperature: number): Isotherm<number>;
  pressure(density: Scalar, isotherm: Isotherm): Real;
  potential(density: Scalar, isotherm: Isotherm): Real;
}

type Laws = Pick<EquationOfState, 'pressure' | 'potential'>;

/** ψ = √(attraction) × shape(ρ). The temperature is the inverse of the attraction. */
function fromShape(shape: (density: Scalar) => Real): Laws {
  const potential: Laws['potential'] = (density, { attraction }) =>
    named('psi', mul(sqrt(attraction), shape(density)));
  return {
    potential,
    pressure: (density, isotherm) => sub(mul(1 / 3, density), mul(0.5, square(potential(density, isotherm)))),
  };
}

/** Gong and Cheng 2012, eq. 9. A fluid squeezed past p = ρ/3 has no root, and `isSound` then tells of it. */
function fromPressure(pressure: Laws['pressure']): Laws {
  return {
    pressure,
    potential: (density, isotherm) =>
      named('psi', sqrt(max(mul(2, sub(mul(1 / 3, density), pressure(density, isotherm))), 0))),
  };
}

/** Gong and Cheng 2012, eq. 25 and 26. */
export const SHAN_CHEN: EquationOfState = {
  criticalDensity: Math.LN2,
  mostDensity: 6,
  isothermAt: (reduced) => ({ thermal: 1 / 3, attraction: 6 / (4.5 * reduced) }),
  ...fromShape((density) => sub(1, exp(mul(-1, density)))),
};

/** Li 2019, section 4.1. Its G = −10/3 is a reduced temperature of e²/10. */
export const EXPONENTIAL: EquationOfState = {
  criticalDensity: 1,
  mostDensity: 12,
  isothermAt: (reduced) => ({ thermal: 1 / 3, attraction: Math.E ** 2 / (3 * reduced) }),
  ...fromShape((density) => exp(div(-1, max(density, 1e-6)))),
};

const COVOLUME = 2 / 21;

const repulsion = (density: Scalar, thermal: Scalar): Real =>
  div(mul(thermal, density), sub(1, mul(COVOLUME, density)));

/** Gong and Cheng 2012, eq. 27. Below 0.9 Tc the vapour's pressure comes to exceed ρ/3, and eq. 9 has no root. */
export const VAN_DER_WAALS: EquationOfState = {
  criticalDensity: 7 / 2,
  mostDensity: 1 / COVOLUME,
  isothermAt: (reduced) => ({ thermal: (reduced * 4) / 7, attraction: 9 / 49 }),
  ...fromPressure((density, { thermal, attraction }) =>
    sub(repulsion(density, thermal), mul(attraction, square(density))),
  ),
};

const ACENTRIC_FACTOR_OF_WATER = 0.344;

/** Gong and Cheng 2012, eq. 28. */
export const PENG_ROBINSON: EquationOfState = {
  criticalDensity: 0.253077 / COVOLUME,
  mostDensity: 1 / COVOLUME,
  isothermAt(reduced) {
    const [a, omega] = [2 / 49, ACENTRIC_FACTOR_OF_WATER];
    const alpha = (1 + (0.37464 + 1.54226 * omega - 0.26992 * omega ** 2) * (1 - Math.sqrt(reduced))) ** 2;
    return { thermal: (reduced * 0.0777961 * a) / (0.4572355 * COVOLUME), attraction: a * alpha };
  },
  ...fromPressure((density, { thermal, attraction }) => {
    const packing = named('packing', mul(COVOLUME, density));
    const spread = add(1, mul(2, packing), mul(-1, square(packing)));
    return sub(repulsion(density, thermal), div(mul(attraction, square(density)), spread));
  }),
};

/** Li 2019, eq. 58, with b = 4. A smaller `a` gives a wider interface. */
export function carnahanStarling(a: number): EquationOfState {
  return {
    criticalDensity: 0.130444,
    mostDensity: 1,
    isothermAt: (reduced) => ({ thermal: (reduced * 0.377315 * a) / 4, attraction: a }),
    ...fromPressure((density, { thermal, attraction }) => {
      const free = named('free', sub(1, density));
      const crowding = div(add(1, density, mul(square(density), free)), mul(free, square(free)));
      return sub(mul(thermal, density, crowding), mul(attraction, square(density)));
    }),
  };
}

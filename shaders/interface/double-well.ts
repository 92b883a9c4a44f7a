/** The free energy a (φ² − 1)²/4 + (κ/2)|∇φ|² of Alpak 2019, eq. 1. Water is φ = +1 and oil is φ = −1. */
import { add, clamp, mul, square, sub } from '../language/arithmetic.ts';
import { named } from '../language/expression.ts';
import type { Real, Scalar } from '../language/expression.ts';

export interface DoubleWell<T extends Scalar = Scalar> {
  a: T;
  kappa: T;
}

/** Inverts σ = sqrt(8κa/9) and ξ = sqrt(κ/a). A flat interface is tanh(x / √2 ξ). */
export function doubleWellFor(tension: number, width: number): DoubleWell<number> {
  return { a: (3 * tension) / (Math.sqrt(8) * width), kappa: (3 * tension * width) / Math.sqrt(8) };
}

/** φ² − 1, in the form that keeps its digits in the bulk. */
export function wellOffset(phi: Scalar): Real {
  return mul(sub(phi, 1), add(phi, 1));
}

/** The free energy of uniform fluid, counted from its two minima, and its derivative. */
export interface Well {
  energy(phi: Scalar): Real;
  slope(phi: Scalar): Real;
}

export const quarticWell = (a: Scalar): Well => ({
  energy: (phi) => mul(0.25, a, square(wellOffset(phi))),
  slope: (phi) => mul(a, phi, wellOffset(phi)),
});

/** Eq. 5. */
export function chemicalPotential(well: Well, kappa: Scalar, phi: Scalar, laplacian: Scalar): Real {
  return named('mu', sub(well.slope(phi), mul(kappa, laplacian)));
}

/**
 * p_b − κ φ ∇²φ of eq. 6, less its value at rest, written with μ. In bulk fluid it is the pressure p_b, and
 * unlike p_b it is not disturbed by the tail of a nearby interface or wall layer.
 */
export function scalarPressure(well: Well, density: Scalar, phi: Scalar, mu: Scalar): Real {
  return named('pressure', add(mul(1 / 3, density), mul(phi, mu), mul(-1, well.energy(phi))));
}

/**
 * The share of a cell on the water side of the interface. It saturates at |φ| = ½, since curvature and wetting
 * walls move the bulk values of φ by up to 0.3 without moving any interface.
 */
export function waterShare(phi: Scalar): Real {
  return named('water', clamp(add(0.5, phi), 0, 1));
}

/** A cell with |φ| above this is bulk fluid. */
export const BULK_PHASE = 0.8;

/**
 * The water's share in the viscosity, which saturates in bulk fluid. With (1 + φ)/2, the wetting layer would count
 * as water, and oil ten times as thick would flow 36% too fast through a slit of 12 voxels.
 */
export function viscousShare(phi: Scalar): Real {
  return clamp(add(0.5, mul(0.5 / BULK_PHASE, phi)), 0, 1);
}

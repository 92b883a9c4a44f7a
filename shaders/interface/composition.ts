/** The phase of a mixture of two components, water first. Each dissolves a little in the other. */
import { add, div, max, mul, sub } from '../language/arithmetic.ts';
import { named, parameters } from '../language/expression.ts';
import type { Real, Scalar } from '../language/expression.ts';

/** (ρ_w − ρ_o) / ρ in bulk water. */
export const { contrast } = parameters('contrast');

/** +1 in bulk water and −1 in bulk oil. */
export function phaseOf([water, oil]: Real[]): Real {
  return named('phi', div(sub(water, oil), mul(contrast, max(add(water, oil), 1e-6))));
}

/** Splits a mass between the components. `phaseMass` is that mass times its phase. */
export function split(mass: Scalar, phaseMass: Scalar): Real[] {
  return [1, -1].map((sign) => mul(0.5, add(mass, mul(sign, contrast, phaseMass))));
}

/** The same total density, with another phase. */
export function withPhase([water, oil]: Real[], phi: Scalar): Real[] {
  const total = named('total', add(water, oil));
  return split(total, named('phaseMass', mul(total, phi)));
}

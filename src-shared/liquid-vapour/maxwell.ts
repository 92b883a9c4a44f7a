/** Maxwell's construction (Gong and Cheng 2012, eq. 29). */
import type { EquationOfState } from '../../shaders/interaction/equations-of-state.ts';
import { valueOf } from '../../shaders/language/expression.ts';
import { bisect, simpson } from '../numbers.ts';

/** A liquid and its vapour at rest, in lattice units. */
export interface Saturated {
  liquid: number;
  vapour: number;
  pressure: number;
}

export type PressureAt = (density: number) => number;

/** One of an equation's laws, as a function of the density alone. */
export function isothermOf(
  equation: EquationOfState,
  reducedTemperature: number,
  law: 'pressure' | 'potential' = 'pressure',
): PressureAt {
  const isotherm = equation.isothermAt(reducedTemperature);
  return (density) => valueOf(equation[law](density, isotherm));
}

/** dp/dρ. */
export const stiffnessOf = (pressureAt: PressureAt, density: number): number =>
  (pressureAt(1.001 * density) - pressureAt(0.999 * density)) / (0.002 * density);

/** The densities between which the pressure falls as the density rises. */
export function spinodalsOf(
  { criticalDensity, mostDensity }: EquationOfState,
  pressureAt: PressureAt,
): [vapour: number, liquid: number] {
  return [
    bisect(1e-3 * criticalDensity, criticalDensity, (density) => stiffnessOf(pressureAt, density) < 0),
    bisect(criticalDensity, 0.99 * mostDensity, (density) => stiffnessOf(pressureAt, density) > 0),
  ];
}

/** The density at which a branch, on which the pressure rises, has this pressure. */
export const densityAt = (pressureAt: PressureAt, pressure: number, low: number, high: number): number =>
  bisect(low, high, (density) => pressureAt(density) > pressure);

/** ∫ p dv from the liquid to the vapour, taken in ln ρ. */
const work = (pressureAt: PressureAt, vapour: number, liquid: number): number =>
  simpson((log) => pressureAt(Math.exp(log)) / Math.exp(log), Math.log(vapour), Math.log(liquid));

/** Below the critical temperature only. */
export function maxwell(equation: EquationOfState, reducedTemperature: number): Saturated {
  const pressureAt = isothermOf(equation, reducedTemperature);
  const [thickest, thinnest] = spinodalsOf(equation, pressureAt);
  let pressure = (pressureAt(thickest) + Math.max(0, pressureAt(thinnest))) / 2;
  for (let round = 0; round < 50; round++) {
    const vapour = densityAt(pressureAt, pressure, 1e-9, thickest);
    const liquid = densityAt(pressureAt, pressure, thinnest, 0.99 * equation.mostDensity);
    // Newton's step in ln p, in which the areas' difference is nearly linear.
    const step = work(pressureAt, vapour, liquid) / (pressure * (1 / vapour - 1 / liquid)) - 1;
    if (Math.abs(step) < 1e-7) return { liquid, vapour, pressure };
    pressure *= Math.exp(step);
  }
  throw new Error(`Maxwell's construction did not converge at T/Tc = ${reducedTemperature}.`);
}

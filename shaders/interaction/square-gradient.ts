/** The pressure tensor of a liquid and its gas, from a free energy with (κ/2)|∇n|² (Swift 1996, eq. 12 and 13). */
import type { Distribution } from '../collisions/moments.ts';
import { capillaryEquilibrium } from '../equilibria/capillary.ts';
import type { Pairwise } from '../collisions/monomials.ts';
import { add, mul, sub } from '../language/arithmetic.ts';
import { named, real } from '../language/expression.ts';
import type { Real, Scalar } from '../language/expression.ts';
import { dot, vector } from '../language/vector.ts';
import type { Vector } from '../language/vector.ts';
import { D3Q19 } from '../lattices/d3q19.ts';
import { derivativesOf } from '../lattices/stencils.ts';
import { isotherm } from './cohesion.ts';
import type { Cohesion } from './cohesion.ts';
import type { EquationOfState } from './equations-of-state.ts';

type Shown = (i: number) => Real[];

const excessPressure = (equation: EquationOfState, density: Real): Real =>
  sub(equation.pressure(density, isotherm), mul(1 / 3, density));

const still = vector(() => real(0));

/** p₀ − n/3 − κ n ∇²n. With a `sense` of 1 it is the pressure across an interface. */
function stressOf(
  equation: EquationOfState,
  kappa: number,
  density: Real,
  shownAlong: Shown,
  sense: number,
): { scalar: Real; gradient: Vector } {
  const { gradient, laplacian } = derivativesOf(D3Q19, 'n', density, (i) => shownAlong(i)[0]);
  const scalar = add(
    excessPressure(equation, density),
    mul(-kappa, density, laplacian),
    mul((sense * kappa) / 2, dot(gradient, gradient)),
  );
  return { scalar: named('scalar', scalar), gradient };
}

/** A site shows its density, and pulls on nothing. */
export const densityPressure = (equation: EquationOfState, kappa: number): Cohesion => ({
  links: D3Q19,
  potentials: (densities) => densities,
  forces: () => [still],
  pressure: ([density]) => excessPressure(equation, density),
  normalPressure: ([density], shownAlong) => stressOf(equation, kappa, density, shownAlong, 1).scalar,
});

interface Place {
  density: Real;
  shownAlong: Shown;
  velocity: Vector;
}

/** The equilibrium's part beyond the ideal gas, in the form that stirs an interface least. */
export function gradientStress(
  equation: EquationOfState,
  kappa: number,
  { density, shownAlong }: Place,
): Distribution {
  const { scalar, gradient } = stressOf(equation, kappa, density, shownAlong, 0);
  return capillaryEquilibrium(scalar, still, kappa, gradient);
}

/** The terms of eq. 22, without which a moving drop comes to a stop. */
export function galileanStress({ density, shownAlong, velocity: u }: Place, viscosity: Scalar): Pairwise {
  const { gradient } = derivativesOf(D3Q19, 'n', density, (i) => shownAlong(i)[0]);
  return (a, b) =>
    named(
      'galilean',
      mul(viscosity, add(mul(u[a], gradient[b]), mul(u[b], gradient[a]), a === b ? dot(u, gradient) : 0)),
    );
}

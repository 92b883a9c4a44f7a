import { add, mul, sub, sum } from '../language/arithmetic.ts';
import { gather, named, own } from '../language/expression.ts';
import type { Real } from '../language/expression.ts';
import type { Field } from '../language/field.ts';
import { namedVector } from '../language/vector.ts';
import type { Vector } from '../language/vector.ts';
import { linkWeight } from './lattice.ts';
import type { Lattice } from './lattice.ts';
import type { Neighbourhood } from './neighbourhood.ts';

export interface Derivatives {
  value: Real;
  gradient: Vector;
  laplacian: Real;
}

/** `at` gives the value one step along each direction. A `factor` joins the weights, and so costs nothing. */
export function gradientOf(lattice: Lattice, label: string, at: (i: number) => Real, factor = 1): Vector {
  const slopes = lattice.forward.map((i) => ({ i, slope: sub(at(i), at(lattice.opposite[i])) }));
  return namedVector(`grad_${label}`, (axis) =>
    sum(
      slopes.map(({ i, slope }) => mul(factor, linkWeight(lattice, i), lattice.velocities[i][axis], slope)),
    ),
  );
}

/** The isotropic stencils of Pooley and Furtado. */
export function derivativesOf(
  lattice: Lattice,
  label: string,
  value: Real,
  at: (i: number) => Real,
): Derivatives {
  // Differences come first, so that a uniform field gives exactly zero in FP32.
  const bends = lattice.forward.map((i) =>
    mul(2 * linkWeight(lattice, i), sub(add(at(i), at(lattice.opposite[i])), mul(2, value))),
  );
  return {
    value,
    gradient: gradientOf(lattice, label, at),
    laplacian: named(`laplacian_${label}`, sum(bends)),
  };
}

/** For a field that ghosts hold too. */
export const derivatives = (
  { lattice, site }: Neighbourhood,
  field: Field<'f32'>,
  label: string,
): Derivatives =>
  derivativesOf(lattice, label, named(label, own(field)), (i) =>
    named(`${label}_${i}`, gather(field, site(i))),
  );

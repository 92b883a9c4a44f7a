import { add, mul, sub, sum } from '../language/arithmetic.ts';
import { gather, named, own } from '../language/expression.ts';
import type { Real } from '../language/expression.ts';
import type { Field } from '../language/field.ts';
import { namedVector } from '../language/vector.ts';
import type { Vector } from '../language/vector.ts';
import { linkWeight } from './lattice.ts';
import type { Neighbourhood } from './neighbourhood.ts';

export interface Derivatives {
  value: Real;
  gradient: Vector;
  laplacian: Real;
}

/** The isotropic stencils of Pooley and Furtado, for a field that ghosts hold too. */
export function derivatives(
  { lattice, site }: Neighbourhood,
  field: Field<'f32'>,
  label: string,
): Derivatives {
  const value = named(label, own(field));
  const at = (i: number): Real => named(`${label}_${i}`, gather(field, site(i)));
  const pairs = lattice.forward.map((i) => ({
    weight: linkWeight(lattice, i),
    e: lattice.velocities[i],
    slope: sub(at(i), at(lattice.opposite[i])),
    // Differences come first, so that a uniform field gives exactly zero in FP32.
    bend: sub(add(at(i), at(lattice.opposite[i])), mul(2, value)),
  }));
  return {
    value,
    gradient: namedVector(`grad_${label}`, (axis) =>
      sum(pairs.map(({ weight, e, slope }) => mul(weight, e[axis], slope))),
    ),
    laplacian: named(`laplacian_${label}`, sum(pairs.map(({ weight, bend }) => mul(2 * weight, bend)))),
  };
}

import { add, mul, sub, sum } from '../language/arithmetic.ts';
import { named } from '../language/expression.ts';
import type { Real } from '../language/expression.ts';
import { simplify } from '../language/simplify.ts';
import { namedVector } from '../language/vector.ts';
import type { Vector } from '../language/vector.ts';
import type { Lattice } from '../lattices/lattice.ts';

/** A set of populations, as the parts of direction i that keep and change their sign when i is reversed. */
export type Distribution = (i: number) => { even: Real; odd: Real };

export function halves(lattice: Lattice, f: Real[]): Distribution {
  return (i) => ({
    even: mul(0.5, named(`sum_${i}`, add(f[i], f[lattice.opposite[i]]))),
    odd: mul(0.5, named(`difference_${i}`, sub(f[i], f[lattice.opposite[i]]))),
  });
}

/** Joins the halves again. The rest population takes what is left of the density, which conserves mass. */
export function whole(lattice: Lattice, distribution: Distribution, density: Real): Real[] {
  const f: Real[] = [];
  const parts = simplify(lattice.forward.map(distribution).flatMap(({ even, odd }) => [even, odd]));
  const evens = lattice.forward.map((i, k) => {
    const [even, odd] = [named(`even_${i}`, parts[2 * k]), named(`odd_${i}`, parts[2 * k + 1])];
    f[i] = add(even, odd);
    f[lattice.opposite[i]] = sub(even, odd);
    return even;
  });
  f[0] = sub(density, mul(2, sum(evens)));
  return f;
}

/** δρ = ρ − 1. */
export function densityOf(lattice: Lattice, f: Real[]): Real {
  const split = halves(lattice, f);
  return named('density', add(f[0], ...lattice.forward.map((i) => mul(2, split(i).even))));
}

/**
 * u = Σ f e + F/2 (Alpak 2019, eq. 14), with the density taken as 1. Steady flow is then free of divergence
 * however large the pressure drop is, and viscosity does not follow pressure.
 */
export function velocityOf(lattice: Lattice, f: Real[], force: Vector): Vector {
  return namedVector('u', (axis) => add(...momentumTerms(lattice, f, axis), mul(0.5, force[axis])));
}

export function momentumOf(lattice: Lattice, f: Real[]): Vector {
  return namedVector('j', (axis) => sum(momentumTerms(lattice, f, axis)));
}

function momentumTerms(lattice: Lattice, f: Real[], axis: number): Real[] {
  const split = halves(lattice, f);
  return lattice.forward.map((i) => mul(2 * lattice.velocities[i][axis], split(i).odd));
}

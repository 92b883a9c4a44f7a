import type { Distribution } from '../collisions/moments.ts';
import { add, mul, sub, sum } from '../language/arithmetic.ts';
import { named } from '../language/expression.ts';
import type { Real } from '../language/expression.ts';
import { dot } from '../language/vector.ts';
import type { Vector } from '../language/vector.ts';
import type { Lattice } from '../lattices/lattice.ts';

export interface HermiteMoments {
  density: Real;
  momentum: Vector;
  flux(a: number, b: number): Real;
  /** For the term in ρ u u u. */
  cubic?: { density: Real; velocity: Vector };
}

const AXES = [0, 1, 2];

/** The Maxwellian's expansion on any lattice (From 2020, eq. A3). */
export function hermiteEquilibrium(
  lattice: Lattice,
  { density, momentum, flux, cubic }: HermiteMoments,
): Distribution {
  const cs2 = lattice.soundSpeedSquared;
  const fluxes = AXES.flatMap((a) => AXES.slice(a).map((b) => ({ a, b, value: flux(a, b) })));
  function thirdOrder(i: number): Real | number {
    if (!cubic) return 0;
    const along = named(`along_${i}`, dot(lattice.velocities[i], cubic.velocity));
    const speedSquared = named('speedSquared', dot(cubic.velocity, cubic.velocity));
    return mul(
      1 / (6 * cs2 ** 3),
      named(`cubic_${i}`, mul(cubic.density, along, sub(mul(along, along), mul(3 * cs2, speedSquared)))),
    );
  }
  return (i) => {
    const [w, e] = [lattice.weights[i], lattice.velocities[i]];
    const second = sum(
      fluxes.map(({ a, b, value }) => mul(a === b ? (e[a] ** 2 - cs2) / 2 : e[a] * e[b], value)),
    );
    return {
      even: mul(w, add(density, mul(1 / cs2 ** 2, second))),
      odd: mul(w, add(mul(1 / cs2, dot(e, momentum)), thirdOrder(i))),
    };
  };
}

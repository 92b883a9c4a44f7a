import { hermiteEquilibrium } from '../equilibria/hermite.ts';
import { add, mul, sub } from '../language/arithmetic.ts';
import { named } from '../language/expression.ts';
import type { Real } from '../language/expression.ts';
import { namedVector } from '../language/vector.ts';
import type { Collision } from './collision.ts';
import { densityOf, halves, whole } from './moments.ts';

/** One rate for every moment, with an equilibrium of order 2 or 3. */
export function bgk(order: 2 | 3): Collision {
  return (lattice, f, { target, reference, beyond }, omega) => {
    const kept = named('kept', sub(1, omega));
    // An equilibrium is linear in its moments, so the two states make one.
    const mixed = (inTarget: Real, inReference: Real): Real =>
      named('mixed', sub(inTarget, mul(kept, inReference)));
    const density = densityOf(lattice, f);
    const equilibrium = hermiteEquilibrium(lattice, {
      density: named('relaxedDensity', mul(omega, density)),
      momentum: namedVector('relaxed', (axis) => mixed(target.momentum[axis], reference.momentum[axis])),
      flux: (a, b) => mixed(target.flux(a, b), reference.flux(a, b)),
      cubic:
        order === 3
          ? { density: named('cubic', mul(omega, target.density)), velocity: target.velocity }
          : undefined,
    });
    const current = halves(lattice, f);
    const relax = (i: number, part: 'even' | 'odd'): Real =>
      add(equilibrium(i)[part], mul(kept, current(i)[part]), beyond ? mul(omega, beyond(i)[part]) : 0);
    return whole(lattice, (i) => ({ even: relax(i, 'even'), odd: relax(i, 'odd') }), density);
  };
}

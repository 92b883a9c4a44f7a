import { add, mul } from '../language/arithmetic.ts';
import { own } from '../language/expression.ts';
import type { Scalar } from '../language/expression.ts';
import { store } from '../language/kernel.ts';
import type { Store } from '../language/kernel.ts';
import { linkWeight } from '../lattices/lattice.ts';
import type { Streaming } from '../streaming/aa-pattern.ts';
import { INWARD } from './open-ends.ts';
import type { End } from './open-ends.ts';

/**
 * Makes an end of the lattice a wall that moves along z, so that each of its cells passes exactly `speed`:
 * f_i = f*_ī + 2 w_i e·u. A bounced population is in the cell's own slot on either parity.
 */
export function movingEnd({ lattice, populations }: Streaming, end: End, speed: Scalar): Store[] {
  const inward = INWARD[end];
  return lattice.moving
    .filter((i) => lattice.velocities[i][2] === inward)
    .map((i) =>
      store(populations, add(own(populations, i), mul(2 * linkWeight(lattice, i) * inward, speed)), i),
    );
}

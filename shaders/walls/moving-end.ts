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
  const entering = lattice.moving.filter((i) => lattice.velocities[i][2] * inward > 0);
  const weightOf = (i: number): number => linkWeight(lattice, i) * lattice.velocities[i][2];
  // A lattice with longer links bounces more of them in the planes beyond, and those are left alone.
  const scale = Number((inward / entering.reduce((total, i) => total + weightOf(i), 0)).toPrecision(14));
  return entering.map((i) =>
    store(populations, add(own(populations, i), mul(scale * weightOf(i), speed)), i),
  );
}

import { add, mul, neg, square, sub } from '../language/arithmetic.ts';
import { exp } from '../language/exponential.ts';
import { named, parameters } from '../language/expression.ts';
import type { Real } from '../language/expression.ts';
import { vector } from '../language/vector.ts';
import { D3Q19 } from '../lattices/d3q19.ts';
import { ORDER_8 } from '../lattices/wide.ts';
import { crossRepulsion } from './cross.ts';
import type { Interaction } from './interaction.ts';

const { shortRange, midRange } = parameters('shortRange', 'midRange');
const cross = crossRepulsion(D3Q19);
const psi = (density: Real): Real => named('psi', sub(1, exp(neg(density))));

/** Fei 2018, eq. 8 to 11: each component also draws itself in at short range, and pushes itself away at mid range. */
export const twoRange: Interaction = {
  links: ORDER_8,
  potentials: (densities) => [...densities, ...densities.map(psi)],
  // The two ranges lower the tension, so if they felt the wetting they would work against it.
  inWall: (densities, beside) => [...densities, ...beside.map(psi)],
  forces: (own, pull) =>
    cross.forces(own, pull).map((repelled, k) => {
      const [near, far] = [D3Q19, ORDER_8].map((stencil) => pull(stencil, (shown) => shown[2 + k]));
      return vector((axis) =>
        sub(repelled[axis], mul(own[2 + k], add(mul(shortRange, near[axis]), mul(midRange, far[axis])))),
      );
    }),
  pressure: (own) =>
    add(cross.pressure(own), mul(1 / 6, add(shortRange, midRange), add(square(own[2]), square(own[3])))),
};

import { mul } from '../language/arithmetic.ts';
import { named, parameters } from '../language/expression.ts';
import { vector } from '../language/vector.ts';
import type { Lattice } from '../lattices/lattice.ts';
import type { Interaction } from './interaction.ts';

const { repulsion } = parameters('repulsion');

/** Two components repel each other, with ψ = ρ (Porter 2012, eq. 9 and 10). */
export function crossRepulsion(stencil: Lattice): Interaction {
  return {
    links: stencil,
    potentials: (densities) => densities,
    forces: (own, pull) =>
      [0, 1].map((k) => {
        const toward = pull(stencil, (shown) => shown[1 - k]);
        return vector((axis) => mul(-1, named('repelled', mul(repulsion, own[k])), toward[axis]));
      }),
    pressure: ([water, oil]) => mul(1 / 3, repulsion, water, oil),
  };
}

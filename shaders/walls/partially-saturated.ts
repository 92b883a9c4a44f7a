/** Wang 2023: a voxel holds a fraction ε of solid, which weights both the bounce and the wetting force. */
import { add, div, mul, sub } from '../language/arithmetic.ts';
import { named, own, parameters, real } from '../language/expression.ts';
import type { Field } from '../language/field.ts';
import { namedVector } from '../language/vector.ts';
import { hermiteEquilibrium } from '../equilibria/hermite.ts';
import { halves, densityOf, whole } from '../collisions/moments.ts';
import { ghostField } from './ghosts.ts';
import type { Wall } from './wall.ts';

const ofCells = (name: string): Field<'f32'> => ({ name, type: 'f32', components: 1, extent: 'cells' });

/** ε, and the share n of the solid's density that is water's. */
export const solidFraction = ofCells('solidFraction');
export const wallWater = ofCells('wallWater');

/** The share of its neighbours' mean that a solid voxel shows, and then its own density of each component. */
export const virtualDensities = ghostField('Virtual', 3);

/** 1 where the fractions hold the flow back too, and 0 where they only weight the wetting. */
const { partialDrag } = parameters('partialDrag');

const epsilon = named('epsilon', own(solidFraction));

export const partiallySaturatedWall: Wall = {
  ghost: ({ extent }, means) =>
    means.map((mean, k) =>
      add(mul(own(virtualDensities[extent], 0), mean), own(virtualDensities[extent], 1 + k)),
    ),

  // Eq. 15 and 16, as one potential.
  shown(densities) {
    const solid = named('solid', mul(epsilon, add(...densities)));
    const shares = [own(wallWater), sub(1, own(wallWater))];
    return densities.map((density, k) => add(mul(sub(1, epsilon), density), mul(shares[k], solid)));
  },

  // Eq. 12 to 14, for a wall at rest: f_i + Ω^s_i = f_ī − f^eq_ī(ρ, u) + f^eq_i(ρ, 0).
  blend(lattice, f, collided, { target: { density, velocity } }, tau) {
    const weight = named(
      'B',
      div(mul(partialDrag, epsilon, sub(tau, 0.5)), add(sub(1, epsilon), sub(tau, 0.5))),
    );
    const momentum = namedVector('carried', (axis) => mul(density, velocity[axis]));
    const moving = hermiteEquilibrium(lattice, {
      density: real(0),
      momentum,
      flux: (a, b) => named('flux', mul(momentum[a], velocity[b])),
    });
    const current = halves(lattice, f);
    const bounced = whole(
      lattice,
      (i) => ({ even: sub(current(i).even, moving(i).even), odd: sub(moving(i).odd, current(i).odd) }),
      densityOf(lattice, f),
    );
    return collided.map((value, i) => add(value, mul(weight, sub(bounced[i], value))));
  },
};

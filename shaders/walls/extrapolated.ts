import { phaseOf, withPhase } from '../interface/composition.ts';
import { add, clamp, div, mul, square } from '../language/arithmetic.ts';
import { named } from '../language/expression.ts';
import { profileShiftedBy } from './geometric.ts';
import type { Wall } from './wall.ts';

/** A rough tanh that reaches further, since the walls of a mixture are calibrated anyway. */
const shifted = profileShiftedBy((depth) => {
  const x = named('depth', clamp(depth, -2.5, 2.5));
  return div(mul(x, add(27, square(x))), add(27, mul(9, square(x))));
});

/** The densities have no gradient into the wall (Otomo 2016, eq. 13), but for the shift that sets the angle. */
export const extrapolatedWall: Wall = {
  ghost: (ghosts, means) => withPhase(means, shifted.ghost(ghosts, phaseOf(means))),
};

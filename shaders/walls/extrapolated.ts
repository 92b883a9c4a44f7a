import { phaseOf, withPhase } from '../interface/composition.ts';
import { add, clamp, div, mul, square, sub } from '../language/arithmetic.ts';
import { named, parameters } from '../language/expression.ts';
import type { Real } from '../language/expression.ts';
import { normalDistance } from './ghosts.ts';
import type { Wall } from './wall.ts';

const { wettingSlope } = parameters('wettingSlope');

/** Padé's tanh, which stays short of 1. */
function tanh(value: Real): Real {
  const x = named('depth', clamp(value, -2.5, 2.5));
  return named('shift', div(mul(x, add(27, square(x))), add(27, mul(9, square(x)))));
}

/**
 * The densities have no gradient into the wall (Otomo 2016, eq. 13), but for a shift of the interface's profile along
 * the wall's true normal, which sets the angle. Bulk fluid is not shifted, so no film grows.
 */
export const extrapolatedWall: Wall = {
  ghost(ghosts, means) {
    const phi = phaseOf(means);
    const within = named('within', clamp(phi, -1, 1));
    const shift = tanh(mul(wettingSlope, normalDistance(ghosts)));
    const shifted = named('shifted', div(add(within, shift), add(1, mul(shift, within))));
    return withPhase(means, add(shifted, sub(phi, within)));
  },
};

import { phaseOf, withPhase } from '../interface/composition.ts';
import { add, clamp, div, mul, sqrt, square, sub } from '../language/arithmetic.ts';
import { named, parameters } from '../language/expression.ts';
import { normalDistance } from './ghosts.ts';
import type { Wall } from './wall.ts';

const { wettingSlope } = parameters('wettingSlope');

/**
 * The densities have no gradient into the wall (Otomo 2016, eq. 13), but for a shift of the interface's profile along
 * the wall's true normal, which sets the angle. Bulk fluid is not shifted, so no film grows.
 */
export const extrapolatedWall: Wall = {
  ghost(ghosts, means) {
    const phi = phaseOf(means);
    const within = named('within', clamp(phi, -1, 1));
    const depth = named('depth', mul(wettingSlope, normalDistance(ghosts)));
    // tanh(a + b) from tanh a and tanh b.
    const shift = named('shift', div(depth, sqrt(add(1, square(depth)))));
    return withPhase(means, add(phi, div(mul(shift, sub(1, square(within))), add(1, mul(shift, within)))));
  },
};

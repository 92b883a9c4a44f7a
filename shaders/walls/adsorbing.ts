import { add, div, min, mul, sub } from '../language/arithmetic.ts';
import { exp } from '../language/exponential.ts';
import { named, parameters } from '../language/expression.ts';
import { normalDistance } from './ghosts.ts';
import type { Wall } from './wall.ts';

export const adsorption = parameters('affinity', 'liquidPotential');

/** `exp` takes no positive exponent, so it is taken this far down. */
const MOST_AFFINITY = 4;

/**
 * A solid voxel shows the ψ beside it, raised by Langmuir's isotherm with ln K = affinity × the distance along
 * the wall's true normal. Like Li 2019, eq. 57, that tilts an interface at the wall, but it needs no flat wall. Liquid
 * is left as it is, and vapour gathers at a wetting wall in proportion to its density, so no thick film grows.
 */
export const adsorbingWall: Wall = {
  // ψ is concave, so the ψ of a mean density would make a staircase 6° more wetting than a flat wall.
  takesPotentials: true,
  ghost(ghosts, [psi]) {
    const { affinity, liquidPotential } = adsorption;
    const exponent = sub(mul(affinity, normalDistance(ghosts)), MOST_AFFINITY);
    const gain = named('gain', mul(Math.exp(MOST_AFFINITY), exp(exponent)));
    const cover = named('cover', min(div(psi, liquidPotential), 1));
    return [div(mul(gain, psi), add(1, mul(sub(gain, 1), cover)))];
  },
};

/** Each paper's scheme for two components, and its strengths at a total density of 1. */
import { bgk } from '../collisions/bgk.ts';
import { centralMoments } from '../collisions/central-moments.ts';
import { magicOddRate } from '../collisions/mrt.ts';
import { nonOrthogonalMrt } from '../collisions/non-orthogonal.ts';
import { regularised } from '../collisions/regularised.ts';
import { exactDifferenceInMixture, explicitForcing, velocityShift } from '../forcing/schemes.ts';
import { crossRepulsion } from '../interaction/cross.ts';
import { twoRange } from '../interaction/two-range.ts';
import { clamp } from '../language/arithmetic.ts';
import type { Real } from '../language/expression.ts';
import { D3Q19 } from '../lattices/d3q19.ts';
import type { Lattice } from '../lattices/lattice.ts';
import { D3Q39, D3Q39_LINKS, ORDER_10, ORDER_8 } from '../lattices/wide.ts';
import { extrapolatedWall } from '../walls/extrapolated.ts';
import { greyWall } from '../walls/grey-mixture.ts';
import { partiallySaturatedWall } from '../walls/partially-saturated.ts';
import type { Scheme } from './pseudopotential.ts';

export interface MixtureScheme extends Scheme {
  strengths: { repulsion: number; shortRange?: number; midRange?: number };
}

/** The rate that keeps walls half-way. It nears 0 in a thin fluid and 2 in a thick one, and either would be undamped. */
const halfWayRate =
  (least: number) =>
  (omega: Real): Real =>
    clamp(magicOddRate(omega), least, 1.85);

const mrt = nonOrthogonalMrt((omega) => ({ bulk: 1, third: halfWayRate(0.5)(omega), fourth: 1 }));

export const porter = (stencil: Lattice): MixtureScheme => ({
  lattice: D3Q19,
  collision: mrt,
  forcing: explicitForcing,
  interaction: crossRepulsion(stencil),
  wall: extrapolatedWall,
  // The paper's g = 0.17.
  strengths: { repulsion: 3.06 },
});

export const gharibi: MixtureScheme = {
  lattice: D3Q19,
  collision: centralMoments(halfWayRate(1)),
  forcing: exactDifferenceInMixture,
  interaction: crossRepulsion(ORDER_10),
  wall: extrapolatedWall,
  // At the paper's 2 the interface is 3.3 voxels thick, and a small drop's angle is 6° out.
  strengths: { repulsion: 1.7 },
};

export const otomo: MixtureScheme = {
  lattice: D3Q19,
  collision: regularised(halfWayRate(0)),
  forcing: explicitForcing,
  interaction: crossRepulsion(D3Q19),
  wall: extrapolatedWall,
  // The paper's density is 0.22, and it gives no strength.
  strengths: { repulsion: 3.2 },
};

export const wang: MixtureScheme = {
  lattice: D3Q19,
  collision: bgk(2),
  forcing: explicitForcing,
  interaction: crossRepulsion(ORDER_8),
  wall: partiallySaturatedWall,
  strengths: { repulsion: 4.5 },
};

export const lautenschlaeger: MixtureScheme = {
  lattice: D3Q19,
  collision: bgk(2),
  forcing: velocityShift,
  interaction: crossRepulsion(D3Q19),
  wall: greyWall,
  // The least of the paper's. At its usual 1.75 a small drop's angle is 7° out.
  strengths: { repulsion: 1.5 },
};

/** Scarbolo 2013, section 4: g = 0.164 at a density of 1.4, for τ = 0.55. */
export const scarbolo: MixtureScheme = {
  lattice: D3Q19,
  collision: bgk(2),
  forcing: velocityShift,
  interaction: crossRepulsion(D3Q19),
  wall: extrapolatedWall,
  strengths: { repulsion: 0.164 * 1.4 },
};

export const fei: MixtureScheme = {
  lattice: D3Q19,
  // The paper's is BGK, with which a drop ten times as viscous as its surroundings shows a tension 23% low.
  collision: mrt,
  forcing: explicitForcing,
  interaction: twoRange,
  wall: extrapolatedWall,
  // Its emulsions have a repulsion of 3, at which the interface is so thin that flat drops grow facets.
  strengths: { repulsion: 2.5, shortRange: -7.4, midRange: 6.4 },
};

export const from: MixtureScheme = {
  lattice: D3Q39,
  collision: bgk(3),
  forcing: explicitForcing,
  interaction: crossRepulsion(D3Q39_LINKS),
  wall: extrapolatedWall,
  // 1.6 times the threshold of miscibility.
  strengths: { repulsion: 6.4 },
};

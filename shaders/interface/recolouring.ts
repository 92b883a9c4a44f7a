/** The rules by which a collided cell shares its populations between water and oil. */
import {
  abs,
  add,
  clamp,
  div,
  less,
  max,
  min,
  mul,
  roundToInt,
  select,
  sub,
  sum,
  toReal,
} from '../language/arithmetic.ts';
import { named, parameters, real } from '../language/expression.ts';
import type { Bool, Real } from '../language/expression.ts';
import { dot, namedVector } from '../language/vector.ts';
import type { Vector } from '../language/vector.ts';
import { D3Q19 } from '../lattices/d3q19.ts';
import { linkWeight } from '../lattices/lattice.ts';

/** Lists of two have water first. */
export interface Unsorted {
  total: Real[];
  masses: Real[];
  /** Water's, by mass. */
  share: Real;
  /** Before the collision. */
  momenta: Vector[];
  /** The water along direction i, if nothing were sorted. */
  unsorted(i: number): Real;
  gradient: Vector;
  normal: Vector;
}

/** Gives the water along each moving direction. */
export type Recolouring = (cell: Unsorted) => (i: number) => Real;

const { forward, opposite, velocities } = D3Q19;

/** Directions whose scores differ by less than about the inverse of this share a rank. */
const RANKS = 256;

const sumWhere = (values: Real[], holds: (k: number) => Bool): Real =>
  named('ranked', sum(values.map((value, k) => select(holds(k), value, real(0)))));

/**
 * Gunstensen 1991, eq. 18: water fills the directions in the order of e·n, and oil fills them from the other end.
 * Nothing is sorted here: each direction adds up what ranks ahead of it, and equals share in proportion.
 */
export const maximal: Recolouring = ({ total, masses, normal }) => {
  const scores = forward.map((i) =>
    named('score', toReal(roundToInt(mul(RANKS, dot(velocities[i], normal))))),
  );
  const sizes = scores.map((score) => named('size', abs(score)));
  const [isUp, isLevel] = [scores.map((score) => less(0, score)), sizes.map((size) => less(size, 0.5))];
  // Of each pair of directions, the one toward the water and the one toward the oil.
  const sides = [0, 1].map((side) =>
    forward.map((i, k) => {
      const [one, other] = side === 0 ? [i, opposite[i]] : [opposite[i], i];
      return named('side', select(isUp[k], total[one], total[other]));
    }),
  );
  const filled = (mass: Real, ahead: Real, room: Real): Real =>
    named('filled', clamp(div(sub(mass, ahead), max(room, 1e-9)), 0, 1));
  const [waterShares, oilShares] = sides.map((side, colour) =>
    sizes.map((size) => {
      const ahead = sumWhere(side, (k) => less(size, sizes[k]));
      const upTo = sumWhere(side, (k) => less(named('justUnder', sub(size, 0.5)), sizes[k]));
      return filled(masses[colour], ahead, sub(upTo, ahead));
    }),
  );
  const [waterLeft, oilLeft] = sides.map((side, colour) =>
    named(
      'left',
      max(
        0,
        sub(
          masses[colour],
          sumWhere(side, (k) => less(0.5, sizes[k])),
        ),
      ),
    ),
  );
  const levelShare = named('levelShare', div(waterLeft, max(add(waterLeft, oilLeft), 1e-9)));
  return (i) => {
    const k = Math.max(forward.indexOf(i), forward.indexOf(opposite[i]));
    const shares = [waterShares[k], sub(1, oilShares[k])];
    const [ifUp, ifDown] = forward.includes(i) ? shares : shares.toReversed();
    return mul(total[i], select(isLevel[k], levelShare, select(isUp[k], ifUp, ifDown)));
  };
};

/** Tölke 2002, algorithm 1: opposite directions swap what both can spare of both colours. */
export const pairwise: Recolouring =
  ({ total, unsorted, normal }) =>
  (i) => {
    const [one, other] = [Math.min(i, opposite[i]), Math.max(i, opposite[i])];
    const least = (k: number): Real => min(unsorted(k), sub(total[k], unsorted(k)));
    // A diagonal's e·n reaches √2, with which the paper's swap would leave a negative population.
    const along = clamp(dot(velocities[one], normal), -1, 1);
    const swapped = named('swapped', mul(along, max(0, min(least(one), least(other)))));
    return add(unsorted(i), mul(i === one ? 1 : -1, swapped));
  };

/** 1 − 1/τ_D, and κ. */
export const diffusion = parameters('fluxKept', 'antiDiffusion');

/**
 * Holme and Rothman 1992: the flux of colour relaxes at a rate of its own, so D = (τ_D − ½)/3 − κ τ_D. The term in κ has
 * the flux of the paper's partial sorting.
 */
export const diffusive =
  (hasAntiDiffusion: boolean): Recolouring =>
  ({ unsorted, share, masses, momenta: [water, oil], gradient }) => {
    const flux = namedVector('colourFlux', (axis) =>
      add(
        mul(diffusion.fluxKept, sub(water[axis], mul(share, add(water[axis], oil[axis])))),
        hasAntiDiffusion ? mul(0.5, diffusion.antiDiffusion, add(...masses), gradient[axis]) : 0,
      ),
    );
    return (i) => add(unsorted(i), mul(linkWeight(D3Q19, i), dot(velocities[i], flux)));
  };

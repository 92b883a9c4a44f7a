/** Each paper's carrier, collision, stress and wall. */
import { onMonomials, orthogonal } from '../collisions/flow.ts';
import { faceColours } from '../interface/face-colours.ts';
import { indexFunction } from '../interface/index-function.ts';
import { linkColours } from '../interface/link-colours.ts';
import { diffusive, maximal, pairwise } from '../interface/recolouring.ts';
import type { Lattice } from '../lattices/lattice.ts';
import { shiftedProfile, tiltedGradient } from '../walls/geometric.ts';
import { colourStress, squareGradientStress } from './carried-phase.ts';
import type { CarriedScheme } from './carried-phase.ts';

export const colourGradient: CarriedScheme = {
  carrier: faceColours,
  collision: onMonomials,
  stress: colourStress,
  wall: shiftedProfile,
};

export const gunstensen: CarriedScheme = {
  carrier: linkColours(maximal, false),
  collision: orthogonal,
  stress: colourStress,
  wall: tiltedGradient,
};

export const grunau: CarriedScheme = { ...gunstensen, carrier: linkColours(maximal, true) };

export const toelke: CarriedScheme = { ...gunstensen, carrier: linkColours(pairwise, true) };

export const holme: CarriedScheme = { carrier: linkColours(diffusive(false), false), collision: onMonomials };

/** Anti-diffusion needs the gradient of φ, and so a second pass. */
export const sharpenedHolme: CarriedScheme = {
  ...holme,
  carrier: linkColours(diffusive(true), false),
  wall: shiftedProfile,
};

export const premnath = (lattice: Lattice): CarriedScheme => ({
  carrier: indexFunction(lattice),
  collision: orthogonal,
  stress: squareGradientStress,
  wall: shiftedProfile,
});

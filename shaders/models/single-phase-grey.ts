/** Darcy-Brinkman flow of one fluid, by partial bounce-back (Lautenschlaeger 2022, with no interactions). */
import { mul } from '../language/arithmetic.ts';
import { own } from '../language/expression.ts';
import { vector } from '../language/vector.ts';
import { D3Q19 } from '../lattices/d3q19.ts';
import { bounceFraction, collidingFraction, partlyBounced } from '../walls/grey.ts';
import { creepingFlow, flowParameters, openPore } from './single-phase.ts';

const open = openPore(flowParameters.drive);
const fraction = own(bounceFraction);

export const singlePhaseGrey = creepingFlow('single-phase-grey', {
  ...open,
  outgoing: (f) => partlyBounced(D3Q19, f, open.outgoing(f), fraction),
  velocity: (f) => vector((axis) => mul(collidingFraction(fraction), open.velocity(f)[axis])),
});

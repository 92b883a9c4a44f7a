/** Creeping flow in open pores whose walls are microporous: nothing slips along them, and fluid seeps through. */
import { densityOf } from '../collisions/moments.ts';
import { add, div, mul, sub } from '../language/arithmetic.ts';
import { named, own } from '../language/expression.ts';
import type { Real } from '../language/expression.ts';
import type { Field } from '../language/field.ts';
import { D3Q19 } from '../lattices/d3q19.ts';
import { creepingFlow, flowParameters, openPore, withMass } from './single-phase.ts';

const cellField = (name: string): Field<'f32'> => ({ name, type: 'f32', components: 1, extent: 'cells' });

/** A cell at pressure p gains a mass of `feed` − `leak` p each step. */
export const feed = cellField('feed');
export const leak = cellField('leak');
/** 1 where the body force acts, and 0 elsewhere. */
export const driven = cellField('driven');

const open = openPore(named('force', mul(flowParameters.drive, own(driven))));

/** p = (ρ + gain/2)/3. With that half, steady flow does not depend on τ, and any leak is stable. */
function pressure(f: Real[]): Real {
  return named('pressure', div(add(mul(2, densityOf(D3Q19, f)), own(feed)), add(6, own(leak))));
}

export const singlePhaseSeepage = creepingFlow('single-phase-seepage', {
  ...open,
  pressure,
  outgoing: (f) => withMass(open.outgoing(f), named('gain', sub(own(feed), mul(own(leak), pressure(f))))),
});

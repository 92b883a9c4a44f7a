/** What every model of water and oil has, whatever carries its phase φ. */
import { add, div, mul, sub } from '../language/arithmetic.ts';
import { named, parameters } from '../language/expression.ts';
import type { Real } from '../language/expression.ts';
import { namedVector } from '../language/vector.ts';
import type { Vector } from '../language/vector.ts';
import { viscousShare, waterShare } from './double-well.ts';

// prettier-ignore
export const fluidParameters = parameters(
  'waterFluidity', 'oilFluidity', 'forceX', 'forceY', 'forceZ', 'buoyancyX', 'buoyancyY', 'buoyancyZ',
);
const p = fluidParameters;

export type PairSum =
  | 'water'
  | 'waterFlux'
  | 'oilFlux'
  | 'passedVolume'
  | 'passedPhase'
  | 'phase'
  | 'density'
  | 'bulkWeight'
  | 'bulkPressure'
  | 'soundCells';

/** The harmonic mean is the rule that carries shear stress across an interface correctly. */
export function viscosityAt(phi: Real): Real {
  const water = viscousShare(phi);
  return named('viscosity', div(1, add(mul(water, p.waterFluidity), mul(sub(1, water), p.oilFluidity))));
}

/** Buoyancy acts on the oil alone, so pressures are counted from the water's hydrostatic head. */
export function bodyForceOn(phi: Real, isBuoyant: boolean): Vector {
  const uniform: Vector = [p.forceX, p.forceY, p.forceZ];
  const buoyancy = [p.buoyancyX, p.buoyancyY, p.buoyancyZ];
  if (!isBuoyant) return uniform;
  const oil = sub(1, waterShare(phi));
  return namedVector('force', (axis) => add(uniform[axis], mul(oil, buoyancy[axis])));
}

/** What every model of water and oil has, whatever carries its phase φ. */
import { add, div, mul, sub } from '../language/arithmetic.ts';
import { named, parameters } from '../language/expression.ts';
import type { Real } from '../language/expression.ts';
import { namedVector } from '../language/vector.ts';
import type { Vector } from '../language/vector.ts';
import type { EndKind } from '../walls/end-planes.ts';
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

/** What a run needs of a model, which pays only for the parts that it uses. */
export interface Conditions {
  ends: EndKind;
  isBuoyant: boolean;
  /** Whether the two viscosities are equal. */
  isUniform: boolean;
}

/** Composes a model once for each set of conditions. */
export function byConditions<M>(compose: (conditions: Conditions) => M): (conditions?: Conditions) => M {
  const composed = new Map<string, M>();
  return (conditions = { ends: 'moving', isBuoyant: false, isUniform: false }) => {
    const key = `${conditions.ends} ${conditions.isBuoyant} ${conditions.isUniform}`;
    const model = composed.get(key) ?? compose(conditions);
    composed.set(key, model);
    return model;
  };
}

/** The harmonic mean is the rule that carries shear stress across an interface correctly. */
export function viscosityAt(phi: Real, { isUniform }: Conditions): Real {
  if (isUniform) return named('viscosity', div(1, p.waterFluidity));
  const water = viscousShare(phi);
  return named('viscosity', div(1, add(mul(water, p.waterFluidity), mul(sub(1, water), p.oilFluidity))));
}

/** Buoyancy acts on the oil alone, so pressures are counted from the water's hydrostatic head. */
export function bodyForceOn(phi: Real, { isBuoyant }: Conditions): Vector {
  const uniform: Vector = [p.forceX, p.forceY, p.forceZ];
  const buoyancy = [p.buoyancyX, p.buoyancyY, p.buoyancyZ];
  if (!isBuoyant) return uniform;
  const oil = sub(1, waterShare(phi));
  return namedVector('force', (axis) => add(uniform[axis], mul(oil, buoyancy[axis])));
}

/** What every model of water and oil has, whatever carries its phase φ. */
import { abs, add, and, div, indicator, less, mul, select, sub } from '../language/arithmetic.ts';
import { named, own, parameters, real } from '../language/expression.ts';
import type { Bool, Real } from '../language/expression.ts';
import type { Field } from '../language/field.ts';
import { dot, namedVector } from '../language/vector.ts';
import type { Vector } from '../language/vector.ts';
import { passedSums } from '../walls/end-planes.ts';
import type { EndKind } from '../walls/end-planes.ts';
import { BULK_PHASE, viscousShare, waterShare } from './double-well.ts';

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

/** What a cell adds to the sums of its plane. */
export interface PairCell {
  phi: Real;
  water: Real;
  /** Water's and oil's, along z. */
  fluxes: Real[];
  phase: Real;
  density: Real;
  pressure: Real;
  isSound: Bool;
}

/** The `fluxes` of a cell whose fluids move as one. */
export const fluxesAt = (water: Real, u: Vector): Real[] => [mul(water, u[2]), mul(sub(1, water), u[2])];

/** Whether a cell of a nearly incompressible model is within what a stable run reaches. */
export const isSoundAt = (phi: Real, u: Vector, compression: Real): Bool =>
  and(and(less(abs(phi), 1.9), less(dot(u, u), 0.3 ** 2)), less(abs(compression), 0.9));

export function pairSums(cell: PairCell, isPore: Bool, ends: EndKind): Record<PairSum, Real> {
  const overPores = (value: Real): Real => select(isPore, value, real(0));
  // Interfaces keep a little weight, so that a mean exists even where they fill a plane.
  const bulk = named('bulk', select(less(BULK_PHASE, abs(cell.phi)), real(1), real(1e-3)));
  return {
    water: overPores(cell.water),
    waterFlux: overPores(cell.fluxes[0]),
    oilFlux: overPores(cell.fluxes[1]),
    ...passedSums(ends),
    phase: overPores(cell.phase),
    density: overPores(cell.density),
    bulkWeight: overPores(bulk),
    bulkPressure: overPores(mul(bulk, cell.pressure)),
    soundCells: overPores(indicator(cell.isSound)),
  };
}

/** What a run needs of a model, which pays only for the parts that it uses. */
export interface Conditions {
  ends: EndKind;
  isBuoyant: boolean;
  /** Whether the two viscosities are equal. */
  isUniform: boolean;
  /** Whether the force follows `forceProfile`. */
  isStirred?: boolean;
}

export const forceProfile: Field<'f32'> = {
  name: 'forceProfile',
  type: 'f32',
  components: 1,
  extent: 'cells',
};

/** Composes a model once for each set of conditions. */
export function byConditions<M>(compose: (conditions: Conditions) => M): (conditions?: Conditions) => M {
  const composed = new Map<string, M>();
  return (conditions = { ends: 'moving', isBuoyant: false, isUniform: false }) => {
    const key = `${conditions.ends} ${conditions.isBuoyant} ${conditions.isUniform} ${conditions.isStirred ?? false}`;
    const model = composed.get(key) ?? compose(conditions);
    composed.set(key, model);
    return model;
  };
}

/** Composes each preset's model once for each set of conditions. Presets with one key are one preset. */
export function byPreset<Preset, M>(
  key: keyof Preset,
  compose: (preset: Preset, conditions: Conditions) => M,
): (preset: Preset, conditions?: Conditions) => M {
  const composers = new Map<unknown, (conditions?: Conditions) => M>();
  return (preset, conditions) => {
    const composer = composers.get(preset[key]) ?? byConditions((given) => compose(preset, given));
    composers.set(preset[key], composer);
    return composer(conditions);
  };
}

/** The harmonic mean is the rule that carries shear stress across an interface correctly. */
export function viscosityOfShare(water: Real, { isUniform }: Conditions): Real {
  if (isUniform) return named('viscosity', div(1, p.waterFluidity));
  return named('viscosity', div(1, add(mul(water, p.waterFluidity), mul(sub(1, water), p.oilFluidity))));
}

export const viscosityAt = (phi: Real, conditions: Conditions): Real =>
  viscosityOfShare(viscousShare(phi), conditions);

/** Buoyancy acts on the oil alone, so pressures are counted from the water's hydrostatic head. */
export function bodyForceOn(phi: Real, { isBuoyant, isStirred }: Conditions): Vector {
  const uniform: Vector = [
    p.forceX,
    p.forceY,
    isStirred ? named('stirred', mul(p.forceZ, own(forceProfile))) : p.forceZ,
  ];
  const buoyancy = [p.buoyancyX, p.buoyancyY, p.buoyancyZ];
  if (!isBuoyant) return uniform;
  const oil = sub(1, waterShare(phi));
  return namedVector('force', (axis) => add(uniform[axis], mul(oil, buoyancy[axis])));
}

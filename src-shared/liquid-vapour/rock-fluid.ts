/** A preset's calibrated fluid: set by a contact angle and a curvature, never by an interaction strength. */
import calibrations from '../../resources/calibrations/liquid-vapour.json' with { type: 'json' };
import { interpolate, radians } from '../numbers.ts';
import type { Calibration } from './calibrate.ts';
import { parametersOf } from './fluid.ts';
import type { Fluid } from './fluid.ts';
import { densityAt, isothermOf, spinodalsOf } from './maxwell.ts';
import { PRESETS, rockSubstance } from './presets.ts';
import type { PresetName } from './presets.ts';

export const calibrationOf = (name: PresetName): Calibration => calibrations[name];

/** The whole degrees that the calibration spans. */
export function angleRange(name: PresetName): [least: number, most: number] {
  const { angles } = calibrationOf(name);
  return [Math.ceil(angles[0][0]), Math.floor(angles[angles.length - 1][0])];
}

/** Half-way to the spinodal, where the liquid would boil. In 1/voxel. */
export const mostCurvature = (name: PresetName): number => calibrationOf(name).burstCurvature / 2;

export function rockFluid(name: PresetName, contactAngleDeg: number): Fluid {
  const { liquid, vapour, pressure, angles } = calibrationOf(name);
  // Young's law makes the affinity nearly linear in the cosine.
  const level = (angleDeg: number): number => -Math.cos(radians(angleDeg));
  const affinity = interpolate(
    angles.map(([angleDeg, one]) => [level(angleDeg), one]),
    level(contactAngleDeg),
  );
  const { reducedTemperature } = PRESETS[name].inRock;
  return { substance: rockSubstance(name), reducedTemperature, liquid, vapour, pressure, affinity };
}

/** A cell closes a few percent of its gap to the reservoir in a step. It sets the pace, and not the equilibrium. */
const EXCHANGE = 0.2;

/**
 * The fluid under a reservoir that holds menisci at this curvature, and the parameters that make it so. Both
 * pressures are held, because a pseudopotential vapour does not obey Kelvin's equation: its pressure alone would give
 * the wrong curvature.
 */
export function underReservoir(
  name: PresetName,
  contactAngleDeg: number,
  curvature: number,
): { fluid: Fluid; parameters: ReturnType<typeof parametersOf> } {
  const { tension, vapourShare } = calibrationOf(name);
  const flat = rockFluid(name, contactAngleDeg);
  const vapourPressure = flat.pressure - vapourShare * tension * curvature;
  const liquidPressure = vapourPressure - tension * curvature;
  const { equation } = flat.substance;
  const pressureAt = isothermOf(equation, flat.reducedTemperature);
  const [thickest, thinnest] = spinodalsOf(equation, pressureAt);
  const fluid = {
    ...flat,
    vapour: densityAt(pressureAt, vapourPressure, 1e-9, thickest),
    liquid: densityAt(pressureAt, liquidPressure, thinnest, 0.99 * equation.mostDensity),
  };
  // The walls stay as they were calibrated, at saturation.
  const parameters = { ...parametersOf(flat), liquidDensity: fluid.liquid, vapourDensity: fluid.vapour };
  return { fluid, parameters: { ...parameters, vapourPressure, liquidPressure, exchange: EXCHANGE } };
}

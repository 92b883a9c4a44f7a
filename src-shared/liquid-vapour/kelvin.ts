/**
 * Kelvin's equation, ln(p/p₀) = −Pc Vm / R T, for an ideal vapour and an incompressible liquid. It is the only way in
 * which the real fluid enters: the lattice knows a curvature and a contact angle.
 */
import type { VapourState } from '../results/condensation.ts';
import type { CondensationStudy } from '../studies/schema.ts';
import { curvatureOf, pressureOfCurvature } from '../units/scales.ts';

const GAS_CONSTANT = 8.314462618;

export interface Scale {
  fluid: CondensationStudy['fluid'];
  voxelSizeUm: number;
}

/** `curvature` is in 1/voxel. */
export function vapourAt({ fluid, voxelSizeUm }: Scale, curvature: number): VapourState {
  const capillaryPressurePa = pressureOfCurvature(curvature, voxelSizeUm, fluid.tensionMnPerM);
  const chemicalPotentialJPerMol = -capillaryPressurePa * fluid.molarVolumeCm3PerMol * 1e-6;
  return {
    relativePressure: Math.exp(chemicalPotentialJPerMol / (GAS_CONSTANT * fluid.temperatureK)),
    chemicalPotentialJPerMol,
    capillaryPressurePa,
    kelvinRadiusUm: (2 * voxelSizeUm) / curvature,
  };
}

export function curvatureAt({ fluid, voxelSizeUm }: Scale, relativePressure: number): number {
  const pressurePa =
    (-GAS_CONSTANT * fluid.temperatureK * Math.log(relativePressure)) / (fluid.molarVolumeCm3PerMol * 1e-6);
  return curvatureOf(pressurePa, voxelSizeUm, fluid.tensionMnPerM);
}

/** Enough decimals to show three digits of the distance from saturation. */
export const decimalsFor = (relativePressure: number): number =>
  Math.min(15, Math.max(3, 2 - Math.floor(Math.log10(1 - relativePressure))));

export const relativePressureText = (relativePressure: number): string =>
  relativePressure < 1e-3
    ? relativePressure.toExponential(2)
    : relativePressure.toFixed(decimalsFor(relativePressure));

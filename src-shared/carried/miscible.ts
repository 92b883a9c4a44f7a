/** Holme and Rothman's two miscible fluids. As in every pair, they are called water (φ = +1) and oil (φ = −1). */
import { holme, sharpenedHolme } from '../../shaders/models/carried-presets.ts';
import type { PairModel } from '../../shaders/models/fluid-pair.ts';
import type { Compute } from '../solver/compute.ts';
import { rawAngles } from '../two-phase/angle-table.ts';
import type { Vessel } from '../two-phase/model.ts';
import { kernelsOfCarried, withCarried } from './pair.ts';
import type { CarriedPair } from './pair.ts';

export const MISCIBLE_MODEL = 'holme-1992';

export interface MiscibleFluids {
  waterViscosity: number;
  oilViscosity: number;
  diffusivity: number;
  /** κ, which lets the flux of colour relax further from its limit of stability for one diffusivity. */
  antiDiffusion?: number;
}

export const miscibleKernels = (): PairModel => kernelsOfCarried({ name: MISCIBLE_MODEL, scheme: holme });

export function withMiscible<T>(
  compute: Compute,
  vessel: Vessel,
  { diffusivity, antiDiffusion = 0, ...viscosities }: MiscibleFluids,
  use: (pair: CarriedPair) => Promise<T>,
): Promise<T> {
  if (!(diffusivity > 0)) throw new RangeError('A diffusivity must be above 0.');
  const setUp = {
    preset: { name: MISCIBLE_MODEL, scheme: antiDiffusion === 0 ? holme : sharpenedHolme },
    calibration: { thickness: 0, tension: 1, angles: rawAngles(0) },
    vessel,
    fluids: { ...viscosities, tension: 0, contactAngleDeg: 90 },
  };
  return withCarried(compute, setUp, (pair) => {
    // D = (τ − ½)/3 − κ τ.
    const tau = (diffusivity + 1 / 6) / (1 / 3 - antiDiffusion);
    pair.solver.set({ fluxKept: 1 - 1 / tau, antiDiffusion });
    return use(pair);
  });
}

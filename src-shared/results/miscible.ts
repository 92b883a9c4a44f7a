/** A concentration is the injected fluid's share, from 0 to 1. */
import type { MiscibleStudy } from '../studies/schema.ts';
import type { ResultBase, TwoPhaseFacts } from './result.ts';

export const BREAKTHROUGH_CONCENTRATION = 0.05;

/** One row of a breakthrough curve. Steps and time count from the start of the injection. */
export interface EffluentSample {
  step: number;
  timeS: number;
  poreVolumesInjected: number;
  /** The solute's flux, advective and diffusive, over the flow rate: through the sample's outlet face. */
  effluentConcentration: number;
  /** The same, through the plane that halves the pore volume. */
  midwayConcentration: number;
  /** Over the sample's spanning pores. */
  meanConcentration: number;
  pressureDropPa: number;
  /** The effluent of the fitted equation, once there is a fit. */
  fittedConcentration?: number;
}

export interface Arrival {
  poreVolumesInjected: number;
  timeS: number;
}

export interface Dispersion {
  /** D_L, for the mean speed and the concentration in the pores. It includes diffusion. */
  coefficientM2PerS: number;
  /** D_L / D_m. */
  overDiffusivity: number;
  /** D_L over the mean speed in the pores. */
  dispersivityUm: number;
  /** Of the fitted concentration. */
  rmsError: number;
  /** D_L from the curve midway. Fickian dispersion gives the same there. */
  midwayCoefficientM2PerS: number | null;
  /** False when a warning says that D_L is no property of the rock. */
  isFickian: boolean;
}

/** What the solver ran with, in lattice units. The Reynolds number is on the mean aperture. */
export interface MiscibleNumerics {
  poreSpeed: number;
  diffusivity: number;
  residentViscosity: number;
  injectedViscosity: number;
  reynoldsNumber: number;
  /** The relative change of density from end to end, were the thicker fluid to fill the sample. */
  compression: number;
  /** In the fastest voxel, before the injection. */
  peakSpeed: number;
  /** The largest share of the pores whose concentration was more than 0.05 outside 0 to 1. */
  strayShare: number;
  bufferVoxels: number;
  cells: number;
}

export interface MiscibleResult extends ResultBase, TwoPhaseFacts {
  kind: 'miscible';
  study: MiscibleStudy;
  pecletNumber: number;
  pecletLengthUm: number;
  darcyVelocityMPerS: number;
  /** The Darcy velocity over the spanning porosity. */
  poreVelocityMPerS: number;
  /** When the effluent first reached 0.05, and 0.5; null if it never did. */
  breakthrough: Arrival | null;
  halfConcentration: Arrival | null;
  /** Null when the curve is too short to fit, or the run went unstable. */
  dispersion: Dispersion | null;
  effluent: EffluentSample[];
  numerics: MiscibleNumerics;
  /** Why the run ended early; null when it is complete. */
  stopReason: string | null;
}

/** What a study of liquid and vapour finds. */
import type { EquationName } from '../liquid-vapour/presets.ts';
import type { CondensationStudy } from '../studies/schema.ts';
import type { SorptionStage } from '../studies/schemas/condensation.ts';
import type { ResultBase } from './result.ts';

/** Over the critical density and the critical pressure. */
export interface ReducedState {
  liquidDensity: number;
  vapourDensity: number;
  pressure: number;
}

export interface CoexistencePoint {
  reducedTemperature: number;
  /** On both sides of a flat interface; null if the run failed. */
  simulated: (ReducedState & { thicknessVoxels: number }) | null;
  maxwell: ReducedState;
  converged: boolean;
  failure: string | null;
  steps: number;
}

/** One state of the vapour, in four equivalent measures. */
export interface VapourState {
  relativePressure: number;
  /** R T ln(p/p₀). */
  chemicalPotentialJPerMol: number;
  /** Vapour minus liquid. */
  capillaryPressurePa: number;
  /** Of a spherical meniscus in equilibrium with it. */
  kelvinRadiusUm: number;
}

export interface IsothermPoint extends VapourState {
  stage: SorptionStage;
  /** Of the spanning pores. */
  liquidSaturation: number;
  converged: boolean;
  steps: number;
  convergence: { step: number; liquidSaturation: number }[];
}

/** The lattice fluid that stood in for the real one in the rock. */
export interface StandIn {
  equationOfState: EquationName;
  reducedTemperature: number;
  densityRatio: number;
  tension: number;
  thicknessVoxels: number;
  cells: number;
}

export interface CondensationResult extends ResultBase {
  kind: 'condensation';
  study: CondensationStudy;
  /** Null without that stage. */
  coexistence: { equationOfState: EquationName; points: CoexistencePoint[] } | null;
  /** In the order of the experiment. A point's place is the `part` of its frame. */
  points: IsothermPoint[];
  /** These three are null without a stage in the rock. */
  standIn: StandIn | null;
  poreVolumeM3: number | null;
  throatRadiusVoxels: number | null;
  /** Why the isotherm ended early; null when it is complete. */
  stopReason: string | null;
}

import type { FloodStudy, PermeabilityStudy, StageName } from '../studies/schema.ts';
import type { Axis, Dimensions } from '../volume/volume.ts';

export const RESULT_FORMAT_VERSION = 1;

/** The single-phase solve along one axis. */
export interface AxisPermeability {
  permeabilityMd: number;
  /** Share of the sample's volume in pores that join the two end faces. */
  spanningPorosity: number;
  percolates: boolean;
  converged: boolean;
  /** Estimated relative distance to the fully converged value; null while it cannot be told. */
  estimatedError: number | null;
  steps: number;
  /** The relaxation time used; null when nothing had to be solved. */
  tau: number | null;
  convergence: { step: number; permeabilityMd: number }[];
}

interface ResultBase {
  formatVersion: typeof RESULT_FORMAT_VERSION;
  /** The version of Meniscus that ran the study. */
  version: string;
  /** SHA-256 of the whole image's stored values, little-endian, x fastest. */
  imageSha256: string;
  /** Of the sample, after cropping. */
  dimensions: Dimensions;
  voxelSizeUm: number;
  porosity: number;
  permeabilityMd: Partial<Record<Axis, number>>;
  axes: Partial<Record<Axis, AxisPermeability>>;
  /** False when a permeability solve hit its cap, or a flood ended early. */
  converged: boolean;
  steps: number;
  backend: 'cpu' | 'gpu';
  device: string;
  elapsedS: number;
  warnings: string[];
}

export interface PermeabilityResult extends ResultBase {
  kind: 'permeability';
  study: PermeabilityStudy;
}

/** One row of a flood's history. */
export interface FloodSample {
  stage: StageName;
  /** Position in the study's list of stages, in which a name may repeat. */
  stageIndex: number;
  /** Steps and time run on from stage to stage. */
  step: number;
  timeS: number;
  /** Through the sample's inlet face, counted within the stage. */
  poreVolumesInjected: number;
  waterSaturation: number;
  /** Inlet minus outlet. */
  pressureDropPa: number;
  /** Out of the sample's outlet face. */
  waterFlowRateM3PerS: number;
  oilFlowRateM3PerS: number;
  /** How far from the inlet face the injected fluid that is connected to the inlet has come. */
  frontPositionUm: number;
  brokenThrough: boolean;
}

export interface StageResult {
  name: StageName;
  initialWaterSaturation: number;
  finalWaterSaturation: number;
  poreVolumesInjected: number;
  darcyVelocityMPerS: number;
  finalPressureDropPa: number;
  /** Share of the pore volume held by oil with no path to the outlet, nor to an inlet that brings oil. */
  trappedOilSaturation: number;
  breakthrough: { poreVolumesInjected: number; timeS: number; waterSaturation: number } | null;
  /** `steady`: the saturation stopped changing before all the pore volumes were injected. */
  endedBy: 'pore-volumes' | 'steady' | 'unstable' | 'cancelled';
  steps: number;
}

/** What the solver ran with, in lattice units. */
export interface FloodLattice {
  tension: number;
  interfaceWidth: number;
  mobility: number;
  waterViscosity: number;
  oilViscosity: number;
  bufferVoxels: number;
  cells: number;
}

export interface FloodResult extends ResultBase {
  kind: 'flood';
  study: FloodStudy;
  status: 'complete' | 'unstable' | 'cancelled';
  /** Why the run ended early, and what to change; null when it is complete. */
  stopReason: string | null;
  /** The spanning pores, to which saturations and pore volumes refer. */
  poreVolumeM3: number;
  /** Radius of the largest sphere that can pass from inlet to outlet. */
  throatRadiusVoxels: number;
  lattice: FloodLattice;
  stages: StageResult[];
  history: FloodSample[];
}

export type StudyResult = PermeabilityResult | FloodResult;

/** A flood that was stopped on request, and may yet go on from its checkpoint. */
export function isCancelledFlood(
  result: StudyResult | null,
): result is FloodResult & { status: 'cancelled' } {
  return result?.kind === 'flood' && result.status === 'cancelled';
}

/** The values of a phase map. `closedPore` is pore that does not span the sample, and was not simulated. */
export const PHASE_LABELS = { solid: 0, water: 1, oil: 2, closedPore: 3 } as const;

/** Which phase fills each voxel of the sample, in the image's own axes. */
export interface PhaseMap {
  dimensions: Dimensions;
  labels: Uint8Array;
}

/** Everything a finished run hands to the writers. */
export interface StudyOutcome {
  result: StudyResult;
  /** The sample's voxels: 1 for pore, 0 for solid. */
  pore: Uint8Array;
  /** The last sound state of each stage of a flood, in the order of `result.stages`. */
  phaseMaps: PhaseMap[];
}

/** All that a run knows, apart from its arrays. A checkpoint holds it as JSON, so its keys are a stored format. */
import { runsSoFar } from '../comparison/runs.ts';
import type { WatchState } from '../events/watch.ts';
import type { Gauges } from '../flood/gauges.ts';
import type { FrameKey } from '../frames/frame.ts';
import type { MiscibleState } from '../miscible/inject.ts';
import type { Pace, Reading } from '../permeability/solve.ts';
import type { MeanFlow } from '../permeability/tensor.ts';
import { summaryOf } from '../results/contents.ts';
import type { Curves } from '../results/curves.ts';
import type {
  AxisPermeability,
  FloodSample,
  StageResult,
  StudyResult,
  SweepPoint,
} from '../results/result.ts';
import type { Fluid, LatticeFluids } from '../two-phase/model.ts';
import { millidarcies } from '../units/scales.ts';
import type { Axis } from '../volume/volume.ts';

export interface StageState {
  start: Gauges;
  /** At the last sample. */
  previous: Gauges;
  /** The volume of injected fluid that has left by the outlet. */
  escaped: number;
  /** The step at which the gauges are next read. */
  stopAt: number;
  /** Whether the next sample is to be the stage's last. */
  isClosing: boolean;
  /** The most steps that follow that reading before it is acted on. */
  lead?: number;
  /** The outlet's bleed before the last sample, and the steps after that sample for which it still held. */
  lateBleed?: { bleed: number; steps: number };
  /** How many times the usual steps its drive takes to rise. 1 if absent. */
  slower?: number;
  watch?: WatchState;
  ganglionVolumesUm3?: number[];
}

export interface FloodState {
  fluids: LatticeFluids;
  history: FloodSample[];
  stages: StageResult[];
  /** Null between stages. */
  stage: StageState | null;
}

/** A point of a curve, on its way to a steady state. Steps count from `startStep`. */
export interface PointState {
  startStep: number;
  readings: { step: number; waterSaturation: number; krWater: number; krOil: number }[];
}

/** What one experiment knows. A sweep starts it afresh at each point. */
export interface ExperimentState {
  /** The permeability solves that are done: along the study's axes, and the others by name. */
  axes: StudyResult['axes'];
  meanFlows: Partial<Record<Axis, MeanFlow>>;
  solves: Record<string, AxisPermeability>;
  /** The one under way. Its axis is null if it is one of the others. */
  solving: (Pace & { axis: Axis | null; readings: Reading[] }) | null;
  flood: FloodState | null;
  miscible: MiscibleState | null;
  /** Of a study that settles at one point after another. */
  fluids: LatticeFluids | null;
  point: PointState | null;
  /** The two-phase model's permeability to each fluid alone, over the single-phase one. */
  references: Partial<Record<Fluid, { share: number; converged: boolean; steps: number }>>;
  curves: Curves;
}

export interface SweepState {
  points: SweepPoint[];
  /** Of the point under way. */
  warnings: string[];
  begunS: number;
  /** Of a comparison. */
  models?: string[];
}

export interface RunState extends ExperimentState {
  elapsedS: number;
  warnings: string[];
  frames: FrameKey[];
  fields: FrameKey[];
  sweep: SweepState | null;
}

export function freshExperiment(): ExperimentState {
  return {
    axes: {},
    meanFlows: {},
    solves: {},
    solving: null,
    flood: null,
    miscible: null,
    fluids: null,
    point: null,
    references: {},
    curves: {},
  };
}

export function freshState(): RunState {
  return { ...freshExperiment(), elapsedS: 0, warnings: [], frames: [], fields: [], sweep: null };
}

/** What there is to plot of a run so far. */
export interface RunRecord {
  convergence: Partial<Record<Axis, AxisPermeability['convergence']>>;
  history: FloodSample[];
  frames: FrameKey[];
  /** The keys of the field sets that have been saved. */
  fields: FrameKey[];
  curves: Curves;
}

export function convergenceOf(readings: Reading[], voxelSizeUm: number): AxisPermeability['convergence'] {
  return readings.map(({ step, permeability }) => ({
    step,
    permeabilityMd: millidarcies(permeability, voxelSizeUm),
  }));
}

export function convergenceByAxis(axes: StudyResult['axes']): RunRecord['convergence'] {
  return Object.fromEntries(Object.entries(axes).map(([axis, { convergence }]) => [axis, convergence]));
}

export function sweptCurves(state: RunState): Curves {
  const compared = runsSoFar(state);
  return structuredClone({ sweep: state.sweep?.points.map(summaryOf), ...(compared && { compared }) });
}

export function recordOf(state: RunState, voxelSizeUm: number): RunRecord {
  const { axes, solving, flood, frames, fields, curves, sweep } = state;
  if (sweep)
    return structuredClone({
      convergence: {},
      history: [],
      frames,
      fields,
      curves: sweptCurves(state),
    });
  const underWay = solving?.axis ? { [solving.axis]: convergenceOf(solving.readings, voxelSizeUm) } : {};
  const convergence = { ...convergenceByAxis(axes), ...underWay };
  return structuredClone({ convergence, history: flood?.history ?? [], frames, fields, curves });
}

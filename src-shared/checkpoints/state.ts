/** All that a run knows, apart from its arrays. A checkpoint holds it as JSON, so its keys are a stored format. */
import type { Gauges } from '../flood/gauges.ts';
import type { FrameKey } from '../frames/frame.ts';
import type { Reading } from '../permeability/solve.ts';
import type { Curves } from '../results/curves.ts';
import type { AxisPermeability, FloodSample, StageResult, StudyResult } from '../results/result.ts';
import type { LatticeFluids } from '../two-phase/free-energy.ts';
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
}

export interface FloodState {
  fluids: LatticeFluids;
  history: FloodSample[];
  stages: StageResult[];
  /** Null between stages. */
  stage: StageState | null;
}

export interface RunState {
  elapsedS: number;
  warnings: string[];
  frames: FrameKey[];
  /** The permeability solves that are done, and the one under way. */
  axes: StudyResult['axes'];
  solving: { axis: Axis; tau: number; readings: Reading[] } | null;
  flood: FloodState | null;
  fields: FrameKey[];
  curves: Curves;
}

export function freshState(): RunState {
  return {
    elapsedS: 0,
    warnings: [],
    frames: [],
    axes: {},
    solving: null,
    flood: null,
    fields: [],
    curves: {},
  };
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

export function recordOf(
  { axes, solving, flood, frames, fields, curves }: RunState,
  voxelSizeUm: number,
): RunRecord {
  const underWay = solving && { [solving.axis]: convergenceOf(solving.readings, voxelSizeUm) };
  return structuredClone({
    convergence: { ...convergenceByAxis(axes), ...underWay },
    history: flood?.history ?? [],
    frames,
    fields,
    curves,
  });
}

import type { Journal } from '../checkpoints/journal.ts';
import type { RunRecord } from '../checkpoints/state.ts';
import type { FrameKey } from '../frames/frame.ts';
import type { Curves } from '../results/curves.ts';
import type { FloodSample } from '../results/result.ts';
import type { Compute } from '../solver/compute.ts';
import type { Axis } from '../volume/volume.ts';

/** What a study is expected to take. */
export interface StudyEstimate {
  memoryBytes: number;
  /** A flood that turns steady takes less. */
  seconds: number;
  steps: number;
  cells: number;
  device: string;
}

export interface Progress {
  task: string;
  fraction: number;
  secondsLeft: number | null;
  detail: string;
}

export type StudyEvent =
  /** The run starts, or starts again from a checkpoint. `record` replaces all earlier samples and frames. */
  | { type: 'start'; device: string; record: RunRecord }
  /** A choice that was made for the user. */
  | { type: 'note'; text: string }
  /** A doubt about the result, which the result also records. */
  | { type: 'warning'; text: string }
  /** Comes before a flood's long work, and again if the permeability changes the plan. */
  | { type: 'estimate'; estimate: StudyEstimate }
  | ({ type: 'progress' } & Progress)
  | { type: 'convergence'; axis: Axis; step: number; permeabilityMd: number }
  | { type: 'sample'; sample: FloodSample }
  /** Replaces the curves so far, whenever they gain a point. */
  | { type: 'curves'; curves: Curves }
  /** What `study.fields` asks for, as `encodeFields` packs it. */
  | { type: 'fields'; key: FrameKey; bytes: Uint8Array }
  /** Only in a project. One without a key is for a live view, and is not kept. */
  | { type: 'frame'; key: FrameKey | null; bytes: Uint8Array };

export interface RunContext {
  compute: Compute;
  journal: Journal;
  /** `live` also takes frames between the stored ones. */
  frames?: 'stored' | 'live';
  /** The place of the sweep's point that is running. */
  sweepPoint?: number;
  /** In a comparison, which keeps every frame of every model: what is added to their `part`. */
  firstPart?: number;
  /** `PHASE_LABELS` in the image's axes, for a flood that goes on from another. */
  startingFluids?: Uint8Array;
  signal?: AbortSignal;
  /** The run waits for this. */
  emit(event: StudyEvent): void | Promise<void>;
}

/** Enters curves in the journal, and passes them on. */
export async function reportCurves({ journal, emit }: RunContext, curves: Curves): Promise<void> {
  Object.assign(journal.state.curves, curves);
  await emit({ type: 'curves', curves: structuredClone(journal.state.curves) });
}

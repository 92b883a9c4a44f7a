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

export type StudyEvent =
  /** A choice that was made for the user. */
  | { type: 'note'; text: string }
  /** A doubt about the result, which the result also records. */
  | { type: 'warning'; text: string }
  /** Comes before any long work, and again if the permeability changes the plan. */
  | { type: 'estimate'; estimate: StudyEstimate }
  | { type: 'progress'; task: string; fraction: number; secondsLeft: number | null; detail: string }
  | { type: 'convergence'; axis: Axis; step: number; permeabilityMd: number }
  | { type: 'sample'; sample: FloodSample };

export interface RunContext {
  compute: Compute;
  signal?: AbortSignal;
  /** The run waits for this. */
  emit(event: StudyEvent): void | Promise<void>;
}

/** What there is to plot and to show of each model of a comparison. */
import type { RunState } from '../checkpoints/state.ts';
import type { FrameKey } from '../frames/frame.ts';
import { stageSpans } from '../reports/charts/stage-spans.ts';
import type { StageSpan } from '../reports/charts/stage-spans.ts';
import type { ModelRun } from '../results/curves.ts';
import type { FloodSample, SweepPoint } from '../results/result.ts';

/** The `part` of a model's frame is its own, after this many for each model before it. */
const PARTS_PER_MODEL = 1000;

export const firstPartOf = (modelIndex: number): number => modelIndex * PARTS_PER_MODEL;

/** With the keys that they would have in a study of that model alone. */
export function framesOfModel(frames: FrameKey[], modelIndex: number): FrameKey[] {
  return frames
    .map(({ part, step }) => ({ part: part - firstPartOf(modelIndex), step }))
    .filter(({ part }) => part >= 0 && part < PARTS_PER_MODEL);
}

/** The whole history is sent again with each frame, and no chart of a comparison needs the topology. */
const lean = (history: FloodSample[]): FloodSample[] =>
  history.map((row) => ({ ...row, topology: undefined }));

export function modelRun({ value, failure, result }: SweepPoint): ModelRun {
  return {
    model: String(value),
    failure,
    history: result?.kind === 'flood' ? lean(result.history) : [],
    relperm: result?.kind === 'relperm' ? result.points : [],
    capillary: result?.kind === 'capillary-pressure' ? result.points : [],
  };
}

/** The models that have ended, and the one under way. Undefined for a run that is no comparison. */
export function runsSoFar({ sweep, flood, curves }: RunState): ModelRun[] | undefined {
  if (!sweep?.models) return undefined;
  const { relperm = [], capillary = [] } = curves;
  const underWay = sweep.models
    .slice(sweep.points.length, sweep.points.length + 1)
    .map((model) => ({ model, failure: null, history: lean(flood?.history ?? []), relperm, capillary }));
  return [...sweep.points.map(modelRun), ...underWay];
}

/** A stage may end early in one model, so each starts where the longest run of the one before it ended. */
export function alignedSpans(runs: ModelRun[]): { shared: StageSpan[]; own: StageSpan[][] } {
  const spans = runs.map(({ history }) => stageSpans({ history, stages: [] }));
  const shared: StageSpan[] = [];
  for (let index = 0; spans.some((stages) => index < stages.length); index++) {
    const alike = spans.flatMap((stages) => stages.at(index) ?? []);
    const start = shared.at(-1)?.end ?? 0;
    const end = start + Math.max(...alike.map((span) => span.end - span.start));
    shared.push({ ...alike[0], start, end, breakthrough: null });
  }
  const own = spans.map((stages) =>
    stages.map((span, index) => {
      const shift = shared[index].start - span.start;
      const breakthrough = span.breakthrough === null ? null : span.breakthrough + shift;
      return { ...span, start: span.start + shift, end: span.end + shift, breakthrough };
    }),
  );
  return { shared, own };
}

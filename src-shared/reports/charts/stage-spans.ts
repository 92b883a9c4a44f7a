import type { FloodResult, FloodSample } from '../../results/result.ts';
import type { StageName } from '../../studies/schema.ts';

/** A running flood has history for a stage that `stages` does not list yet. */
export type FloodRecord = Pick<FloodResult, 'history' | 'stages' | 'events'>;

/** A stage's place on an axis of pore volumes that runs on through the whole flood. */
export interface StageSpan {
  name: StageName;
  index: number;
  rows: FloodSample[];
  start: number;
  end: number;
  breakthrough: number | null;
  initialWaterSaturation: number;
}

export function stageSpans({ history, stages }: FloodRecord): StageSpan[] {
  const spans: StageSpan[] = [];
  const lastIndex = history.at(-1)?.stageIndex ?? -1;
  for (let index = 0, start = 0, end; index <= lastIndex; index++, start = end) {
    const rows = history.filter((row) => row.stageIndex === index);
    const stage = stages.at(index);
    end = start + Math.max(0, stage?.poreVolumesInjected ?? 0, rows.at(-1)?.poreVolumesInjected ?? 0);
    if (rows.length === 0) continue;
    const breakthrough = stage ? stage.breakthrough : rows.find((row) => row.brokenThrough);
    spans.push({
      name: rows[0].stage,
      index,
      rows,
      start,
      end,
      breakthrough: breakthrough ? start + breakthrough.poreVolumesInjected : null,
      initialWaterSaturation: stage?.initialWaterSaturation ?? rows[0].waterSaturation,
    });
  }
  return spans;
}

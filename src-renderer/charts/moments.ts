import type { RunRecord } from '../../src-shared/checkpoints/state.ts';
import { frameName } from '../../src-shared/frames/frame.ts';
import type { FrameKey } from '../../src-shared/frames/frame.ts';
import { stageSpans } from '../../src-shared/reports/charts/stage-spans.ts';
import { FROM_S, quantity } from '../../src-shared/reports/display-units.ts';
import { NO_VALUE, saturation } from '../../src-shared/reports/format.ts';
import { EVENT_TITLES, STAGE_TITLES } from '../../src-shared/reports/names.ts';
import { COLOURS } from '../../src-shared/reports/theme.ts';
import type { PoreEvent } from '../../src-shared/results/pores.ts';
import type { Study } from '../../src-shared/studies/schema.ts';
import { pointTable } from '../../src-shared/workbench/point-table.ts';
import type { PointTable } from '../../src-shared/workbench/point-table.ts';

/** A stored frame, and where it lies in its run. */
export interface Moment {
  key: FrameKey;
  caption: string;
  /** Along the charts: a flood's cumulative pore volumes, or a point's water saturation. Null if it has neither. */
  position: number | null;
}

function floodMoments({ frames, history }: RunRecord): Moment[] {
  const stored = new Set(frames.map(frameName));
  return stageSpans({ history, stages: [] }).flatMap(({ rows, start }) =>
    rows.flatMap((row) => {
      const key = { part: row.stageIndex, step: row.step };
      if (!stored.has(frameName(key))) return [];
      const caption = `${STAGE_TITLES[row.stage]} · ${row.poreVolumesInjected.toFixed(2)} PV · ${quantity(row.timeS, FROM_S)} · Sw ${saturation(row.waterSaturation)}`;
      return [{ key, caption, position: start + row.poreVolumesInjected }];
    }),
  );
}

function miscibleMoments({ frames, curves: { effluent = [] } }: RunRecord): Moment[] {
  return frames.flatMap((key) => {
    const row = effluent.find(({ step }) => step === key.step);
    if (!row) return [];
    const caption = `${row.poreVolumesInjected.toFixed(2)} PV · ${quantity(row.timeS, FROM_S)} · effluent ${saturation(row.effluentConcentration)}`;
    return [{ key, caption, position: row.poreVolumesInjected }];
  });
}

function pointMoments({ columns, rows }: PointTable, frames: FrameKey[]): Moment[] {
  return frames.map((key) => {
    const row = rows.find(({ part }) => part === key.part);
    const isFinal = !frames.some(({ part, step }) => part === key.part && step > key.step);
    if (!row || !isFinal) return { key, caption: `Point ${key.part + 1}, before it settled`, position: null };
    const figures = row.cells.flatMap((cell, k) => (cell === NO_VALUE ? [] : `${columns[k]} ${cell}`));
    return {
      key,
      caption: [row.group, ...figures].filter(Boolean).join(' · '),
      position: row.waterSaturation,
    };
  });
}

export function momentsOf(study: Study, record: RunRecord): Moment[] {
  if (study.kind === 'permeability') {
    const axes = [...new Set(study.axes)];
    return record.frames.map((key) => ({ key, caption: `Flow along ${axes[key.part]}`, position: null }));
  }
  if (study.kind === 'miscible') return miscibleMoments(record);
  const table = pointTable(study, record.curves);
  return table ? pointMoments(table, record.frames) : floodMoments(record);
}

export function nearestMoment(moments: Moment[], position: number): number {
  const distances = moments.map((moment) => Math.abs((moment.position ?? Infinity) - position));
  return distances.indexOf(Math.min(...distances));
}

/** Each has a shape of its own, so that colour never has to tell them apart. */
export const EVENT_KINDS = {
  'haines-jump': { title: EVENT_TITLES['haines-jump'], symbol: '▲', colour: COLOURS.jump },
  'snap-off': { title: EVENT_TITLES['snap-off'], symbol: '◆', colour: COLOURS.snapOff },
} as const;

/** A pore-scale event, and the place on the timeline of the frame that follows it. */
export interface EventMark {
  event: PoreEvent;
  moment: number;
}

export function eventMarks(moments: Moment[], events: PoreEvent[] = []): EventMark[] {
  return events.flatMap((event) => {
    const moment = moments.findIndex(({ key }) => key.part === event.stageIndex && key.step >= event.step);
    return moment < 0 ? [] : [{ event, moment }];
  });
}

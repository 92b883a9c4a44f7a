import type { RunRecord } from '../../src-shared/checkpoints/state.ts';
import { frameName } from '../../src-shared/frames/frame.ts';
import type { FrameKey } from '../../src-shared/frames/frame.ts';
import { stageSpans } from '../../src-shared/reports/charts/stage-spans.ts';
import { FROM_S, quantity } from '../../src-shared/reports/display-units.ts';
import { saturation } from '../../src-shared/reports/format.ts';
import { STAGE_TITLES } from '../../src-shared/reports/names.ts';
import type { Study } from '../../src-shared/studies/schema.ts';

/** A stored frame, and where it lies in its run. */
export interface Moment {
  key: FrameKey;
  caption: string;
  /** On the flood charts' axis of cumulative pore volumes; null for a permeability solve. */
  position: number | null;
}

export function momentsOf(study: Study, { frames, history }: RunRecord): Moment[] {
  if (study.kind === 'permeability') {
    const axes = [...new Set(study.axes)];
    return frames.map((key) => ({ key, caption: `Flow along ${axes[key.part]}`, position: null }));
  }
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

export function nearestMoment(moments: Moment[], position: number): number {
  const distances = moments.map((moment) => Math.abs((moment.position ?? Infinity) - position));
  return distances.indexOf(Math.min(...distances));
}

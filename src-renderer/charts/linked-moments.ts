/** One timeline for the models of a comparison. */
import type { RunRecord } from '../../src-shared/checkpoints/state.ts';
import { alignedSpans, firstPartOf, framesOfModel } from '../../src-shared/comparison/runs.ts';
import { saturation } from '../../src-shared/reports/format.ts';
import { STAGE_TITLES } from '../../src-shared/reports/names.ts';
import type { ComparisonStudy } from '../../src-shared/studies/schema.ts';
import { leadingStudy } from '../../src-shared/studies/sweep-points.ts';
import { momentsOf, nearestMoment } from './moments.ts';
import type { Moment } from './moments.ts';

/** Each model's moments. A key's `part` is the model's own stage or point, and positions lie on the shared charts. */
export function modelMoments(study: ComparisonStudy, { frames, curves }: RunRecord): Moment[][] {
  const [base, runs] = [leadingStudy(study), curves.compared ?? []];
  const { own } = alignedSpans(runs);
  return runs.map(({ history, relperm, capillary }, index) => {
    const record = { convergence: {}, fields: [], history, curves: { relperm, capillary } };
    const moments = momentsOf(base, { ...record, frames: framesOfModel(frames, index) });
    return moments.map((moment) => {
      const span = own[index].find((one) => one.index === moment.key.part);
      const row = span?.rows.find(({ step }) => step === moment.key.step);
      if (!span || !row) return moment;
      // The time is left out, since the views are narrow and it follows from the volume.
      const caption = `${STAGE_TITLES[row.stage]} · ${row.poreVolumesInjected.toFixed(2)} PV · Sw ${saturation(row.waterSaturation)}`;
      return { key: moment.key, caption, position: span.start + row.poreVolumesInjected };
    });
  });
}

const within = (moments: Moment[], part: number): Moment[] => moments.filter(({ key }) => key.part === part);

/** In each stage or point, the moments of the model that went furthest. */
export function sharedMoments(models: Moment[][]): Moment[] {
  const parts = [...new Set(models.flat().map(({ key }) => key.part))].sort((a, b) => a - b);
  const reach = (moments: Moment[]): number => (moments.length > 0 ? (moments.at(-1)?.position ?? -1) : -2);
  return parts.flatMap(
    (part) => models.map((moments) => within(moments, part)).sort((a, b) => reach(b) - reach(a))[0],
  );
}

/** A model's moment in the same stage or point, and nearest within it. Undefined if it never came that far. */
export function matchingMoment(moments: Moment[], { key, position }: Moment): Moment | undefined {
  const alike = within(moments, key.part);
  return position === null ? alike.at(-1) : alike.at(nearestMoment(alike, position));
}

/** The key under which a model's moment is stored. */
export const storedKey = ({ key }: Moment, modelIndex: number): Moment['key'] => ({
  part: firstPartOf(modelIndex) + key.part,
  step: key.step,
});

import { PHASE_LABELS } from '../results/result.ts';
import { cropWithin } from '../volume/crop.ts';
import { createSample, markLabel } from '../volume/sample.ts';
import type { Sample } from '../volume/sample.ts';
import type { Volume } from '../volume/volume.ts';
import type { Study } from './schema.ts';
import { leadingStudy } from './sweep-points.ts';

/** A study's sample, with the minerals and the imaged oil that the study names. */
export function labelledSample(given: Study, volume: Volume): Sample {
  const study = leadingStudy(given);
  const sample = createSample(volume, given.image);
  function marked(labels: number[], markOf: (place: number) => number): Uint8Array {
    const marks = new Uint8Array(sample.pore.length);
    const crop = cropWithin(volume, study.image.crop);
    labels.forEach((label, place) => markLabel(volume, crop, label, marks, markOf(place)));
    return marks;
  }
  const minerals = 'wettability' in study ? study.wettability.minerals.map(({ label }) => label) : [];
  if (minerals.length > 0) sample.minerals = marked(minerals, (place) => place + 1);
  if (sample.preparation?.floatingGrains)
    sample.minerals &&= sample.minerals.map((mark, voxel) => (sample.pore[voxel] ? 0 : mark));
  if (study.kind === 'relperm' && study.oilLabels)
    sample.fluids = marked(study.oilLabels, () => PHASE_LABELS.oil);
  return sample;
}

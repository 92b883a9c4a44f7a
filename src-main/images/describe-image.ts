import { histogramOf, levelsOf, type GreyHistogram } from '../../src-shared/preparation/histogram.ts';
import { prepareVolume } from '../../src-shared/preparation/prepare.ts';
import { preparationNotes } from '../../src-shared/preparation/words.ts';
import { parseSettings } from '../../src-shared/studies/parse.ts';
import { spanningPorosities } from '../../src-shared/studies/plug.ts';
import { imageSchema } from '../../src-shared/studies/schema.ts';
import type { ImageSettings } from '../../src-shared/studies/schema.ts';
import { withColoursAsLabels } from '../../src-shared/volume/colours.ts';
import { cropWithin, forEachRow } from '../../src-shared/volume/crop.ts';
import { describeVolume } from '../../src-shared/volume/describe.ts';
import type { VolumeDescription } from '../../src-shared/volume/describe.ts';
import { countLabels, isSegmented } from '../../src-shared/volume/labels.ts';
import { createPoreMask } from '../../src-shared/volume/sample.ts';
import type { Axis, Crop, PreparationRecord, Volume } from '../../src-shared/volume/volume.ts';
import { availableBytes } from './memory.ts';
import { openStored } from './open-image.ts';

export interface ImageDescription extends VolumeDescription {
  /** The share of the volume in pores that join the two end faces. Null where `porosity` is. A plug has one axis. */
  spanningPorosity: Partial<Record<Axis, number>> | null;
  /** Of a grey-scale image: after any filter, and within any plug. */
  histogram?: GreyHistogram;
  preparation?: PreparationRecord;
}

function greyHistogram(
  volume: Volume,
  { labels }: VolumeDescription,
  crop?: Crop,
): GreyHistogram | undefined {
  if (volume.prepared) return volume.prepared.record.histogram;
  if (volume.channels > 1 || isSegmented({ labels })) return undefined;
  return histogramOf(levelsOf(volume.data, (visit) => forEachRow(volume, cropWithin(volume, crop), visit)));
}

/** Describes any image that can be read, segmented or not. */
export async function describeImage(image: ImageSettings): Promise<ImageDescription> {
  const settings = parseSettings(imageSchema, image);
  const stored = await openStored(settings);
  const volume = await prepareVolume(withColoursAsLabels(stored), settings, availableBytes());
  const description = describeVolume(volume, settings);
  if (volume !== stored) description.sampleSum = countLabels(stored, cropWithin(stored, settings.crop)).sum;
  const { porosity, totalPorosity, poreLabels } = description;
  const isPorous = poreLabels !== null && (totalPorosity ?? porosity ?? 0) > 0;
  const mask = isPorous ? createPoreMask(volume, { ...settings, poreLabels }) : null;
  const preparation = mask?.preparation ?? volume.prepared?.record;
  const histogram = greyHistogram(volume, description, settings.crop);
  description.notes.push(...preparationNotes(settings.preparation, preparation, mask?.porosity ?? 0));
  return {
    ...description,
    // Floating grains have turned to pore since the labels were counted.
    ...(mask &&
      preparation?.floatingGrains && { porosity: mask.porosity, totalPorosity: mask.totalPorosity }),
    spanningPorosity: mask ? spanningPorosities(mask) : porosity === null ? null : { x: 0, y: 0, z: 0 },
    ...(histogram && { histogram }),
    ...(preparation && { preparation }),
  };
}

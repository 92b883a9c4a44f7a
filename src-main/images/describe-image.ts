import { spanningAlong } from '../../src-shared/geometry/orientation.ts';
import { parseSettings } from '../../src-shared/studies/parse.ts';
import { imageSchema } from '../../src-shared/studies/schema.ts';
import type { ImageSettings } from '../../src-shared/studies/schema.ts';
import { withColoursAsLabels } from '../../src-shared/volume/colours.ts';
import { cropWithin } from '../../src-shared/volume/crop.ts';
import { describeVolume } from '../../src-shared/volume/describe.ts';
import type { VolumeDescription } from '../../src-shared/volume/describe.ts';
import { countLabels } from '../../src-shared/volume/labels.ts';
import { fluidShare } from '../../src-shared/volume/microporosity.ts';
import { createPoreMask } from '../../src-shared/volume/sample.ts';
import type { Axis } from '../../src-shared/volume/volume.ts';
import { openStored } from './open-image.ts';

export interface ImageDescription extends VolumeDescription {
  /** The share of the volume in pores that join the two end faces. Null where `porosity` is. */
  spanningPorosity: Record<Axis, number> | null;
}

/** Describes any image that can be read, segmented or not. */
export async function describeImage(image: ImageSettings): Promise<ImageDescription> {
  const settings = parseSettings(imageSchema, image);
  const stored = await openStored(settings);
  const volume = withColoursAsLabels(stored);
  const description = describeVolume(volume, settings);
  if (volume !== stored) description.sampleSum = countLabels(stored, cropWithin(stored, settings.crop)).sum;
  const { porosity, totalPorosity, poreLabels } = description;
  if (porosity === null || poreLabels === null) return { ...description, spanningPorosity: null };
  const mask = (totalPorosity ?? porosity) > 0 ? createPoreMask(volume, { ...settings, poreLabels }) : null;
  const along = (axis: Axis): number =>
    mask ? fluidShare(spanningAlong(mask, axis, 'sealed'), mask.microporous) : 0;
  return { ...description, spanningPorosity: { x: along('x'), y: along('y'), z: along('z') } };
}

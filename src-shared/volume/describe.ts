import { countPrepared, meaningOfLabels } from '../preparation/labels.ts';
import { binnedSize } from '../preparation/settle.ts';
import { cropDimensions, cropWithin } from './crop.ts';
import { countLabels, type LabelCount, MAX_LISTED_LABELS, totalCount } from './labels.ts';
import { type Microporosity, microporosityOf } from './microporosity.ts';
import type { SampleSettings } from './sample.ts';
import { type Dimensions, type Volume } from './volume.ts';
import { chooseVoxelSize } from './voxel-size.ts';

export interface VolumeDescription extends Partial<Microporosity> {
  dimensions: Dimensions;
  voxelSizeUm: number | null;
  /** Of every finite stored value, in all channels. */
  sampleSum: number;
  /** Empty when there are more than `MAX_LISTED_LABELS` distinct values. */
  labels: LabelCount[];
  poreLabels: number[] | null;
  /** Null until the image is segmented and its pore label is known; a note then says why. */
  porosity: number | null;
  notes: string[];
}

/** Describes any image, or its crop. What would stop a study is only a note here. */
export function describeVolume(volume: Volume, settings: SampleSettings = {}): VolumeDescription {
  const crop = cropWithin(volume, settings.crop);
  const { microporous = [] } = settings;
  const greyLabels = microporous.map(({ label }) => label);
  const { choice, counted } = meaningOfLabels(volume, settings);
  const size = chooseVoxelSize(volume, settings.voxelSizeUm);
  const { labels, sum, nonFiniteCount } = volume.prepared
    ? countPrepared(volume)
    : settings.crop
      ? countLabels(volume, crop)
      : counted;

  const notes = [...volume.warnings, ...(choice.poreLabels ? choice.notes : [choice.problem]), ...size.notes];
  if (!labels) notes.push(`There are over ${MAX_LISTED_LABELS} distinct values, so they are not listed.`);
  if (nonFiniteCount > 0) notes.push(`NaN and infinite values (${nonFiniteCount}) are left out of the sum.`);

  const dimensions = cropDimensions(crop);
  const { poreLabels } = choice;
  const shareOf = (values: number[]): number =>
    totalCount(labels?.filter(({ value }) => values.includes(value)) ?? []) / totalCount(labels ?? []);
  const porosity = poreLabels && shareOf(poreLabels);
  const fractions = greyLabels.map((label) => shareOf([label]));
  return {
    dimensions,
    voxelSizeUm: size.voxelSizeUm && binnedSize(size.voxelSizeUm, settings),
    sampleSum: sum,
    labels: labels ?? [],
    poreLabels,
    porosity,
    ...(porosity !== null && microporosityOf(porosity, microporous, fractions)),
    notes,
  };
}

/** How a prepared sample relates to its image, and to the settings that made it. */
import { rounded } from '../numbers.ts';
import type { ImageSettings } from '../studies/schema.ts';
import type { Sample, SampleSettings } from '../volume/sample.ts';
import { AXES } from '../volume/volume.ts';
import type { Axis, Dimensions, Placement } from '../volume/volume.ts';
import { triple } from './grid.ts';

/** `voxelSizeUm` in the settings is the edge before binning. */
export function binnedSize(
  voxelSizeUm: number,
  { preparation }: Pick<SampleSettings, 'preparation'>,
): number {
  return preparation?.bin ? rounded(voxelSizeUm * preparation.bin, 12) : voxelSizeUm;
}

/** The edge of the sample's voxels, if the settings give one. */
export const sampleVoxelSize = (image: SampleSettings): number | null =>
  image.voxelSizeUm === undefined ? null : binnedSize(image.voxelSizeUm, image);

/** With what was guessed or read from the file written out, so that the same sample can be made again. */
export function settledImage(image: ImageSettings, sample: Sample): ImageSettings {
  const { poreLabels, spacingUm } = sample;
  const { preparation } = image;
  if (!preparation) return { ...image, poreLabels, voxelSizeUm: sample.voxelSizeUm };
  const voxelSizeUm = image.voxelSizeUm ?? rounded(sample.voxelSizeUm / (preparation.bin ?? 1), 12);
  return {
    ...image,
    poreLabels,
    voxelSizeUm,
    preparation: { ...(spacingUm && { spacingUm }), ...preparation },
  };
}

interface Placed {
  study: { image: SampleSettings };
  preparation?: Placement;
}

const placementOf = ({ study, preparation }: Placed): Placement =>
  preparation ?? { origin: triple((k) => study.image.crop?.[AXES[k]][0] ?? 0), step: [1, 1, 1] };

/** The sample's low corner from the image's, in the sample's voxels. */
export function originVoxelsOf(placed: Placed): Dimensions {
  const { origin, step } = placementOf(placed);
  return triple((k) => origin[k] / step[k]);
}

/** The slice of the uncropped image that holds the middle of a plane of the sample. */
export function imageSliceOf(placed: Placed, axis: Axis, plane: number): number {
  const { origin, step } = placementOf(placed);
  return Math.floor(origin[AXES.indexOf(axis)] + (plane + 0.5) * step[AXES.indexOf(axis)]);
}

/** The settings that decide which voxels are pore. */
export function shapeOf({ crop, poreLabels, microporous, preparation }: SampleSettings): SampleSettings {
  return { crop, poreLabels, microporous, preparation };
}

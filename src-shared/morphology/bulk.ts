/** The size of a sample, solid included, in voxels. Every density and the formation factor refer to these. */
import { AXES } from '../volume/volume.ts';
import type { Axis, PoreMask } from '../volume/volume.ts';

export const bulkVolume = ({ pore }: PoreMask): number => pore.length;

export const lengthAlong = ({ dimensions }: PoreMask, axis: Axis): number => dimensions[AXES.indexOf(axis)];

/** The area of each plane across an axis. */
export function crossSections(sample: PoreMask, axis: Axis): number[] {
  const length = lengthAlong(sample, axis);
  return Array.from({ length }, () => bulkVolume(sample) / length);
}

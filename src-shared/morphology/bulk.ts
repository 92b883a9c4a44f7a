/** The size of a sample, solid included, in voxels. Every density and the formation factor refer to these. */
import { runsInside } from '../preparation/plug.ts';
import { AXES } from '../volume/volume.ts';
import type { Axis, PoreMask } from '../volume/volume.ts';

export const bulkVolume = ({ pore, bulkShare = 1 }: PoreMask): number => Math.round(pore.length * bulkShare);

export const lengthAlong = ({ dimensions }: PoreMask, axis: Axis): number => dimensions[AXES.indexOf(axis)];

/** The area of each plane across an axis. */
export function crossSections(sample: PoreMask, axis: Axis): number[] {
  const [nx, ny] = sample.dimensions;
  const areas = new Array<number>(lengthAlong(sample, axis)).fill(0);
  if (!sample.plug || sample.plug.axis === axis) return areas.fill(bulkVolume(sample) / areas.length);
  runsInside(sample)((start, end) => {
    const row = Math.floor(start / nx);
    if (axis === 'x') for (let voxel = start; voxel < end; voxel++) areas[voxel - row * nx]++;
    else areas[axis === 'y' ? row % ny : Math.floor(row / ny)] += end - start;
  });
  return areas;
}

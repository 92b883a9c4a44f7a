/** A snap-off: the non-wetting fluid leaves a neck, and what lay on its two sides is no longer joined there. */
import { DisjointSets } from '../geometry/clusters.ts';
import type { Clusters } from '../geometry/clusters.ts';
import type { Box } from '../geometry/connectivity.ts';
import { faceNeighbours } from '../geometry/neighbours.ts';
import { LEAST_VOXELS, patchesOf } from './change.ts';

/** Two sides are one if they meet within this many steps of the neck: twice the interface's thickness. */
const NEARBY_STEPS = 8;

export interface SnapOff {
  neck: number[];
  /** 0 when it only opened a loop. */
  looseVoxels: number;
}

/** The non-wetting fluid now, and which of its clusters have a path to the ends that count. */
export interface Bodies extends Clusters {
  connected: Set<number>;
}

interface NeckSide {
  label: number;
  nearbyVoxels: number;
}

/** Grows from every voxel that bordered the neck at once, and stops as soon as they have all met. */
function sidesOf(
  box: Box,
  neck: number[],
  wasFluid: (voxel: number) => boolean,
  { labels }: Bodies,
): NeckSide[] {
  const area = box.dimensions[0] * box.dimensions[1];
  const beside = new Uint32Array(6);
  const sets = new DisjointSets();
  const sources = new Map<number, number>();
  for (const voxel of neck) {
    for (let k = faceNeighbours(box, voxel, beside) - 1; k >= 0; k--)
      if (labels[beside[k]] && wasFluid(beside[k]) && !sources.has(beside[k]))
        sources.set(beside[k], sets.add());
  }
  let apart = sources.size;
  let front = [...sources];
  // Fluid on an end face may be joined beyond it, as when a bend leaves the sample.
  const onEnds = [-1, -1];
  for (let step = 0; step < NEARBY_STEPS && apart > 1; step++) {
    const next: typeof front = [];
    for (const [voxel, source] of front) {
      const end = voxel < area ? 0 : voxel >= labels.length - area ? 1 : null;
      if (end !== null && onEnds[end] < 0) onEnds[end] = source;
      if (end !== null && sets.join(onEnds[end], source)) apart--;
      for (let k = faceNeighbours(box, voxel, beside) - 1; k >= 0; k--) {
        if (!labels[beside[k]]) continue;
        const met = sources.get(beside[k]);
        if (met === undefined) {
          sources.set(beside[k], source);
          next.push([beside[k], source]);
        } else if (sets.join(met, source)) apart--;
      }
    }
    front = next;
  }
  if (apart < 2) return [];
  const sides = new Map<number, NeckSide>();
  for (const [voxel, source] of sources) {
    const side = sides.get(sets.find(source)) ?? { label: labels[voxel], nearbyVoxels: 0 };
    side.nearbyVoxels++;
    sides.set(sets.find(source), side);
  }
  return [...sides.values()];
}

export function findSnapOffs(
  box: Box,
  lost: number[],
  wasFluid: (voxel: number) => boolean,
  bodies: Bodies,
): SnapOff[] {
  const { sizes, connected } = bodies;
  // Of several necks that held one ganglion, only one cuts it loose.
  const counted = new Set<number>();
  return patchesOf(box, lost).flatMap((neck) => {
    const sides = sidesOf(box, neck, wasFluid, bodies);
    const pieces = [...new Set(sides.map(({ label }) => label))]
      .filter((label) => sizes[label] >= LEAST_VOXELS)
      .sort((a, b) => Number(connected.has(b)) - Number(connected.has(a)) || sizes[b] - sizes[a]);
    if (pieces.length < 2 && sides.filter(({ nearbyVoxels }) => nearbyVoxels >= LEAST_VOXELS).length < 2)
      return [];
    const loose = pieces.slice(1).filter((label) => !counted.has(label));
    for (const label of loose) counted.add(label);
    return [{ neck, looseVoxels: loose.reduce((sum, label) => sum + sizes[label], 0) }];
  });
}

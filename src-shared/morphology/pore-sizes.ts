import { countOf } from '../geometry/connectivity.ts';
import { countRadii, localRadii } from '../geometry/invasion.ts';
import { total } from '../numbers.ts';
import type { PoreSizes } from '../results/morphology.ts';
import type { PoreMask } from '../volume/volume.ts';
import { bulkVolume } from './bulk.ts';

/** In voxels. The shape of a narrower pore is mostly its staircase. */
export const LEAST_RESOLVED_DIAMETER = 3;

/** Null where there is no sphere to fit, or no wall to stop one. */
export function poreSizes(mask: PoreMask, voxelSizeUm: number): PoreSizes | null {
  if ([0, bulkVolume(mask)].includes(countOf(mask.pore, 1))) return null;
  const sizes = countRadii(localRadii(mask))
    .map(([radius, count]) => ({ diameter: 2 * radius, count }))
    .reverse();
  const countBelow = (limit: number): number =>
    total(sizes.filter(({ diameter }) => diameter < limit).map(({ count }) => count));
  const volume = countBelow(Infinity);
  function percentileUm(share: number): number {
    let [place, below] = [0, sizes[0].count];
    while (below < share * volume) below += sizes[++place].count;
    return sizes[place].diameter * voxelSizeUm;
  }
  return {
    meanDiameterUm: (total(sizes.map(({ diameter, count }) => diameter * count)) / volume) * voxelSizeUm,
    d10Um: percentileUm(0.1),
    d50Um: percentileUm(0.5),
    d90Um: percentileUm(0.9),
    largestDiameterUm: percentileUm(1),
    poorlyResolvedShare: countBelow(LEAST_RESOLVED_DIAMETER) / volume,
    bins: Array.from({ length: Math.round(sizes[sizes.length - 1].diameter) }, (_, k) => {
      const [before, through] = [k === 0 ? 0 : countBelow(k + 0.5), countBelow(k + 1.5)];
      return {
        diameterUm: (k + 1) * voxelSizeUm,
        share: (through - before) / volume,
        cumulativeShare: through / volume,
      };
    }),
  };
}

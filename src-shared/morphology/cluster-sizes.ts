import { findClusters } from '../geometry/clusters.ts';
import { total } from '../numbers.ts';
import { forEachAtSide } from '../preparation/plug.ts';
import type { ClusterSizes } from '../results/morphology.ts';
import type { Sample } from '../volume/sample.ts';
import type { Dimensions } from '../volume/volume.ts';
import { bulkVolume } from './bulk.ts';

export function labelsOnFaces([nx, ny, nz]: Dimensions, labels: Int32Array): Set<number> {
  const found = new Set<number>();
  for (let row = 0; row < ny * nz; row++) {
    const isOnFace = row < ny || row >= ny * (nz - 1) || row % ny === 0 || row % ny === ny - 1;
    for (let x = 0; x < nx; x += isOnFace ? 1 : Math.max(1, nx - 1)) found.add(labels[row * nx + x]);
  }
  return found;
}

export function clusterSizes(sample: Sample): ClusterSizes {
  const { dimensions, pore, voxelSizeUm } = sample;
  const { labels, sizes } = findClusters({ dimensions, looped: [false, false] }, pore, 1);
  const onFaces = labelsOnFaces(dimensions, labels);
  forEachAtSide(sample, (_, inner, sharesFace) => sharesFace && onFaces.add(labels[inner]));
  const poreVoxels = total(sizes);
  const octaves = Array.from({ length: 32 }, (): number[] => []);
  for (const size of sizes.slice(1)) octaves[31 - Math.clz32(size)].push(size);
  return {
    count: sizes.length - 1,
    largestShare: poreVoxels && sizes.reduce((a, b) => Math.max(a, b)) / poreVoxels,
    isolatedPorosity: total(sizes.filter((_, label) => !onFaces.has(label))) / bulkVolume(sample),
    bins: octaves
      .map((members, power) => ({
        leastVoxels: 2 ** power,
        leastVolumeUm3: 2 ** power * voxelSizeUm ** 3,
        count: members.length,
        share: total(members) / poreVoxels,
      }))
      .filter(({ count }) => count > 0),
  };
}

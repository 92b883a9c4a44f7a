import { findClusters } from '../geometry/clusters.ts';
import { labelsOnFaces } from '../morphology/cluster-sizes.ts';
import type { PoreMask } from '../volume/volume.ts';

/**
 * Turns to pore all solid that is joined, through voxel faces, to no face of the sample and no microporous voxel.
 * The space around a plug reaches the faces, so it holds the grains at the plug's side.
 */
export function removeFloatingGrains({ dimensions, pore, grey }: PoreMask): {
  count: number;
  voxels: number;
} {
  const { labels, sizes } = findClusters({ dimensions, looped: [false, false] }, pore, 0);
  const isHeld = new Uint8Array(sizes.length);
  for (const label of labelsOnFaces(dimensions, labels).add(0)) isHeld[label] = 1;
  if (grey) for (let voxel = 0; voxel < grey.length; voxel++) if (grey[voxel]) isHeld[labels[voxel]] = 1;
  for (let voxel = 0; voxel < pore.length; voxel++) if (!isHeld[labels[voxel]]) pore[voxel] = 1;
  const floating = sizes.filter((_, label) => !isHeld[label]);
  return { count: floating.length, voxels: floating.reduce((sum, size) => sum + size, 0) };
}

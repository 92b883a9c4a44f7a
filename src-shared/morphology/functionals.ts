import { countOf } from '../geometry/connectivity.ts';
import { measureShape } from '../geometry/topology.ts';
import { measureWalls } from '../geometry/walls.ts';
import type { MinkowskiFunctionals } from '../results/morphology.ts';
import type { Sample } from '../volume/sample.ts';
import { bulkVolume } from './bulk.ts';

export function minkowskiFunctionals(sample: Sample): MinkowskiFunctionals {
  const { dimensions, pore, voxelSizeUm } = sample;
  const { area, meanCurvature } = measureWalls(sample);
  const { eulerNumber } = measureShape({ dimensions, looped: [false, false] }, pore, 1, 2);
  const bulkUm3 = bulkVolume(sample) * voxelSizeUm ** 3;
  const [surfaceAreaUm2, meanCurvatureIntegralUm] = [area * voxelSizeUm ** 2, meanCurvature * voxelSizeUm];
  return {
    openPoreVolumeUm3: countOf(pore, 1) * voxelSizeUm ** 3,
    surfaceAreaUm2,
    meanCurvatureIntegralUm,
    eulerNumber,
    specificSurfacePerUm: surfaceAreaUm2 / bulkUm3,
    meanCurvatureDensityPerUm2: meanCurvatureIntegralUm / bulkUm3,
    eulerDensityPerUm3: eulerNumber / bulkUm3,
  };
}

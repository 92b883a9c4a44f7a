import { clustersOnPlane, findClusters } from '../geometry/clusters.ts';
import type { Box } from '../geometry/connectivity.ts';
import { measureShape } from '../geometry/topology.ts';
import { total } from '../numbers.ts';
import type { FluidTopology } from '../results/pores.ts';
import { PHASE_LABELS } from '../results/result.ts';
import type { Bodies } from './snap-off.ts';

const MOST_GANGLIA_LISTED = 200;

/** A fluid's clusters. One is connected if it touches the outlet, or an inlet that brings this fluid. */
export function bodiesOf(box: Box, map: Uint8Array, fluid: number, isInjected: boolean): Bodies {
  const clusters = findClusters(box, map, fluid);
  const connected = clustersOnPlane(box, clusters, box.dimensions[2] - 1);
  if (isInjected) for (const label of clustersOnPlane(box, clusters, 0)) connected.add(label);
  return { ...clusters, connected };
}

export function describeOil(
  box: Box,
  map: Uint8Array,
  { sizes, connected }: Bodies,
  oilSaturation: number,
  voxelSizeUm: number,
): { topology: FluidTopology; ganglionVolumesUm3: number[] } {
  const ganglia = sizes.filter((_, label) => label > 0 && !connected.has(label)).sort((a, b) => b - a);
  const trappedOilSaturation = (total(ganglia) / Math.max(1, total(sizes))) * oilSaturation;
  const { eulerNumber, contactArea } = measureShape(box, map, PHASE_LABELS.oil, PHASE_LABELS.water);
  const voxelUm3 = voxelSizeUm ** 3;
  return {
    topology: {
      connectedOilSaturation: oilSaturation - trappedOilSaturation,
      trappedOilSaturation,
      ganglionCount: ganglia.length,
      meanGanglionUm3: (total(ganglia) / Math.max(1, ganglia.length)) * voxelUm3,
      largestGanglionUm3: (ganglia[0] ?? 0) * voxelUm3,
      interfacialAreaUm2: contactArea * voxelSizeUm ** 2,
      oilEulerNumber: eulerNumber,
    },
    ganglionVolumesUm3: ganglia.slice(0, MOST_GANGLIA_LISTED).map((voxels) => voxels * voxelUm3),
  };
}

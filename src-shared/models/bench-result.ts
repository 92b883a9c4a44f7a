import { rounded } from '../numbers.ts';
import { countText } from '../units/text.ts';

export interface BenchResult {
  model: string;
  steps: number;
  poreVoxels: number;
  seconds: number;
  mflups: number;
  bytesPerPoreVoxel: number;
  /** The distinct words that an update reads and writes. */
  bytesPerUpdate: number;
  /** Of scaling an array of about the lattice's size in place, reads and writes together. */
  bandwidthGbPerS: number;
  bandwidthShare: number;
  backend: 'cpu' | 'gpu';
  device: string;
}

export function benchRows(result: BenchResult): [label: string, text: string][] {
  const share = `${Math.round(100 * result.bandwidthShare)}% of ${rounded(result.bandwidthGbPerS)} GB/s`;
  return [
    ['Model', `${result.model}, ${countText(result.steps)} steps on ${result.device}`],
    ['Pore voxels', countText(result.poreVoxels)],
    ['Speed', `${rounded(result.mflups)} MFLUPS, ${share}`],
    ['Traffic', `${rounded(result.bytesPerUpdate)} bytes an update`],
    ['Memory', `${rounded(result.bytesPerPoreVoxel)} bytes a pore voxel`],
  ];
}

import { lendBackend, openBackend } from '../../src-shared/backends/choose.ts';
import type { Platform } from '../../src-shared/backends/choose.ts';
import type { Compute } from '../../src-shared/solver/compute.ts';
import type { SolverSettings } from '../../src-shared/studies/schema.ts';
import { availableBytes } from '../images/memory.ts';
import { joinCluster, launch } from '../mpi/cluster.ts';
import type { Cluster } from '../mpi/cluster.ts';
import { openCpuBackend } from './cpu.ts';
import { findAdapter } from './dawn.ts';

const NODE_PLATFORM: Platform = {
  openCpu: openCpuBackend,
  findAdapter,
  noGpuRemedy: 'Check the graphics driver and that the optional package "webgpu" is installed',
};

let cluster: Cluster | null = null;

export function withCompute<T>(settings: SolverSettings, use: (compute: Compute) => Promise<T>): Promise<T> {
  return lendBackend(cluster?.open(settings) ?? openBackend(NODE_PLATFORM, settings), settings, use);
}

/** The memory that a lattice may take. */
export const latticeRoom = (): number => cluster?.availableBytes ?? availableBytes();

/** Under `mpirun`, only rank 0 does the work, and its solvers spread over all the ranks. */
export async function onAllRanks(work: () => Promise<unknown>): Promise<void> {
  if (launch().size < 2) return void (await work());
  cluster = await joinCluster((settings) => openBackend(NODE_PLATFORM, settings));
  if (cluster) await work().finally(cluster.dismiss);
}

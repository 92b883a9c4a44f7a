import { withComputeOn } from '../../src-shared/backends/choose.ts';
import type { Platform } from '../../src-shared/backends/choose.ts';
import type { Compute } from '../../src-shared/solver/compute.ts';
import type { SolverSettings } from '../../src-shared/studies/schema.ts';
import { openCpuBackend } from './cpu.ts';
import { findAdapter } from './dawn.ts';

const NODE_PLATFORM: Platform = {
  openCpu: openCpuBackend,
  findAdapter,
  noGpuRemedy: 'Check the graphics driver and that the optional package "webgpu" is installed',
};

export function withCompute<T>(settings: SolverSettings, use: (compute: Compute) => Promise<T>): Promise<T> {
  return withComputeOn(NODE_PLATFORM, settings, use);
}

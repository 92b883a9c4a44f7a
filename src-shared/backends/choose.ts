import { InputError } from '../errors.ts';
import type { Compute } from '../solver/compute.ts';
import type { SolverSettings } from '../studies/schema.ts';
import type { Backend } from './backend.ts';
import { createGpuBackend, isSoftware } from './gpu/backend.ts';

/** How a host reaches its threads and its GPU. */
export interface Platform {
  openCpu(threads?: number): Backend;
  findAdapter(options: { allowSoftware: boolean }): Promise<GPUAdapter | null>;
  noGpuRemedy: string;
}

async function openBackend(platform: Platform, { backend, threads }: SolverSettings): Promise<Backend> {
  if (backend === 'cpu') return platform.openCpu(threads);
  const adapter = await platform.findAdapter({ allowSoftware: backend === 'gpu' });
  if (adapter && (backend === 'gpu' || !isSoftware(adapter))) return createGpuBackend(adapter);
  if (backend === 'auto') return platform.openCpu(threads);
  throw new InputError(`No WebGPU device was found. ${platform.noGpuRemedy}, or use --backend cpu.`);
}

/** Lends the back end that the settings ask for, and closes it afterwards. */
export async function withComputeOn<T>(
  platform: Platform,
  settings: SolverSettings,
  use: (compute: Compute) => Promise<T>,
): Promise<T> {
  const backend = await openBackend(platform, settings);
  try {
    return await use({ backend, slabs: settings.slabs });
  } finally {
    await backend.close();
  }
}

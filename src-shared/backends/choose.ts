import { InputError } from '../errors.ts';
import type { Compute } from '../solver/compute.ts';
import type { SolverSettings } from '../studies/schema.ts';
import type { Backend, LocalMachine } from './backend.ts';
import { createGpuBackend, isSoftware } from './gpu/backend.ts';

/** How a host reaches its threads and its GPU. */
export interface Platform {
  openCpu(threads?: number): Backend<LocalMachine>;
  findAdapter(options: { allowSoftware: boolean }): Promise<GPUAdapter | null>;
  noGpuRemedy: string;
}

export async function openBackend(
  platform: Platform,
  { backend, threads, gpuLimits }: SolverSettings,
): Promise<Backend<LocalMachine>> {
  if (backend === 'cpu') return platform.openCpu(threads);
  const adapter = await platform.findAdapter({ allowSoftware: backend === 'gpu' });
  if (adapter && (backend === 'gpu' || !isSoftware(adapter)))
    return createGpuBackend(adapter, { defaultLimits: gpuLimits === 'default' });
  if (backend === 'auto') return platform.openCpu(threads);
  throw new InputError(`No WebGPU device was found. ${platform.noGpuRemedy}, or use --backend cpu.`);
}

/** Lends the back end that the settings ask for, and closes it afterwards. */
export function withComputeOn<T>(
  platform: Platform,
  settings: SolverSettings,
  use: (compute: Compute) => Promise<T>,
): Promise<T> {
  return lendBackend(openBackend(platform, settings), settings, use);
}

export async function lendBackend<T>(
  opening: Promise<Backend>,
  settings: SolverSettings,
  use: (compute: Compute) => Promise<T>,
): Promise<T> {
  const backend = await opening;
  try {
    return await use({ backend, slabs: settings.slabs });
  } finally {
    await backend.close();
  }
}

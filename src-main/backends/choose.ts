import type { Backend } from '../../src-shared/backends/backend.ts';
import { createGpuBackend, isSoftware } from '../../src-shared/backends/gpu/backend.ts';
import { InputError } from '../../src-shared/errors.ts';
import type { Compute } from '../../src-shared/solver/compute.ts';
import type { SolverSettings } from '../../src-shared/studies/schema.ts';
import { openCpuBackend } from './cpu.ts';
import { findAdapter } from './dawn.ts';

async function openBackend({ backend, threads }: SolverSettings): Promise<Backend> {
  if (backend === 'cpu') return openCpuBackend(threads);
  const adapter = await findAdapter({ allowSoftware: backend === 'gpu' });
  if (adapter && (backend === 'gpu' || !isSoftware(adapter))) return createGpuBackend(adapter);
  if (backend === 'auto') return openCpuBackend(threads);
  throw new InputError(
    'No WebGPU device was found. Check the graphics driver and that the optional package "webgpu" is installed, or use --backend cpu.',
  );
}

/** Lends the back end that the settings ask for, and closes it afterwards. */
export async function withCompute<T>(
  settings: SolverSettings,
  use: (compute: Compute) => Promise<T>,
): Promise<T> {
  const backend = await openBackend(settings);
  try {
    return await use({ backend, slabs: settings.slabs });
  } finally {
    await backend.close();
  }
}

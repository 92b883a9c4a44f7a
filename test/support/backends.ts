import { afterAll } from 'vitest';
import { openCpuBackend } from '../../src-main/backends/cpu.ts';
import { findAdapter } from '../../src-main/backends/dawn.ts';
import { createGpuBackend } from '../../src-shared/backends/gpu/backend.ts';

/** Call at the top of a test file. On lattices this small, a second thread would mostly spin on another file's core. */
export function cpuBackend(threads = 1) {
  const backend = openCpuBackend(threads);
  afterAll(() => backend.close());
  return backend;
}

/** Held to the limits that every WebGPU device guarantees. With no adapter it fails, so the WGSL is never skipped. */
export async function openGpuBackend() {
  const adapter = await findAdapter({ allowSoftware: true });
  if (!adapter) throw new Error('The WGSL tests need a WebGPU adapter. On Debian, run .ci/install-system.');
  return createGpuBackend(adapter, { defaultLimits: true });
}

export async function gpuBackend() {
  const backend = await openGpuBackend();
  afterAll(() => backend.close());
  return backend;
}

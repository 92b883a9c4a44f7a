import type { Platform } from '../../src-shared/backends/choose.ts';
import { CpuBackend } from '../../src-shared/backends/cpu/backend.ts';
import type { WorkerLink } from '../../src-shared/backends/cpu/worker.ts';

async function spawnWorker(): Promise<WorkerLink> {
  const worker = new Worker(new URL('./cpu-worker.ts', import.meta.url), { type: 'module' });
  await new Promise((resolve, reject) => {
    worker.onmessage = resolve;
    worker.onerror = () => reject(new Error('A solver thread could not start.'));
  });
  return { post: (message) => worker.postMessage(message), terminate: async () => worker.terminate() };
}

/** With more than two cores, one is left to the window. */
const cores =
  navigator.hardwareConcurrency > 2 ? navigator.hardwareConcurrency - 1 : navigator.hardwareConcurrency;

export const WINDOW_PLATFORM: Platform = {
  openCpu: (threads = cores) => new CpuBackend({ threads, spawnWorker, processor: 'CPU' }),
  findAdapter: async () =>
    (await navigator.gpu?.requestAdapter({ powerPreference: 'high-performance' })) ?? null,
  noGpuRemedy: 'Check the graphics driver and that this browser has WebGPU',
};

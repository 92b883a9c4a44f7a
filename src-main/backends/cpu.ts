import { once } from 'node:events';
import { availableParallelism, cpus } from 'node:os';
import { Worker } from 'node:worker_threads';
import { CpuBackend } from '../../src-shared/backends/cpu/backend.ts';
import type { WorkerLink } from '../../src-shared/backends/cpu/worker.ts';
import { sibling } from '../sibling.ts';

async function spawnWorker(): Promise<WorkerLink> {
  // The host program's own flags, such as --eval or --input-type, must not reach the worker.
  const worker = new Worker(sibling('cpu-worker', import.meta.url), { execArgv: [] });
  await once(worker, 'message');
  worker.unref();
  return { post: (message) => worker.postMessage(message), terminate: () => worker.terminate() };
}

export function openCpuBackend(threads = availableParallelism()): CpuBackend {
  return new CpuBackend({ threads, spawnWorker, processor: cpus()[0]?.model.trim() || 'CPU' });
}

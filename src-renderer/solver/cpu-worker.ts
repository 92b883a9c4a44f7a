import { createWorkerHandler } from '../../src-shared/backends/cpu/worker.ts';
import type { WorkerMessage } from '../../src-shared/backends/cpu/worker.ts';

const handle = createWorkerHandler();
self.addEventListener('message', ({ data }: MessageEvent<WorkerMessage>) => handle(data));
self.postMessage('listening');

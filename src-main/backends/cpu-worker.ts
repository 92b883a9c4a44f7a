import { parentPort } from 'node:worker_threads';
import { createWorkerHandler } from '../../src-shared/backends/cpu/worker.ts';

parentPort?.on('message', createWorkerHandler());
parentPort?.postMessage('listening');

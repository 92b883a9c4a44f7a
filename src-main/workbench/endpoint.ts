import type { MessagePort, Worker } from 'node:worker_threads';
import type { Endpoint } from 'comlink';
import adapter from 'comlink/dist/umd/node-adapter.js';

/** The adapter's typings describe an ES module, and the file is CommonJS. */
export const endpointOf = adapter as unknown as (port: MessagePort | Worker) => Endpoint;

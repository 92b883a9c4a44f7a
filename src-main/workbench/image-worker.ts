import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import { ImageTasks } from './image-tasks.ts';
import { endpointOf } from './endpoint.ts';

if (parentPort) expose(new ImageTasks(), endpointOf(parentPort));

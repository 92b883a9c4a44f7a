import { Worker } from 'node:worker_threads';
import { proxy, wrap } from 'comlink';
import type { Remote } from 'comlink';
import { InputError } from '../../src-shared/errors.ts';
import type { ImageSettings } from '../../src-shared/studies/schema.ts';
import { OpenQuestion } from '../../src-shared/volume/reading.ts';
import type { ImageInfo } from '../../src-shared/workbench/protocol.ts';
import { sibling } from '../sibling.ts';
import { endpointOf } from './endpoint.ts';
import type { ImageTasks } from './image-tasks.ts';

let spare: Worker | null = null;

/** Starts a thread before it is needed, since its code takes as long to load as a large image. */
export function warmThread(): Worker {
  if (spare) return spare;
  const worker = (spare = new Worker(sibling('image-worker', import.meta.url), { execArgv: [] }));
  worker.unref();
  return worker;
}

function takeThread(): Worker {
  const worker = warmThread();
  spare = null;
  worker.ref();
  return worker;
}

/** An image held in a thread. Closing ends the thread, which frees all its memory at once. */
export class OpenImage {
  readonly source: ImageSettings;
  /** Null while it is being read. */
  info: ImageInfo | null = null;
  private readonly worker = takeThread();
  private readonly tasks = wrap<ImageTasks>(endpointOf(this.worker));
  private readonly waiting = new Set<(error: Error) => void>();
  private failure: Error | null = null;

  constructor(source: ImageSettings) {
    this.source = source;
    this.worker.on('error', (error) => this.fail(error as Error));
    this.worker.on('exit', () => this.fail(new InputError('The image was closed.')));
  }

  async load(onProgress: (fraction: number) => void): Promise<void> {
    const answer = await this.ask(async (tasks) => await tasks.load(this.source, proxy(onProgress)));
    if ('question' in answer) throw new OpenQuestion(answer.message, answer.question);
    this.info = answer;
  }

  /** Rejects if the thread ends first. */
  ask<T>(question: (tasks: Remote<ImageTasks>) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.failure) return reject(this.failure);
      this.waiting.add(reject);
      void question(this.tasks)
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  async close(): Promise<void> {
    await this.worker.terminate();
  }

  private fail(error: Error): void {
    this.failure ??= error;
    for (const reject of this.waiting) reject(this.failure);
    this.waiting.clear();
  }
}

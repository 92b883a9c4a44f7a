import { layOutMemory, MAX_PAGES, PAGE_BYTES, scratchOffset } from '../../../shaders/emitters/wasm-layout.ts';
import type { Extents } from '../../../shaders/language/field.ts';
import type { Kernel } from '../../../shaders/language/kernel.ts';
import type { Backend, LocalMachine } from '../backend.ts';
import { compileKernels } from './compile.ts';
import { CpuMachine } from './machine.ts';
import type { WorkerLink } from './worker.ts';

export interface CpuOptions {
  /** The calling thread is one of them, so it must be allowed to block. */
  threads: number;
  /** Resolves once the thread is listening. */
  spawnWorker(): Promise<WorkerLink>;
  processor: string;
}

/** With fewer cells than this each, threads spend longer waiting for each other than working. */
const CELLS_PER_THREAD = 2000;

/** WebAssembly SIMD on a pool of threads, with one shared memory a slab. */
export class CpuBackend implements Backend<LocalMachine> {
  readonly kind = 'cpu';
  readonly device: string;
  readonly maxSlabBytes: number;
  readonly maxFieldBytes: number;
  private readonly options: CpuOptions;
  private readonly workers: Promise<WorkerLink>[] = [];
  /** The garbage collector does not count shared memory and is slow to free it, so it is used again. */
  private readonly spareMemories: WebAssembly.Memory[] = [];

  constructor(options: CpuOptions) {
    this.options = options;
    this.device = `${options.processor}, ${options.threads} ${options.threads === 1 ? 'thread' : 'threads'}`;
    this.maxSlabBytes = this.maxFieldBytes = (MAX_PAGES - 1) * PAGE_BYTES - scratchOffset(options.threads);
  }

  async createMachine(kernels: Kernel[], slabs: Extents[]): Promise<LocalMachine> {
    const cells = slabs.reduce((total, extents) => total + extents.cells.count, 0);
    const threads = Math.max(1, Math.min(this.options.threads, Math.floor(cells / CELLS_PER_THREAD)));
    while (this.workers.length < threads - 1) this.workers.push(this.options.spawnWorker());

    const layouts = slabs.map((extents) => layOutMemory(kernels, extents, threads));
    const [modules, workers] = await Promise.all([
      Promise.all(layouts.map((layout) => compileKernels(kernels, layout))),
      Promise.all(this.workers.slice(0, threads - 1)),
    ]);
    const compiled = modules.map((module, slab) => ({
      module,
      memory: this.zeroedMemory(layouts[slab].pages),
    }));
    return new CpuMachine(compiled, layouts, workers, () =>
      this.spareMemories.push(...compiled.splice(0).map(({ memory }) => memory)),
    );
  }

  async close(): Promise<void> {
    this.spareMemories.length = 0;
    await Promise.all(this.workers.splice(0).map(async (worker) => (await worker).terminate()));
  }

  private zeroedMemory(pages: number): WebAssembly.Memory {
    const spare = this.spareMemories.pop();
    if (!spare) return new WebAssembly.Memory({ initial: pages, maximum: MAX_PAGES, shared: true });
    new Int32Array(spare.buffer).fill(0, 0, (pages * PAGE_BYTES) / 4);
    spare.grow(Math.max(0, pages - spare.buffer.byteLength / PAGE_BYTES));
    return spare;
  }
}

/** What every thread of the CPU back end runs, the calling thread included. */
import { scratchOffset } from '../../../shaders/emitters/wasm-layout.ts';

export interface CompiledSlab {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
}

export interface Run {
  slab: number;
  kernel: string;
  first: number;
  end: number;
  ahead: number;
}

export type Task =
  | { runs: Run[] }
  /** Copies between word indices of two slabs' memories. */
  | { fromSlab: number; toSlab: number; from: Int32Array; to: Int32Array; flip: number };

export type KernelFunction = (first: number, end: number, scratch: number, ahead?: number) => void;

export interface LiveSlab {
  kernels: Record<string, KernelFunction>;
  words: Int32Array;
}

export interface Program {
  tasks: (() => void)[];
  /** For each task, the indices at which its stage starts and ends. */
  stageStart: number[];
  stageEnd: number[];
}

export function instantiate({ module, memory }: CompiledSlab): LiveSlab {
  const { exports } = new WebAssembly.Instance(module, { slab: { memory } });
  return { kernels: exports as Record<string, KernelFunction>, words: new Int32Array(memory.buffer) };
}

function copyWords(
  source: Int32Array,
  from: Int32Array,
  target: Int32Array,
  to: Int32Array,
  flip: number,
): void {
  for (let k = 0; k < from.length; k++) target[to[k]] = source[from[k]] ^ flip;
}

const inOrder = (calls: (() => void)[]): (() => void) =>
  calls.length === 1 ? calls[0] : () => calls.forEach((call) => call());

export function bindProgram(stages: Task[][], slabs: LiveSlab[], thread: number): Program {
  const scratch = scratchOffset(thread);
  const program: Program = { tasks: [], stageStart: [], stageEnd: [] };
  for (const stage of stages) {
    const start = program.tasks.length;
    for (const task of stage) {
      program.stageStart.push(start);
      program.stageEnd.push(start + stage.length);
      program.tasks.push(
        'runs' in task
          ? inOrder(
              task.runs.map((run) =>
                slabs[run.slab].kernels[run.kernel].bind(null, run.first, run.end, scratch, run.ahead),
              ),
            )
          : copyWords.bind(
              null,
              slabs[task.fromSlab].words,
              task.from,
              slabs[task.toSlab].words,
              task.to,
              task.flip,
            ),
      );
    }
  }
  return program;
}

export function runAlone({ tasks }: Program, times: number): void {
  for (let round = 0; round < times; round++) for (const task of tasks) task();
}

// The counters of one batch, each on its own cache line.
const [NEXT, DONE, FAILED] = [0, 32, 64];

export function createCounters(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4 * (FAILED + 1)));
}

/** Stages are short, so a waiting thread spins for about as long as a wake-up would take before it sleeps. */
const SPINS = 50_000;

function awaitDone(counters: Int32Array, count: number): void {
  for (let spins = 0; ; spins++) {
    const done = Atomics.load(counters, DONE);
    if (done >= count) return;
    if (spins < SPINS) continue;
    if (Atomics.load(counters, FAILED)) throw new Error('A solver thread failed.');
    Atomics.wait(counters, DONE, done, 100);
  }
}

/**
 * Takes tasks by ticket until none is left, and returns when all are done. No task belongs to a thread, so a
 * slow core or a late thread holds up nobody, and the result does not depend on the number of threads.
 */
export function runTogether(
  { tasks, stageStart, stageEnd }: Program,
  times: number,
  counters: Int32Array,
): void {
  const total = tasks.length * times;
  try {
    for (
      let ticket = Atomics.add(counters, NEXT, 1);
      ticket < total;
      ticket = Atomics.add(counters, NEXT, 1)
    ) {
      const index = ticket % tasks.length;
      awaitDone(counters, ticket - index + stageStart[index]);
      tasks[index]();
      if (Atomics.add(counters, DONE, 1) + 1 === ticket - index + stageEnd[index])
        Atomics.notify(counters, DONE);
    }
    awaitDone(counters, total);
  } catch (error) {
    Atomics.store(counters, FAILED, 1);
    throw error;
  }
}

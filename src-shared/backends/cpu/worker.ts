import { bindProgram, instantiate, runTogether } from './tasks.ts';
import type { CompiledSlab, LiveSlab, Program, Task } from './tasks.ts';

export type WorkerMessage = { machine: number } & (
  | { type: 'attach'; slabs: CompiledSlab[]; thread: number }
  | { type: 'prepare'; stages: Task[][] }
  | { type: 'run'; program: number; times: number; counters: Int32Array }
  | { type: 'detach' }
);

/** A thread that passes each message to a handler made by `createWorkerHandler`. The host provides it. */
export interface WorkerLink {
  post(message: WorkerMessage): void;
  terminate(): Promise<unknown>;
}

export function createWorkerHandler(): (message: WorkerMessage) => void {
  const machines = new Map<number, { slabs: LiveSlab[]; thread: number; programs: Program[] }>();
  return (message) => {
    if (message.type === 'attach') {
      machines.set(message.machine, {
        slabs: message.slabs.map(instantiate),
        thread: message.thread,
        programs: [],
      });
    }
    const machine = machines.get(message.machine);
    if (!machine) return;
    if (message.type === 'prepare')
      machine.programs.push(bindProgram(message.stages, machine.slabs, machine.thread));
    if (message.type === 'run')
      runTogether(machine.programs[message.program], message.times, message.counters);
    if (message.type === 'detach') machines.delete(message.machine);
  };
}

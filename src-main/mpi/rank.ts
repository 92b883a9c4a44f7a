/** How any rank carries out its orders, rank 0 included. */
import { readFileSync } from 'node:fs';
import { availableParallelism, hostname } from 'node:os';
import type { Backend, LocalMachine } from '../../src-shared/backends/backend.ts';
import type { SolverSettings } from '../../src-shared/studies/schema.ts';
import { availableBytes } from '../images/memory.ts';
import type { Orders } from './orders.ts';
import { RankMachine } from './rank-machine.ts';
import type { World } from './world.ts';

export type OpenLocal = (settings: SolverSettings) => Promise<Backend<LocalMachine>>;

function allowedCores(): string {
  if (process.platform !== 'linux') return '';
  return /^Cpus_allowed_list:.*/m.exec(readFileSync('/proc/self/status', 'utf8'))?.[0] ?? '';
}

export function rankOf(world: World, openLocal: OpenLocal): Orders {
  let backend: Backend<LocalMachine> | undefined;
  /** A rank with no slab of a machine has no entry for it. */
  const machines = new Map<number, RankMachine>();
  function own(machine: number): RankMachine {
    const found = machines.get(machine);
    if (!found) throw new Error(`Rank ${world.rank} has no part in machine ${machine}.`);
    return found;
  }
  return {
    seat: () => ({
      host: hostname(),
      coreSet: hostname() + allowedCores(),
      cores: availableParallelism(),
      freeBytes: availableBytes(),
    }),
    async open(settings) {
      const { kind, device, maxFieldBytes, maxSlabBytes } = (backend = await openLocal(settings));
      return { kind, device, maxFieldBytes, maxSlabBytes };
    },
    async close() {
      await backend?.close();
      backend = undefined;
    },
    async create(machine, kernels, slabs, stepping) {
      if (!backend) throw new Error('No back end is open.');
      const local = await backend.createMachine(kernels, slabs, stepping);
      machines.set(machine, new RankMachine(local, kernels, world, backend.kind === 'gpu'));
      return own(machine).strides(slabs);
    },
    read: (machine, slab, field, ...range) =>
      own(machine).local.slabs[slab].read(own(machine).fields[field], ...range),
    sums: async (machine, program) => own(machine).sums.get(program)?.() ?? [],
    finished: (machine) => own(machine).local.finished(),
    set: (machine, name, value) => own(machine).local.setParameter(name, value),
    write: (machine, slab, field, first, bits) =>
      own(machine).local.slabs[slab].write(own(machine).fields[field], first, bits),
    prepare: (machine, program, legs) => void own(machine).programs.set(program, own(machine).prepare(legs)),
    prepareSums(machine, program, sweeps) {
      const { sums, local, sweepOf } = own(machine);
      if (sweeps.length > 0) sums.set(program, local.prepareSums(sweeps.map(sweepOf)));
    },
    run: async (machine, program, times) => own(machine).programs.get(program)?.(times),
    destroy(machine) {
      machines.get(machine)?.local.destroy();
      machines.delete(machine);
    },
  };
}

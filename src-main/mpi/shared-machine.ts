/** A machine whose slabs lie on several ranks, as rank 0 sees it. */
import { LANES } from '../../shaders/language/field.ts';
import type { Extents, Field } from '../../shaders/language/field.ts';
import type { Kernel } from '../../shaders/language/kernel.ts';
import { resourcesOf } from '../../shaders/language/schedule.ts';
import { bitsOf } from '../../src-shared/backends/backend.ts';
import type {
  Machine,
  Runner,
  SlabMemory,
  Stages,
  Strides,
  Sweep,
  Transfer,
  Words,
} from '../../src-shared/backends/backend.ts';
import type { Crew } from './crew.ts';
import type { Leg, SentSweep } from './orders.ts';

export class SharedMachine implements Machine {
  private static count = 0;
  slabs: SlabMemory[] = [];
  private readonly id = SharedMachine.count++;
  private readonly crew: Crew;
  private readonly kernels: Kernel[];
  private readonly fields: Field[];
  /** For each slab: its rank, and its number there. */
  private readonly homes: { rank: number; slab: number }[];
  private readonly ranks: number[];
  private programs = 0;

  static async create(
    crew: Crew,
    kernels: Kernel[],
    slabs: Extents[],
    stepping: Kernel[] = [],
  ): Promise<Machine> {
    const machine = new SharedMachine(crew, kernels, slabs.length);
    const { id, homes, ranks } = machine;
    try {
      const strides = await crew.ask(ranks, 'create', (rank) => [
        id,
        kernels,
        slabs.filter((_, slab) => homes[slab].rank === rank),
        stepping,
      ]);
      machine.slabs = strides.flat().map((ofSlab, slab) => machine.memoryOf(slab, slabs[slab], ofSlab));
      return machine;
    } catch (error) {
      machine.destroy();
      throw error;
    }
  }

  private constructor(crew: Crew, kernels: Kernel[], slabs: number) {
    [this.crew, this.kernels] = [crew, kernels];
    this.fields = resourcesOf(kernels).fields;
    const owners = Array.from({ length: slabs }, (_, slab) => Math.floor((slab * crew.world.size) / slabs));
    this.homes = owners.map((rank, slab) => ({ rank, slab: slab - owners.indexOf(rank) }));
    this.ranks = [...new Set(owners)];
  }

  setParameter(name: string, value: number): void {
    void this.crew.tell(this.ranks, 'set', () => [this.id, name, value]);
  }

  prepare(stages: Stages): Runner {
    const program = this.programs++;
    const legs: { sweeps: Sweep[]; transfers: Transfer[] }[] = [];
    for (const stage of stages) {
      const [sweeps, transfers] = [
        stage.filter((one) => 'kernel' in one),
        stage.filter((one) => 'field' in one),
      ];
      if (sweeps.length === 0 && legs.at(-1)?.transfers.length === 0)
        legs[legs.length - 1].transfers = transfers;
      else legs.push({ sweeps, transfers });
    }
    void this.crew.tell(this.ranks, 'prepare', (rank) => [
      this.id,
      program,
      legs.map(({ sweeps, transfers }) => ({
        sweeps: this.sweepsOn(rank, sweeps),
        ...this.transfersOn(rank, transfers),
      })),
    ]);
    return (times) => this.crew.tell(this.ranks, 'run', () => [this.id, program, times]);
  }

  prepareSums(sweeps: Sweep[]): () => Promise<number[][]> {
    const { crew, ranks, id, homes } = this;
    const program = this.programs++;
    void crew.tell(ranks, 'prepareSums', (rank) => [id, program, this.sweepsOn(rank, sweeps)]);
    return async () => {
      const answers = await crew.ask(ranks, 'sums', () => [id, program]);
      return sweeps.map(({ slab }) => answers[ranks.indexOf(homes[slab].rank)].shift() ?? []);
    };
  }

  async finished(): Promise<void> {
    await this.crew.ask(this.ranks, 'finished', () => [this.id]);
  }

  destroy(): void {
    void this.crew.tell(this.ranks, 'destroy', () => [this.id]);
  }

  private sweepsOn(rank: number, sweeps: Sweep[]): SentSweep[] {
    return sweeps
      .filter(({ slab }) => this.homes[slab].rank === rank)
      .map((sweep) => ({
        ...sweep,
        kernel: this.kernels.indexOf(sweep.kernel),
        slab: this.homes[sweep.slab].slab,
      }));
  }

  private transfersOn(rank: number, transfers: Transfer[]): Omit<Leg, 'sweeps'> {
    const lists: Omit<Leg, 'sweeps'> = { within: [], outgoing: [], incoming: [] };
    const atHome = ({ slab, words }: Words): Words => ({ slab: this.homes[slab].slab, words });
    for (const transfer of transfers) {
      const [source, target] = [transfer.from, transfer.to].map(({ slab }) => this.homes[slab].rank);
      const [from, to] = [atHome(transfer.from), atHome(transfer.to)];
      const common = { field: this.fields.indexOf(transfer.field), negate: transfer.negate };
      if (source === rank && target === rank) lists.within.push({ ...common, from, to });
      else if (source === rank) lists.outgoing.push({ ...common, rank: target, words: from });
      else if (target === rank) lists.incoming.push({ ...common, rank: source, words: to });
    }
    return lists;
  }

  private memoryOf(index: number, extents: Extents, strides: Strides[]): SlabMemory {
    const { crew, id, fields } = this;
    const { rank, slab } = this.homes[index];
    return {
      addressing(field) {
        const [[perBlock, perLane, perComponent], { first }] = [
          strides[fields.indexOf(field)],
          extents[field.extent],
        ];
        return (site, component) =>
          Math.floor((site - first) / LANES) * perBlock +
          ((site - first) % LANES) * perLane +
          component * perComponent;
      },
      write: (field, first, values) =>
        void crew.tell([rank], 'write', () => [id, slab, fields.indexOf(field), first, bitsOf(values)]),
      read: async (field, ...range) =>
        (await crew.ask([rank], 'read', () => [id, slab, fields.indexOf(field), ...range]))[0],
    };
  }
}

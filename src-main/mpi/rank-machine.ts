/** One rank's slabs of a machine. */
import type { Extents, Field } from '../../shaders/language/field.ts';
import type { Kernel } from '../../shaders/language/kernel.ts';
import { resourcesOf } from '../../shaders/language/schedule.ts';
import { stridesOf } from '../../src-shared/backends/backend.ts';
import type { LocalMachine, Runner, Stages, Strides, Sweep } from '../../src-shared/backends/backend.ts';
import type { Crossing, Leg, SentSweep } from './orders.ts';
import { coreAndRims } from './overlap.ts';
import type { Rim } from './overlap.ts';
import type { World } from './world.ts';

export class RankMachine {
  readonly local: LocalMachine;
  readonly fields: Field[];
  readonly programs = new Map<number, Runner>();
  readonly sums = new Map<number, () => Promise<number[][]>>();
  private readonly kernels: Kernel[];
  private readonly world: World;
  /** A GPU works by itself once told to. The CPU works on this thread. */
  private readonly isQueued: boolean;

  constructor(local: LocalMachine, kernels: Kernel[], world: World, isQueued: boolean) {
    [this.local, this.kernels, this.world, this.isQueued] = [local, kernels, world, isQueued];
    this.fields = resourcesOf(kernels).fields;
  }

  strides(slabs: Extents[]): Strides[][] {
    return slabs.map((extents, slab) =>
      this.fields.map((field) => stridesOf(this.local.slabs[slab], field, extents[field.extent].first)),
    );
  }

  sweepOf = (sweep: SentSweep): Sweep => ({ ...sweep, kernel: this.kernels[sweep.kernel] });

  prepare(legs: Leg[]): Runner {
    const { core, rims } = coreAndRims(legs.map(({ sweeps }) => sweeps.map(this.sweepOf)));
    const parts = [this.once(core), ...legs.map((leg, k) => this.prepareLeg(leg, rims[k]))];
    return async (times) => {
      for (let round = 0; round < times; round++) for (const part of parts) await part();
    };
  }

  private once(stages: Stages): () => Promise<void> | void {
    if (stages.every((stage) => stage.length === 0)) return () => undefined;
    const run = this.local.prepare(stages);
    return () => run(1, true);
  }

  private prepareLeg({ within, outgoing, incoming }: Leg, { edge, inside }: Rim): () => Promise<void> | void {
    const copies = within.map((transfer) => ({ ...transfer, field: this.fields[transfer.field] }));
    if (outgoing.length + incoming.length === 0) return this.once([[...edge, ...inside.flat()], copies]);

    const parcelOf = ({ field, words, negate }: Crossing): ReturnType<LocalMachine['prepareParcel']> =>
      this.local.prepareParcel(this.fields[field], words, negate);
    const [sent, received] = [outgoing.map(parcelOf), incoming.map(parcelOf)];
    const inbox = incoming.map(({ rank, words }) => ({ rank, bits: new Int32Array(words.words.length) }));
    const [runEdge, runLow, runHigh] = [[edge], [inside[0]], [inside[1], copies]].map((part) =>
      this.once(part),
    );
    return async () => {
      await runEdge();
      const packed = Promise.all(sent.map((parcel) => parcel.pack()));
      if (this.isQueued) for (const run of [runLow, runHigh]) await run();
      const outbox = (await packed).map((bits, k) => ({ rank: outgoing[k].rank, bits }));
      const exchange = this.world.exchange(outbox, inbox);
      if (!this.isQueued) {
        await runLow();
        exchange.nudge();
        await runHigh();
      }
      exchange.wait();
      received.forEach((parcel, k) => parcel.unpack(inbox[k].bits));
    };
  }
}

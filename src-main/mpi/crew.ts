/** Rank 0 runs the study and gives orders. The other ranks only carry them out, so no two can decide differently. */
import { DeviceLostError } from '../../src-shared/backends/gpu/device.ts';
import { describeFailure, InputError } from '../../src-shared/errors.ts';
import type { Answer, Commands, Order, Orders, Questions } from './orders.ts';
import type { World } from './world.ts';

const FAILED = 1;

export class Crew {
  readonly world: World;
  private readonly orders: Orders;

  constructor(world: World, orders: Orders) {
    [this.world, this.orders] = [world, orders];
  }

  /** What every rank but 0 does, until it is dismissed. */
  async serve(): Promise<void> {
    const next = (): Order | null => this.world.receive(0) as Order | null;
    for (let order = next(); order; order = next()) {
      if (order.isQuestion) this.world.send(0, await this.answer(order));
      else await this.carryOut(order);
    }
    this.world.finalize();
  }

  dismiss(): void {
    for (let rank = 1; rank < this.world.size; rank++) this.world.send(rank, null);
    this.world.finalize();
  }

  /** Resolves once rank 0 has done its own part. */
  tell<Name extends keyof Commands>(
    ranks: number[],
    name: Name,
    valuesFor: (rank: number) => Parameters<Commands[Name]>,
  ): Promise<void> {
    const own = this.post(ranks, (rank) => ({ name, values: valuesFor(rank), isQuestion: false }));
    return own ? this.carryOut(own) : Promise.resolve();
  }

  async ask<Name extends keyof Questions>(
    ranks: number[],
    name: Name,
    valuesFor: (rank: number) => Parameters<Questions[Name]>,
  ): Promise<Awaited<ReturnType<Questions[Name]>>[]> {
    const own = this.post(ranks, (rank) => ({ name, values: valuesFor(rank), isQuestion: true }));
    const answers = ranks.map((rank) =>
      own && rank === 0 ? this.answer(own) : (this.world.receive(rank) as Answer),
    );
    return (await Promise.all(answers)).map((answer) => {
      if ('value' in answer) return answer.value as Awaited<ReturnType<Questions[Name]>>;
      const { name: kind, message } = answer.failure;
      throw new ([InputError, DeviceLostError].find((known) => new known('').name === kind) ?? Error)(
        message,
      );
    });
  }

  /** Returns rank 0's own order, if it has one. */
  private post(ranks: number[], orderFor: (rank: number) => Order): Order | null {
    for (const rank of ranks) if (rank > 0) this.world.send(rank, orderFor(rank));
    return ranks.includes(0) ? orderFor(0) : null;
  }

  private obey({ name, values }: Order): unknown {
    return (this.orders[name] as (...values: unknown[]) => unknown)(...values);
  }

  private async answer(order: Order): Promise<Answer> {
    try {
      return { value: await this.obey(order) };
    } catch (error) {
      const { name, message } = error instanceof Error ? error : new Error(String(error));
      return { failure: { name, message } };
    }
  }

  /** The other ranks may be waiting for this one's halos, and nothing but an abort would wake them. */
  private async carryOut(order: Order): Promise<void> {
    try {
      await this.obey(order);
    } catch (error) {
      const remedy = 'Add --resume to go on from the last checkpoint.';
      process.stderr.write(`Error on rank ${this.world.rank}: ${describeFailure(error)} ${remedy}\n`);
      this.world.abort(FAILED);
    }
  }
}

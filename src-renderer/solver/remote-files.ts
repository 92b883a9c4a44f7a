import type { CheckpointStore } from '../../src-shared/checkpoints/journal.ts';
import type { StudyOutcome } from '../../src-shared/results/result.ts';
import type { Chunks } from '../../src-shared/storage/container.ts';
import type { StudyEvent } from '../../src-shared/studies/events.ts';
import { encodeOutcome } from '../../src-shared/workbench/outcome.ts';
import type { BulkyEvent } from '../../src-shared/workbench/protocol.ts';
import { api, chunksOf, json, send } from '../api/client.ts';

const route = api.run[':ticket'];

/** Events travel in batches, so that the solver does not wait on each. */
const BATCH_MS = 200;

/** A run's folder, as a worker in the window reaches it. Everything arrives in the order in which it happened. */
export class RemoteFiles implements CheckpointStore {
  private readonly param: { ticket: string };
  private readonly batch: Exclude<StudyEvent, BulkyEvent>[] = [];
  private sentAt = -Infinity;

  constructor(ticket: string) {
    this.param = { ticket };
  }

  async record(event: StudyEvent): Promise<void> {
    if ('bytes' in event) {
      const { bytes, ...header } = event;
      await this.flush();
      return send(await json(route.bulky.$post({ param: this.param, json: header })), [bytes]);
    }
    this.batch.push(event);
    // The next event may be a long time coming after a point of a curve.
    if (event.type === 'curves' || performance.now() - this.sentAt > BATCH_MS) await this.flush();
  }

  async load(): Promise<Chunks | null> {
    const { status, body } = await route.checkpoint.$get({ param: this.param });
    return status === 204 || !body ? null : chunksOf(body);
  }

  async save(chunks: Chunks): Promise<void> {
    await this.flush();
    await send(await json(route.checkpoint.$post({ param: this.param })), chunks);
  }

  async finish(outcome: StudyOutcome): Promise<void> {
    await this.flush();
    await send(await json(route.outcome.$post({ param: this.param })), encodeOutcome(outcome));
  }

  private async flush(): Promise<void> {
    if (this.batch.length > 0) await route.events.$post({ param: this.param, json: this.batch.splice(0) });
    this.sentAt = performance.now();
  }
}

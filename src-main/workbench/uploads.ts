import { randomUUID } from 'node:crypto';
import { PassThrough } from 'node:stream';
import { InputError } from '../../src-shared/errors.ts';

interface Upload {
  stream: PassThrough;
  parts: number;
  done: Promise<unknown>;
  timer: NodeJS.Timeout;
}

/** An upload that stalls for this long is given up. */
const IDLE_MS = 600_000;

/**
 * Chromium will not stream a request's body over HTTP/1.1, so anything large comes in numbered parts. They are
 * handed on as one stream, which ends only when the upload is committed.
 */
export class Uploads {
  private readonly open = new Map<string, Upload>();

  begin(consume: (chunks: AsyncIterable<Uint8Array>) => Promise<unknown>): { upload: string } {
    const id = randomUUID();
    // Failures reach the sender through `done`.
    const stream = new PassThrough().on('error', () => undefined);
    const done = consume(stream);
    done.catch(() => stream.destroy());
    this.open.set(id, {
      stream,
      parts: 0,
      done,
      timer: setTimeout(() => void this.abort(id), IDLE_MS).unref(),
    });
    return { upload: id };
  }

  async add(id: string, part: number, bytes: Uint8Array): Promise<void> {
    const upload = await this.expect(id, part);
    upload.parts++;
    upload.timer.refresh();
    await Promise.race([upload.done, new Promise((resolve) => upload.stream.write(bytes, resolve))]);
  }

  async commit(id: string, parts: number): Promise<void> {
    const { stream, done, timer } = await this.expect(id, parts);
    this.open.delete(id);
    clearTimeout(timer);
    stream.end();
    await done;
  }

  /** Resolves once the consumer has cleaned up. */
  async abort(id: string): Promise<void> {
    const upload = this.open.get(id);
    this.open.delete(id);
    clearTimeout(upload?.timer);
    upload?.stream.destroy(new InputError('The upload was given up.'));
    await upload?.done.catch(() => undefined);
  }

  private async expect(id: string, parts: number): Promise<Upload> {
    const upload = this.open.get(id);
    if (upload?.parts === parts) return upload;
    await this.abort(id);
    throw new InputError('A part of the upload is missing. Try again.');
  }
}

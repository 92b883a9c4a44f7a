/** The typed way to the main process. Workers use it too. */
import { hc } from 'hono/client';
import type { Api } from '../../src-main/workbench/routes/api.ts';
import { InputError } from '../../src-shared/errors.ts';
import { joined } from '../../src-shared/storage/container.ts';
import type { Chunks } from '../../src-shared/storage/container.ts';
import { type ImageQuestion, OpenQuestion } from '../../src-shared/volume/reading.ts';
import { UPLOAD_PART_BYTES } from '../../src-shared/workbench/protocol.ts';

/** Turns every refusal into an `InputError`, with the main process's own words. */
async function checkedFetch(...request: Parameters<typeof fetch>): Promise<Response> {
  const response = await fetch(...request).catch(() => {
    throw new InputError('Meniscus cannot be reached. Check that it is still running.');
  });
  if (response.ok) return response;
  const isJson = response.headers.get('content-type')?.includes('json');
  if (!isJson) throw new InputError(await response.text());
  const { message, question } = (await response.json()) as { message: string; question?: ImageQuestion };
  throw question ? new OpenQuestion(message, question) : new InputError(message);
}

export const api = hc<Api>('/api', { fetch: checkedFetch });

type Answer = Promise<{ json(): Promise<unknown> }>;

/** The body of a route's own answer. Refusals never get this far, so their type is left out. */
export async function json<Call extends Answer>(
  call: Call,
): Promise<Awaited<ReturnType<Exclude<Awaited<Call>, { ok: false }>['json']>>> {
  return (await (await call).json()) as never;
}

export async function bytes(
  call: Promise<{ arrayBuffer(): Promise<ArrayBuffer> }>,
): Promise<Uint8Array<ArrayBuffer>> {
  return new Uint8Array(await (await call).arrayBuffer());
}

export async function* chunksOf(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel();
  }
}

/** Sends the content of an upload that a route has begun, and commits it. */
export async function send({ upload }: { upload: string }, chunks: Chunks): Promise<void> {
  const route = api.uploads[':upload'][':part'];
  let [part, size] = [0, 0];
  const pieces: Uint8Array[] = [];
  async function flush(): Promise<void> {
    const body = await joined(pieces.splice(0));
    await route.$put({ param: { upload, part: String(part++) } }, { init: { body } });
    size = 0;
  }
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length;) {
      const piece = chunk.subarray(at, at + UPLOAD_PART_BYTES - size);
      pieces.push(piece);
      at += piece.length;
      size += piece.length;
      if (size === UPLOAD_PART_BYTES) await flush();
    }
  }
  if (size > 0) await flush();
  await route.commit.$post({ param: { upload, part: String(part) } });
}

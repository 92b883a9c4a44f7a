import { createReadStream } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { sep } from 'node:path';
import { Readable } from 'node:stream';
import { zValidator } from '@hono/zod-validator';
import { z } from 'zod';
import { parseSettings } from '../../../src-shared/studies/parse.ts';

/** Checks a part of the request, and words a refusal as the command line would. */
export function checked<Target extends 'json' | 'param' | 'query', Schema extends z.ZodType>(
  target: Target,
  schema: Schema,
) {
  return zValidator(target, schema, (outcome) => {
    if (!outcome.success) parseSettings(schema, outcome.data);
  });
}

/** A whole number in a URL. */
export const count = z
  .string()
  .regex(/^\d{1,15}$/)
  .transform(Number);

/** One entry of a folder, on any system. */
export const entryName = z
  .string()
  .max(255)
  .regex(/^(?!\.\.?$)[^/\\:\0]+$/);

export const BINARY = { 'Content-Type': 'application/octet-stream' };

export function binary(bytes: Uint8Array): Response {
  return new Response(bytes as Uint8Array<ArrayBuffer>, { headers: BINARY });
}

/** Streams a file, but only one that really lies under `root`. */
export async function fileResponse(
  root: string,
  path: string,
  headers: Record<string, string>,
): Promise<Response> {
  const [realRoot, real] = await Promise.all([root, path].map((one) => realpath(one).catch(() => null)));
  if (!realRoot || !real?.startsWith(realRoot + sep) || !(await stat(real)).isFile()) {
    return Response.json({ message: 'There is no such file.' }, { status: 404 });
  }
  return new Response(Readable.toWeb(createReadStream(real)) as ReadableStream, { headers });
}

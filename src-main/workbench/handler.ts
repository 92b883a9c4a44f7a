/** The whole main process, as one function from a request to a response. Each host mounts it. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { HTTPException } from 'hono/http-exception';
import { getMimeType } from 'hono/utils/mime';
import { describeFailure, explainFailure, InputError } from '../../src-shared/errors.ts';
import { OpenQuestion } from '../../src-shared/volume/reading.ts';
import { apiRoutes } from './routes/api.ts';
import { fileResponse } from './routes/shared.ts';
import type { Workbench } from './workbench.ts';

export type Handler = (request: Request) => Response | Promise<Response>;

/** Two levels up from this file, both in the sources and in the build. */
const PAGES = fileURLToPath(new URL('../../out/renderer', import.meta.url));

const MOST_BODY_BYTES = 64e6;

const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self'",
  "img-src 'self' data: blob:",
  "connect-src 'self'",
  "worker-src 'self'",
  "frame-src 'self'",
  "frame-ancestors 'none'",
  "base-uri 'none'",
  "form-action 'none'",
];

const HEADERS = {
  'Content-Security-Policy': POLICY.join('; '),
  // These two unlock shared memory, which the CPU back end's threads need.
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'same-origin',
  'Cache-Control': 'no-store',
};

export function createHandler(workbench: Workbench): Handler {
  if (!existsSync(join(PAGES, 'index.html')))
    throw new InputError('The window has not been built. Run "npm run build" first.');
  const app = new Hono()
    .use(async (c, next) => {
      await next();
      for (const [name, value] of Object.entries(HEADERS))
        if (!c.res.headers.has(name)) c.header(name, value);
    })
    .use(
      bodyLimit({
        maxSize: MOST_BODY_BYTES,
        onError: (c) => c.json({ message: 'A request may carry at most 64 MB. Send it in parts.' }, 413),
      }),
    )
    .route('/api', apiRoutes(workbench))
    .get('*', (c) => {
      const name = c.req.path === '/' ? 'index.html' : c.req.path;
      return fileResponse(PAGES, join(PAGES, name), {
        'Content-Type': getMimeType(name) ?? 'application/octet-stream',
      });
    })
    .onError((error, c) => {
      if (error instanceof HTTPException) return c.json({ message: error.message }, error.status);
      if (error instanceof OpenQuestion)
        return c.json({ message: error.message, question: error.question }, 400);
      if (explainFailure(error) === null) console.error(error);
      return c.json({ message: describeFailure(error) }, error.name === 'InputError' ? 400 : 500);
    });
  return (request) => app.fetch(request);
}

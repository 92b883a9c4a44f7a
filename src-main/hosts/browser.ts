import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { InputError } from '../../src-shared/errors.ts';
import { createHandler } from '../workbench/handler.ts';
import { Workbench } from '../workbench/workbench.ts';
import { guarded } from './guard.ts';

export interface BrowserHost {
  /** With the token. */
  url: string;
  workbench: Workbench;
  /** Pauses any run first. */
  close(): Promise<void>;
}

/** Serves the workbench on loopback. Port 0 takes any free one. */
export async function serveWorkbench(port: number): Promise<BrowserHost> {
  const workbench = new Workbench({ kind: 'browser' });
  const token = randomBytes(24).toString('base64url');
  const server = createServer(getRequestListener(guarded(createHandler(workbench), token)));
  // A browser may send on a connection just as the server drops it for being idle.
  server.keepAliveTimeout = 0;
  await once(server.listen(port, '127.0.0.1'), 'listening').catch(({ code }: NodeJS.ErrnoException) => {
    throw new InputError(
      `Port ${port} ${code === 'EADDRINUSE' ? 'is in use' : 'cannot be used'}. Choose another with --port.`,
    );
  });
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/?token=${token}`,
    workbench,
    async close() {
      await workbench.close();
      server.close().closeAllConnections();
    },
  };
}

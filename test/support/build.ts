import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

const ROOT = join(import.meta.dirname, '../..');

/** Vitest's global set-up: the hosts serve the built window. */
export function setup() {
  const env = { ...process.env, NODE_ENV: 'production' };
  execFileSync(
    process.execPath,
    [join(ROOT, 'node_modules/electron-vite/bin/electron-vite.js'), 'build', '--logLevel', 'error'],
    { cwd: ROOT, env },
  );
}

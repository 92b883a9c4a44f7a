import { execFileSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const ROOT = join(import.meta.dirname, '../..');
const SOURCES = /^(shaders|src-.*|resources|.*\.json|electron\.vite\.config\.ts)$/;

/** A folder's own time shows that a file has left it. */
function changedAt(path) {
  const stats = statSync(path);
  const inside = stats.isDirectory() ? readdirSync(path).map((name) => changedAt(join(path, name))) : [];
  return Math.max(stats.mtimeMs, ...inside);
}

/** `npm ci` has built everything, so a fresh checkout is not built again. */
function buildIfStale(output, program, ...args) {
  const builtAt = statSync(join(ROOT, 'out', output), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const sources = readdirSync(ROOT).filter((name) => SOURCES.test(name));
  if (sources.every((name) => changedAt(join(ROOT, name)) < builtAt)) return;
  const env = { ...process.env, NODE_ENV: 'production' };
  execFileSync(process.execPath, [join(ROOT, 'node_modules', program), ...args], { cwd: ROOT, env });
}

export const buildTypes = () =>
  buildIfStale('types/src-main/index.d.ts', 'typescript/bin/tsc', '-p', 'tsconfig.types.json');

/** Vitest's global set-up: the tests run the built command line and window. The window is built last. */
export function setup() {
  // The tests start Node hundreds of times, and each process would compile the same modules.
  process.env.NODE_COMPILE_CACHE ??= join(ROOT, 'node_modules/.cache/compiled');
  buildIfStale('renderer/index.html', 'electron-vite/bin/electron-vite.js', 'build', '--logLevel', 'error');
}

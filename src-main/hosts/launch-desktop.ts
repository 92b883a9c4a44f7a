import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Two levels up from this file, both in the sources and in the build. */
const APPLICATION = fileURLToPath(new URL('../..', import.meta.url));

/** Electron that fails within this time never got its window open. */
const START_MS = 10_000;
const DOWNLOAD_MS = 600_000;

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

function electronPackage(): string | null {
  try {
    return dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    return null;
  }
}

/** Electron's binary if it is on disk. Importing the package would download it instead. */
export function installedElectron(): string | null {
  const folder = electronPackage();
  if (!folder) return null;
  const named = join(folder, 'path.txt');
  const name = existsSync(named) ? readFileSync(named, 'utf8') : 'electron';
  const path = join(process.env.ELECTRON_OVERRIDE_DIST_PATH ?? join(folder, 'dist'), name);
  return existsSync(path) ? path : null;
}

/** Resolves with whether the program succeeded. */
function run(program: string, args: string[], timeout?: number): Promise<boolean> {
  // Editors built on Electron set this for their terminals, and it would make ours a plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const child = spawn(program, args, { env, timeout, stdio: 'ignore' });
  return new Promise((resolve) =>
    child.on('error', () => resolve(false)).on('exit', (status) => resolve(status === 0)),
  );
}

/** Runs the desktop application until it is closed. Returns why it could not, or null if it did. */
export async function runDesktop(
  path: string | undefined,
  say: (text: string) => void,
): Promise<string | null> {
  if (!hasDisplay()) return 'There is no display';
  const folder = electronPackage();
  if (!folder) return 'Electron is not installed';
  if (!installedElectron()) {
    say('Fetching Electron, which is needed only once.');
    await run(process.execPath, [join(folder, 'install.js')], DOWNLOAD_MS);
  }
  const electron = installedElectron();
  if (!electron) return 'Electron could not be fetched';
  const begun = Date.now();
  const succeeded = await run(electron, [APPLICATION, ...(path ? [`--open=${path}`] : [])]);
  return succeeded || Date.now() - begun > START_MS ? null : 'Electron could not start';
}

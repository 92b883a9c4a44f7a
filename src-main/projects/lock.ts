/** Keeps two programs from writing to one folder. */
import { existsSync, readFileSync, realpathSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname, uptime } from 'node:os';
import { join } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../src-shared/errors.ts';

const LOCK_NAME = '.meniscus.lock';

const holderSchema = z.object({ host: z.string(), pid: z.number().int().positive(), folder: z.string() });

/** Another machine's processes cannot be seen, so a holder touches its lock this often, and is gone after that long. */
const [HEARTBEAT_MS, SILENCE_MS] = [20_000, 300_000];

/** A lock that cannot be read may be in the middle of being written. */
const WRITING_MS = 2000;

/** The locks of this process, which tell it from a dead one that had the same number. */
const held = new Map<string, string>();

/** A lock that was taken over during a long sleep is left to its new holder. */
function release(path: string): void {
  if (existsSync(path) && readFileSync(path, 'utf8') === held.get(path)) rmSync(path, { force: true });
  held.delete(path);
}
process.once('exit', () => [...held.keys()].forEach(release));

/** A killed process keeps its number until it is reaped, which for a rank that outlived its launcher can take long. */
function isZombie(pid: number): boolean {
  try {
    return /^State:\s+Z/m.test(readFileSync(`/proc/${pid}/status`, 'utf8'));
  } catch {
    return false;
  }
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0) && !isZombie(pid);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Who holds the lock, in words; null if it was left behind by a crash, or came along with a copy of the folder. */
function holderOf(path: string, folder: string): string | null {
  const touched = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const age = Date.now() - touched;
  let holder: z.infer<typeof holderSchema>;
  try {
    holder = holderSchema.parse(JSON.parse(readFileSync(path, 'utf8')));
  } catch {
    return age < WRITING_MS ? 'another program' : null;
  }
  if (holder.host !== hostname()) return age < SILENCE_MS ? `Meniscus on ${holder.host}` : null;
  const isLive = holder.pid === process.pid ? held.has(path) : isAlive(holder.pid) && age < 1000 * uptime();
  return isLive && holder.folder === folder ? `Meniscus on this machine (process ${holder.pid})` : null;
}

/** Returns the function that unlocks it. */
export function lockFolder(directory: string, noun: string): () => void {
  const folder = realpathSync(directory);
  const path = join(folder, LOCK_NAME);
  const claim = JSON.stringify({ host: hostname(), pid: process.pid, folder });
  for (let tries = 0; ; tries++) {
    try {
      writeFileSync(path, claim, { flag: 'wx' });
      break;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code !== 'EEXIST')
        throw new InputError(
          `The ${noun} ${directory} cannot be written to (${code}). Free some space, or copy it to a folder of your own.`,
        );
      const holder = holderOf(path, folder) ?? (tries > 0 ? 'another program' : null);
      if (holder)
        throw new InputError(
          `The ${noun} ${directory} is open in ${holder}. Close it there first, or if none is running, delete its ${LOCK_NAME}.`,
        );
      rmSync(path, { force: true });
    }
  }
  held.set(path, claim);
  const heartbeat = setInterval(() => {
    try {
      utimesSync(path, new Date(), new Date());
    } catch {
      // The folder is out of reach for now, and the next write will say so.
    }
  }, HEARTBEAT_MS).unref();
  return () => {
    clearInterval(heartbeat);
    release(path);
  };
}

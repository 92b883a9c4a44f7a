import { extname } from 'node:path';

/** A thread's or a process's entry lies beside the file that starts it, both in the sources and in the build. */
export function sibling(name: string, moduleUrl: string): URL {
  return new URL(`./${name}${extname(moduleUrl)}`, moduleUrl);
}

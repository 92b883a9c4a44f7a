import { rename, rm, writeFile } from 'node:fs/promises';
import { PARTIAL_SUFFIX } from './output-names.ts';

/** A reader finds the whole file or none, even when the run is killed or the disk fills. */
export async function writeAtomically(path: string, content: string | Uint8Array): Promise<void> {
  const partial = path + PARTIAL_SUFFIX;
  try {
    await writeFile(partial, content, { flush: true });
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true });
  }
}

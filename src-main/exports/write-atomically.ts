import { open, rename, rm, writeFile } from 'node:fs/promises';
import { PARTIAL_SUFFIX } from './output-names.ts';

/** A reader finds the whole file or none, even when the run is killed or the disk fills. */
export async function writeAtomically(
  path: string,
  content: string | Uint8Array | AsyncIterable<Uint8Array>,
): Promise<void> {
  const partial = path + PARTIAL_SUFFIX;
  try {
    const file = await open(partial, 'w');
    try {
      await writeFile(file, content);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true });
  }
}

export function jsonText(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

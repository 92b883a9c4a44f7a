import { open, rename, rm, writeFile } from 'node:fs/promises';
import { PARTIAL_SUFFIX } from './output-names.ts';

export type FileContent = string | Uint8Array | AsyncIterable<Uint8Array>;

/** A reader finds the whole file or none, even when the run is killed or the disk fills. */
export async function writeAtomically(path: string, content: FileContent): Promise<void> {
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

/** What to say of an export that failed. A full disk is thrown again, since it stops every other file too. */
export function failureWarning(name: string, error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  if (['ENOSPC', 'EDQUOT', 'EFBIG'].includes(code)) throw error;
  return `${name} could not be written (${message}). The other files are not affected.`;
}

export function jsonText(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

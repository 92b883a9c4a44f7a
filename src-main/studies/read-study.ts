import { readFile, stat } from 'node:fs/promises';
import { InputError } from '../../src-shared/errors.ts';
import { parseStudy } from '../../src-shared/studies/parse.ts';
import type { Study } from '../../src-shared/studies/schema.ts';

const MAX_STUDY_BYTES = 1e6;

/** Windows editors save UTF-16 or add a byte-order mark. The decoder drops the mark. */
function decode(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

export async function readStudyFile(path: string): Promise<Study> {
  const remedy = 'Give a study file, such as the study.json that a run writes.';
  const stats = await stat(path).catch(() => null);
  if (!stats) throw new InputError(`${path} does not exist. Check the path.`);
  if (!stats.isFile()) throw new InputError(`${path} is not a file. ${remedy}`);
  if (stats.size > MAX_STUDY_BYTES)
    throw new InputError(`${path} is over 1 MB, too large for a study. ${remedy}`);
  let document: unknown;
  try {
    document = JSON.parse(decode(await readFile(path)));
  } catch (error) {
    const reason = (error as Error).message.replace(/[\s\p{C}]+/gu, ' ');
    throw new InputError(
      `${path} cannot be read as JSON (${reason}). Correct it and save it as UTF-8, or start from the study.json that a run writes.`,
    );
  }
  return parseStudy(document);
}

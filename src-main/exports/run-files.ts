/** Reads what a run has left in its folder. */
import { createReadStream, existsSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../src-shared/errors.ts';
import { frameName } from '../../src-shared/frames/frame.ts';
import type { FrameKey } from '../../src-shared/frames/frame.ts';
import { isCancelledFlood, RESULT_FORMAT_VERSION } from '../../src-shared/results/result.ts';
import type { StudyResult } from '../../src-shared/results/result.ts';
import { parseStudy } from '../../src-shared/studies/parse.ts';
import { fieldSetOf, FIELDS_FOLDER, FRAMES_FOLDER, OUTPUT_NAMES } from './output-names.ts';

export const framePath = (folder: string, key: FrameKey): string =>
  join(folder, FRAMES_FOLDER, `${frameName(key)}.frame`);

export async function listFrames(folder: string): Promise<FrameKey[]> {
  const names = await readdir(join(folder, FRAMES_FOLDER)).catch(() => []);
  return names
    .flatMap((name) => {
      const match = /^(\d+)-(\d+)\.frame$/.exec(name);
      return match ? [{ part: Number(match[1]), step: Number(match[2]) }] : [];
    })
    .sort((a, b) => a.part - b.part || a.step - b.step);
}

/** The names in the fields folder that a run wrote. */
export async function listFieldFiles(folder: string): Promise<string[]> {
  const names = await readdir(join(folder, FIELDS_FOLDER)).catch(() => []);
  return names.filter((name) => fieldSetOf(name) !== null).sort();
}

export function openCheckpoint(folder: string): AsyncIterable<Uint8Array> | null {
  const path = join(folder, OUTPUT_NAMES.checkpoint);
  return existsSync(path) ? createReadStream(path, { highWaterMark: 2 ** 20 }) : null;
}

export async function readResult(folder: string): Promise<StudyResult | null> {
  const path = join(folder, OUTPUT_NAMES.result);
  if (!existsSync(path)) return null;
  const result = (await readFile(path, 'utf8')
    .then(JSON.parse)
    .catch(() => null)) as StudyResult | null;
  const damaged = new InputError(
    `${path} is damaged. Restore it from a backup, or remove it and run the study again.`,
  );
  if (typeof result?.formatVersion !== 'number' || !result.axes) throw damaged;
  if (result.formatVersion > RESULT_FORMAT_VERSION) {
    throw new InputError(`${path} was written by a newer version of Meniscus. Update Meniscus to use it.`);
  }
  try {
    // An earlier release's study lacks the newer keys, and takes their defaults.
    return { ...result, study: parseStudy(result.study) } as StudyResult;
  } catch {
    throw damaged;
  }
}

/** The report is written last, so a run that has one has all its files. A cancelled run can still go on. */
export function isFinished(folder: string, result: StudyResult | null): result is StudyResult {
  if (!result || isCancelledFlood(result)) return false;
  return existsSync(join(folder, OUTPUT_NAMES.report));
}

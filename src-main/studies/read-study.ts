import { readFile, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { InputError } from '../../src-shared/errors.ts';
import { decodeText } from '../../src-shared/laboratory/decode-text.ts';
import { parseJsonText } from '../../src-shared/studies/json-text.ts';
import { parseStudy } from '../../src-shared/studies/parse.ts';
import type { LaboratoryCurve, Study } from '../../src-shared/studies/schema.ts';

const MAX_STUDY_BYTES = 1e6;

export async function readLaboratoryFile(path: string): Promise<LaboratoryCurve[]> {
  const stats = await stat(path).catch(() => null);
  if (!stats) throw new InputError(`${path} does not exist. Check the path of the laboratory curves.`);
  if (!stats.isFile()) throw new InputError(`${path} is not a file. Give a CSV file of laboratory curves.`);
  const { readLaboratoryCsv, requireLaboratorySize } =
    await import('../../src-shared/laboratory/read-csv.ts');
  requireLaboratorySize(stats.size, path);
  return readLaboratoryCsv(await readFile(path), path);
}

/** Replaces each file name in `laboratory`, and in that of a sweep's `base`, by the file's curves. */
async function withLaboratoryFiles(document: unknown, folder: string): Promise<unknown> {
  if (typeof document !== 'object' || document === null) return document;
  if ('base' in document) return { ...document, base: await withLaboratoryFiles(document.base, folder) };
  if (!('laboratory' in document && Array.isArray(document.laboratory))) return document;
  const laboratory: unknown[] = [];
  for (const entry of document.laboratory as unknown[]) {
    laboratory.push(
      ...(typeof entry === 'string' ? await readLaboratoryFile(resolve(folder, entry)) : [entry]),
    );
  }
  return { ...document, laboratory };
}

export async function readStudyFile(path: string): Promise<Study> {
  const remedy = 'Give a study file, such as the study.json that a run writes.';
  const stats = await stat(path).catch(() => null);
  if (!stats) throw new InputError(`${path} does not exist. Check the path.`);
  if (!stats.isFile()) throw new InputError(`${path} is not a file. ${remedy}`);
  if (stats.size > MAX_STUDY_BYTES)
    throw new InputError(`${path} is over 1 MB, too large for a study. ${remedy}`);
  const bytes = await readFile(path).catch((error: Error) => {
    throw new InputError(`${path} cannot be read (${error.message}). Check its permissions.`);
  });
  const document = parseJsonText(decodeText(bytes), path);
  return parseStudy(await withLaboratoryFiles(document, dirname(path)));
}

import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readdir, rm, rmdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError } from '../../src-shared/errors.ts';
import { FIELDS_FOLDER, isOutputName, OUTPUT_NAMES } from './output-names.ts';
import { listFieldFiles } from './run-files.ts';

const CAUSES: Record<string, string> = {
  ENOTDIR: 'it, or a part of its path, is a file',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  ENOENT: 'no folder can be made there',
  ENAMETOOLONG: 'its name is too long',
};

/** Proves that a run could write its results to `folder`, and leaves the disk as it was. */
export async function checkFolder(
  folder: string,
  mayReplace: (name: string) => boolean,
  canResume = true,
): Promise<void> {
  const missing = missingFolders(folder);
  try {
    await makeFolder(folder);
    await checkContents(folder, mayReplace, canResume);
    const probe = join(folder, `.meniscus-${randomUUID()}`);
    await writeFile(probe, 'probe').finally(() => rm(probe, { force: true }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code = '', message } = error as NodeJS.ErrnoException;
    const cause = CAUSES[code] ?? message;
    throw new InputError(`Cannot write results to ${folder}: ${cause}. Choose another folder with --out.`);
  } finally {
    // This fails, rightly, on a parent that another run has put something in meanwhile.
    for (const made of missing.toReversed()) await rmdir(made).catch(() => undefined);
  }
}

/** Level by level, because Node's recursive mkdir never returns on file systems such as /proc. */
export async function makeFolder(folder: string): Promise<void> {
  for (const path of missingFolders(folder)) {
    await mkdir(path).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'EEXIST') throw error;
    });
  }
}

/** Outermost first. */
function missingFolders(folder: string): string[] {
  const parent = dirname(folder);
  return existsSync(folder) || parent === folder ? [] : [...missingFolders(parent), folder];
}

async function checkContents(
  folder: string,
  mayReplace: (name: string) => boolean,
  canResume: boolean,
): Promise<void> {
  const entries = (await readdir(folder, { withFileTypes: true })).filter(({ name }) => isOutputName(name));
  const blocker = entries.find((entry) => entry.isDirectory());
  if (blocker) {
    throw new InputError(
      `${join(folder, blocker.name)} is a folder, and a result file needs that name. ` +
        'Move it, or choose another folder with --out.',
    );
  }
  const fields = (await listFieldFiles(folder)).map((name) => `${FIELDS_FOLDER}/${name}`);
  const taken = [...entries.map(({ name }) => name), ...fields].filter((name) => !mayReplace(name));
  if (taken.length === 0) return;
  const name = taken.find((one) => one === OUTPUT_NAMES.result) ?? taken[0];
  const resume = canResume ? ', or --resume to go on with its run' : '';
  throw new InputError(
    `${folder} already holds a ${name}. Choose another folder with --out, or add --overwrite to replace it${resume}.`,
  );
}

import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../src-shared/errors.ts';
import { imageSchema } from '../../src-shared/studies/schema.ts';
import { jsonText, writeAtomically } from '../exports/write-atomically.ts';

export const PROJECT_FORMAT_VERSION = 1;
export const PROJECT_NAMES = { manifest: 'project.json', image: 'image', studies: 'studies' } as const;

/** The image is one entry of the image folder, so that no manifest can point outside its project. */
const IMAGE_PATH = /^image\/(?!\.\.?$)[^/\\]+$/;

const manifestSchema = z.object({
  formatVersion: z.literal(PROJECT_FORMAT_VERSION),
  name: z.string(),
  image: imageSchema.refine(({ path }) => IMAGE_PATH.test(path)),
});

export type Manifest = z.output<typeof manifestSchema>;

export const isProject = (folder: string): boolean => existsSync(join(folder, PROJECT_NAMES.manifest));

/** The project that a study's folder belongs to, if any. */
export function projectAround(studyFolder: string): string | null {
  const parent = dirname(studyFolder);
  return basename(parent) === PROJECT_NAMES.studies && isProject(dirname(parent)) ? dirname(parent) : null;
}

export async function readManifest(folder: string): Promise<Manifest> {
  if (!existsSync(folder))
    throw new InputError(`${folder} does not exist. If the project was moved, open it from its new place.`);
  if (!isProject(folder))
    throw new InputError(
      `${folder} is not a Meniscus project: it has no ${PROJECT_NAMES.manifest}. Choose a project's own folder.`,
    );
  const path = join(folder, PROJECT_NAMES.manifest);
  const document = (await readFile(path)
    .then((bytes) => JSON.parse(new TextDecoder().decode(bytes)))
    .catch(() => null)) as { formatVersion?: number } | null;
  if ((document?.formatVersion ?? 0) > PROJECT_FORMAT_VERSION) {
    throw new InputError(
      `The project ${folder} was saved by a newer version of Meniscus. Update Meniscus to open it.`,
    );
  }
  const parsed = manifestSchema.safeParse(document);
  if (parsed.success) return parsed.data;
  const where = parsed.error.issues[0].path.join('.');
  throw new InputError(
    `${path} is damaged${where && ` at "${where}"`}. Restore it from a backup. The studies' own folders still hold their results.`,
  );
}

export function writeManifest(folder: string, manifest: Manifest): Promise<void> {
  return writeAtomically(join(folder, PROJECT_NAMES.manifest), jsonText(manifest));
}

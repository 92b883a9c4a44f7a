/** A project is a folder: a manifest, a copy of the image, and one output folder for each study. */
import { constants, existsSync } from 'node:fs';
import { copyFile, mkdir, readdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { InputError } from '../../src-shared/errors.ts';
import { valueAt, withValue } from '../../src-shared/studies/keys.ts';
import type { ImageSettings, Study } from '../../src-shared/studies/schema.ts';
import { type ImageSource, sourceOf, sourceSchema } from '../../src-shared/studies/schemas/image.ts';
import { makeFolder } from '../exports/check-folder.ts';
import { OUTPUT_NAMES, PARTIAL_SUFFIX } from '../exports/output-names.ts';
import { jsonText, writeAtomically } from '../exports/write-atomically.ts';
import { isBuiltIn, openImage } from '../images/open-image.ts';
import { withStack } from '../images/read-image.ts';
import { encodeTiffStack } from '../images/write-tiff.ts';
import { lockFolder } from './lock.ts';
import { PROJECT_FORMAT_VERSION, PROJECT_NAMES, readManifest, writeManifest } from './manifest.ts';
import type { Manifest } from './manifest.ts';

export type SampleChoices = Omit<ImageSettings, keyof ImageSource>;

/** Returns the name of the copy. */
async function copyImage(image: ImageSettings, folder: string): Promise<string> {
  await mkdir(folder);
  if (isBuiltIn(image.path)) {
    // Stored like any other image, since a later release may generate another sample.
    const { dimensions, data, voxelSizeUm } = await openImage({ path: image.path });
    const name = `${image.path.replace(/^builtin:/, '').replace(/[^\w-]+/g, '-')}.tif`;
    await writeFile(join(folder, name), encodeTiffStack(dimensions, Uint8Array.from(data), voxelSizeUm ?? 1));
    return name;
  }
  const name = basename(image.path).replaceAll('\\', '_');
  const isFolder = (await stat(image.path)).isDirectory();
  const [from, to] = isFolder ? [image.path, join(folder, name)] : [dirname(image.path), folder];
  // A header's data files come along. Their names never climb out of the header's folder.
  for (const file of await withStack(image.path, image, ({ files }) => files)) {
    const copy = join(to, !isFolder && file === basename(image.path) ? name : file);
    await mkdir(dirname(copy), { recursive: true });
    await copyFile(join(from, file), copy, constants.COPYFILE_FICLONE);
  }
  return name;
}

/** A project from someone else could otherwise have files read or written outside it. */
async function refuseLinks(folder: string): Promise<void> {
  const link = (await readdir(folder, { recursive: true, withFileTypes: true })).find((entry) =>
    entry.isSymbolicLink(),
  );
  if (!link) return;
  const name = relative(folder, join(link.parentPath, link.name));
  throw new InputError(
    `The project ${folder} holds a symbolic link, ${name}. Replace it with a copy of what it points to.`,
  );
}

export async function studyIdsOf(folder: string): Promise<number[]> {
  const names = await readdir(join(folder, PROJECT_NAMES.studies)).catch(() => []);
  return names
    .filter((name) => /^[1-9]\d{0,8}$/.test(name))
    .map(Number)
    .sort((a, b) => a - b);
}

export const studyFolderOf = (folder: string, id: number): string =>
  join(folder, PROJECT_NAMES.studies, String(id));

/** A folder under `parent` that does not exist yet, named after the project as far as every system allows. */
export function freeProjectFolder(parent: string, name: string): string {
  const stem =
    [...name.replace(/[<>:"/\\|?*\p{Cc}]+/gu, ' ').replace(/^[\s.]+|[\s.]+$/g, '')].slice(0, 60).join('') ||
    'Project';
  let folder = join(parent, `${stem}.meniscus`);
  for (let count = 2; existsSync(folder); count++) folder = join(parent, `${stem} ${count}.meniscus`);
  return folder;
}

/** An open project, locked until it is closed. */
export class Project {
  readonly path: string;
  manifest: Manifest;
  readonly close: () => void;

  private constructor(path: string, manifest: Manifest) {
    this.path = path;
    this.manifest = manifest;
    this.close = lockFolder(path, 'project');
  }

  /** A project that is refused is left untouched. */
  static async open(directory: string): Promise<Project> {
    const path = resolve(directory);
    const manifest = await readManifest(path);
    await refuseLinks(path);
    return new Project(path, manifest);
  }

  /** The project appears whole or not at all. */
  static async create(directory: string, name: string, image: ImageSettings): Promise<Project> {
    const path = resolve(directory);
    if (existsSync(path))
      throw new InputError(`${path} already exists. Choose another name for the project.`);
    const partial = `${path}.${process.pid}${PARTIAL_SUFFIX}`;
    try {
      await makeFolder(dirname(path));
      await mkdir(partial);
      await mkdir(join(partial, PROJECT_NAMES.studies));
      const copy = await copyImage(image, join(partial, PROJECT_NAMES.image));
      await writeManifest(partial, {
        formatVersion: PROJECT_FORMAT_VERSION,
        name,
        image: { ...image, path: `${PROJECT_NAMES.image}/${copy}` },
      });
      await rename(partial, path);
    } catch (error) {
      await rm(partial, { recursive: true, force: true }).catch(() => undefined);
      const { code } = error as NodeJS.ErrnoException;
      if (!code) throw error;
      throw new InputError(
        `The project cannot be made at ${path} (${code}). Choose a folder that you can write to, with room for the image.`,
      );
    }
    return Project.open(path);
  }

  /** With an absolute path. */
  get image(): ImageSettings {
    return { ...this.manifest.image, path: join(this.path, this.manifest.image.path) };
  }

  /**
   * A study as it runs here: on this project's image, whatever its file says, and with no start from outside the
   * project. Without its number, only a start in another study's folder is found.
   */
  located(study: Study, id = 0): Study {
    const choices = Object.entries(study.image).filter(([name]) => !(name in sourceSchema.shape));
    const here = { ...study, image: { ...sourceOf(this.image), ...Object.fromEntries(choices) } };
    const key = 'base' in study ? 'base.startFile' : 'startFile';
    const given = valueAt(study, key);
    if (typeof given !== 'string') return here;
    const startFile = resolve(this.studyFolder(id), given);
    if (!startFile.startsWith(this.path + sep)) {
      throw new InputError(
        `The study starts from ${given}, which is outside the project. Start it from a frame of one of the project's floods.`,
      );
    }
    return withValue(here, key, startFile) as Study;
  }

  studyFolder(id: number): string {
    return studyFolderOf(this.path, id);
  }

  /** Earlier studies keep the sample that they were set up with. */
  async chooseSample(choices: SampleChoices): Promise<void> {
    const manifest = { ...this.manifest, image: { ...sourceOf(this.manifest.image), ...choices } };
    await writeManifest(this.path, manifest);
    this.manifest = manifest;
  }

  async addStudy(study: Study): Promise<number> {
    const id = ((await studyIdsOf(this.path)).at(-1) ?? 0) + 1;
    const partial = this.studyFolder(id) + PARTIAL_SUFFIX;
    const image = { ...this.located(study, id).image, path: `../../${this.manifest.image.path}` };
    await makeFolder(partial);
    await writeAtomically(join(partial, OUTPUT_NAMES.study), jsonText({ ...study, image }));
    await rename(partial, this.studyFolder(id));
    return id;
  }

  rewriteStudy(id: number, study: Study): Promise<void> {
    return writeAtomically(join(this.studyFolder(id), OUTPUT_NAMES.study), jsonText(study));
  }

  async removeStudy(id: number): Promise<void> {
    const doomed = `${this.studyFolder(id)}.removed`;
    await rm(doomed, { recursive: true, force: true });
    await rename(this.studyFolder(id), doomed);
    await rm(doomed, { recursive: true });
  }
}

import { lstat, realpath } from 'node:fs/promises';
import { basename, dirname, isAbsolute, relative, sep } from 'node:path';
import { InputError } from '../../src-shared/errors.ts';
import type { Study } from '../../src-shared/studies/schema.ts';
import { projectAround } from '../projects/manifest.ts';
import { isOutputName } from './output-names.ts';

/** An image near the folder, or in its project, gets a relative path, so that the two can be moved together. */
export async function imagePathFrom(folder: string, image: string): Promise<string> {
  if (!isAbsolute(image)) return image;
  const fromParent = relative(projectAround(folder) ?? dirname(folder), image);
  const outside = isAbsolute(fromParent) || fromParent.split(sep)[0] === '..';
  // A link has two parents, so ".." would depend on the path by which the study is opened.
  if (outside || (await lstat(folder)).isSymbolicLink()) return image;
  return relative(folder, image).split(sep).join('/') || '.';
}

/** Refuses a run whose output would destroy or corrupt its own input. */
export async function assertImageIsSafe(folder: string, { kind, image }: Study): Promise<void> {
  if (!isAbsolute(image.path)) return;
  const [realFolder, realImage] = await Promise.all(
    [folder, image.path].map((path) => realpath(path).catch(() => path)),
  );
  const remedy = 'Choose another folder with --out.';
  if (dirname(realImage) === realFolder && isOutputName(basename(realImage))) {
    throw new InputError(`Writing results to ${folder} would replace the image ${image.path}. ${remedy}`);
  }
  if (kind === 'flood' && realImage === realFolder) {
    throw new InputError(`${folder} holds the image's slices, and phase maps would mix with them. ${remedy}`);
  }
}

import { lstat, realpath } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { InputError } from '../../src-shared/errors.ts';
import { valueAt, withValue } from '../../src-shared/studies/keys.ts';
import type { Study } from '../../src-shared/studies/schema.ts';
import { projectAround } from '../projects/manifest.ts';
import { fieldSetOf, FIELDS_FOLDER, isOutputName } from './output-names.ts';

/** An image near the folder, or in its project, gets a relative path, so that the two can be moved together. */
export async function imagePathFrom(folder: string, image: string): Promise<string> {
  if (!isAbsolute(image)) return image;
  const fromParent = relative(projectAround(folder) ?? dirname(folder), image);
  const outside = isAbsolute(fromParent) || fromParent.split(sep)[0] === '..';
  // A link has two parents, so ".." would depend on the path by which the study is opened.
  if (outside || (await lstat(folder)).isSymbolicLink()) return image;
  return relative(folder, image).split(sep).join('/') || '.';
}

const INPUTS = { 'image.path': 'image', startFile: 'start file', 'base.startFile': 'start file' };

function inputsOf(study: Study): { key: string; noun: string; path: string }[] {
  return Object.entries(INPUTS).flatMap(([key, noun]) => {
    const path = valueAt(study, key);
    return typeof path === 'string' ? [{ key, noun, path }] : [];
  });
}

/** The study as it is saved in `folder`. */
export async function withPathsFrom(folder: string, study: Study): Promise<object> {
  let saved: object = study;
  for (const { key, path } of inputsOf(study))
    saved = withValue(saved, key, await imagePathFrom(folder, path));
  return saved;
}

/** Refuses a run whose output would destroy or corrupt its own input. */
export async function assertInputsAreSafe(folder: string, study: Study): Promise<void> {
  const real = (path: string): Promise<string> => realpath(path).catch(() => path);
  const [realFolder, realFields] = await Promise.all([folder, join(folder, FIELDS_FOLDER)].map(real));
  const remedy = 'Choose another folder with --out.';
  for (const { noun, path } of inputsOf(study)) {
    if (!isAbsolute(path)) continue;
    const input = await real(path);
    const [parent, name] = [dirname(input), basename(input)];
    if ((parent === realFolder && isOutputName(name)) || (parent === realFields && fieldSetOf(name))) {
      throw new InputError(`Writing results to ${folder} would replace the ${noun} ${path}. ${remedy}`);
    }
    if (input === realFields || (input === realFolder && 'fluids' in study)) {
      throw new InputError(`${path} holds the image's slices, and phase maps would mix with them. ${remedy}`);
    }
  }
}

/** The files that a header names as its data. */
import { posix } from 'node:path';
import { InputError } from '../../../src-shared/errors.ts';
import { damaged } from '../image-file.ts';
import { MAX_SLICES } from '../stack.ts';
import type { Folder } from './folder.ts';

/** Where a header lies. */
export interface Place {
  folder: Folder;
  name: string;
}

/**
 * A header reaches only its own folder and those below, since its files are copied into projects and may come from
 * anyone. A path that leads elsewhere stands for the file of that name beside the header.
 */
export function findDataFiles(
  { folder, name: header }: Place,
  given: string[],
): { names: string[]; warnings: string[] } {
  const warnings = new Set<string>();
  const names = given.map((path) => {
    const relative = posix.normalize(path.replaceAll('\\', '/'));
    const isOutside = /^(\/|\.\.(\/|$))|:/.test(relative);
    const inside = isOutside ? relative.replace(/.*[/:]/, '') : relative;
    const found = /^\.*$/.test(inside) ? undefined : folder.find(posix.join(posix.dirname(header), inside));
    if (found === undefined) {
      throw new InputError(
        `${folder.path}/${header} keeps its voxels in ${path}, which is ${isOutside ? 'outside its folder' : 'missing'}. ` +
          'Put that file beside the header; in a browser, drop the two together.',
      );
    }
    if (isOutside && warnings.size === 0)
      warnings.add(`The header names ${path}. The file of that name beside it was read.`);
    return found;
  });
  return { names, warnings: [...warnings] };
}

/** A name, or `slice%03d.raw FIRST LAST STEP`, which MetaImage and NRRD both allow. */
export function expandNames(path: string, text: string): string[] {
  const match = /^(.*)%(0?)(\d?)[di](\S*)\s+(-?\d+)\s+(-?\d+)(?:\s+(-?\d+))?(?:\s+\d)?$/.exec(text);
  if (!match) return [text];
  const [, before, zero, width, after, first, last, step = '1'] = match;
  const length = Math.floor((Number(last) - Number(first)) / Number(step)) + 1;
  if (!(length > 0 && length <= MAX_SLICES)) throw damaged(path, `it names ${length} data files`);
  return Array.from({ length }, (_, k) => {
    return before + String(Number(first) + k * Number(step)).padStart(Number(width), zero || ' ') + after;
  });
}

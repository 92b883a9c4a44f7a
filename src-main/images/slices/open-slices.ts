/** A series of files, one for each slice. Each is opened twice, since thousands cannot all stay open. */
import { posix } from 'node:path';
import { InputError } from '../../../src-shared/errors.ts';
import { type Folder, withFile } from '../files/folder.ts';
import type { ImageFile } from '../image-file.ts';
import { readMetadata } from '../metadata/metadata.ts';
import { toVoxelSize } from '../metadata/spacing.ts';
import { formatByName, formatOf, refuseOtherFormat } from '../signature.ts';
import { orderSlices } from '../slice-order.ts';
import { requireSides, type Stack } from '../stack.ts';
import { listChunks } from '../tiff/chunks.ts';
import { decodePage } from '../tiff/decode-page.ts';
import { followingPlanes } from '../tiff/following-planes.ts';
import { requireEqualPages } from '../tiff/open-tiff.ts';
import { type Page, readPages } from '../tiff/page.ts';
import { pictureStack, type Series } from './pictures.ts';

function tiffPage(file: ImageFile): Page {
  if (formatOf(file) !== 'tiff') refuseOtherFormat(file, 'tiff');
  const [page, ...more] = readPages(file);
  const { pageCount = 1 } = readMetadata(page);
  if (more.length > 0 || (pageCount > 1 && followingPlanes(page, pageCount))) {
    throw new InputError(
      `${file.path} is a stack of several pages, but each TIFF in a folder must be one slice. ` +
        'Give the path of one stack, name it with --dataset, or move the stacks out of the folder.',
    );
  }
  return page;
}

async function tiffStack({ path, names, use }: Series): Promise<Stack> {
  const slices = [];
  for (const z of names.keys()) {
    const slice = await use(z, (file) => {
      const page = tiffPage(file);
      listChunks(page);
      const { pageCount = 1, axes, spacing } = readMetadata(page);
      return { page, path: file.path, pageCount, axes, spacing };
    });
    slices.push(slice);
  }
  const paths = slices.map((slice) => slice.path);
  const warnings = requireEqualPages(
    slices.map(({ page }) => page),
    (z) => paths[z],
  );
  const [{ page, pageCount, axes, spacing }] = slices;
  const depth = slices.length;
  if (pageCount > 1 && pageCount !== depth)
    warnings.push(`${names[0]} says it is one of ${pageCount} slices, but the folder holds ${depth}.`);
  const otherSpacings = slices.flatMap((slice) => slice.spacing ?? []);
  const size = toVoxelSize(spacing, { depth, oneFilePerSlice: true, otherSpacings });
  return {
    path,
    dimensions: [page.width, page.height, depth],
    channels: page.channels,
    type: page.type,
    axes,
    ...size,
    warnings: [...warnings, ...size.warnings],
    async read({ area, pages, target, done }) {
      for (const [k, z] of pages.entries()) {
        await use(z, (file) => {
          const [own] = readPages(file);
          decodePage(file, own, listChunks(own), area, target(k));
        });
        done(k);
      }
    },
  };
}

/** `files` share a directory and a format. A lone picture that is open already is given as `only`. */
export async function openSlices(
  folder: Pick<Folder, 'path' | 'open'>,
  files: string[],
  only?: ImageFile,
): Promise<Stack> {
  if (only) return pictureStack({ path: only.path, names: files, use: async (_, act) => act(only) });
  const inner = posix.dirname(files[0]);
  const path = inner === '.' ? folder.path : `${folder.path}/${inner}`;
  const { names, warnings } = orderSlices(
    path,
    files.map((name) => posix.basename(name)),
  );
  const series: Series = { path, names, use: (z, act) => withFile(folder, posix.join(inner, names[z]), act) };
  const stack = await (formatByName(names[0]) === 'tiff' ? tiffStack(series) : pictureStack(series));
  requireSides(path, stack.dimensions, stack.channels);
  return { ...stack, warnings: [...warnings, ...stack.warnings] };
}

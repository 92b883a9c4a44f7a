import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../src-shared/errors.ts';
import type { Volume } from '../../src-shared/volume/volume.ts';
import { type ImageFile, withImageFile } from './image-file.ts';
import { interpretMetadata, type Metadata, readMetadata } from './metadata/metadata.ts';
import { readTiff } from './read-tiff.ts';
import { isTiffName } from './signature.ts';
import { orderSlices } from './slice-order.ts';
import { allocateStack, requireEqualPages, requireStackRoom } from './stack.ts';
import { type Chunk, listChunks } from './tiff/chunks.ts';
import { decodePage } from './tiff/decode-page.ts';
import { followingPlanes } from './tiff/following-planes.ts';
import { type Page, readPages } from './tiff/page.ts';

interface Slice {
  page: Page;
  chunks: Chunk[];
  metadata: Metadata;
}

export async function readFolder(
  folder: string,
  maxBytes: number,
  onProgress: (fraction: number) => void,
): Promise<Volume> {
  const found = findTiffs(folder);
  if (found.length === 1)
    return withImageFile(join(folder, found[0]), (file) => readTiff(file, maxBytes, onProgress));

  const { names, warnings } = orderSlices(folder, found);
  const paths = names.map((name) => join(folder, name));
  // Each file is opened twice, since thousands cannot all stay open between the checks and the decoding.
  const slices: Slice[] = [];
  for (const path of paths) slices.push(await withImageFile(path, readSliceHeader));
  const pages = slices.map(({ page }) => page);
  warnings.push(...requireEqualPages(pages, (z) => paths[z]));

  const depth = slices.length;
  requireStackRoom(folder, pages[0], depth, maxBytes);
  const { plane, ...stack } = allocateStack(folder, pages[0], depth);
  for (const [z, { page, chunks }] of slices.entries()) {
    await withImageFile(paths[z], (file) => decodePage(file, page, chunks, plane(z)));
    onProgress((z + 1) / depth);
  }

  const { metadata } = slices[0];
  if ((metadata.pageCount ?? 1) > 1 && metadata.pageCount !== depth) {
    warnings.push(
      `${names[0]} says it is one of ${metadata.pageCount} slices, but the folder holds ${depth}.`,
    );
  }
  const otherSpacings = slices.flatMap((slice) => slice.metadata.spacing ?? []);
  const meaning = interpretMetadata(metadata, { depth, oneFilePerSlice: true, otherSpacings });
  return { ...stack, ...meaning, warnings: [...warnings, ...meaning.warnings] };
}

/** Names that start with a dot are hidden files, such as the `._` twins that macOS leaves. */
export function findTiffs(folder: string): string[] {
  const names = readdirSync(folder).filter(
    (name) => isTiffName(name) && !name.startsWith('.') && statSync(join(folder, name)).isFile(),
  );
  if (names.length > 0) return names;
  throw new InputError(
    `The folder ${folder} holds no TIFF slices (.tif or .tiff). ` +
      'Give the folder that holds the slices themselves, or the path of one image file.',
  );
}

function readSliceHeader(file: ImageFile): Slice {
  const [page, ...more] = readPages(file);
  const metadata = readMetadata(page);
  const { pageCount = 1 } = metadata;
  if (more.length > 0 || (pageCount > 1 && followingPlanes(page, pageCount))) {
    throw new InputError(
      `${file.path} is a stack of several pages, but each TIFF in a folder must be one slice. ` +
        'Give the path of one stack, or move the stacks out of the folder.',
    );
  }
  return { page, chunks: listChunks(page), metadata };
}

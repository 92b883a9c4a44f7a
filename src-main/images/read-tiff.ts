import type { Volume } from '../../src-shared/volume/volume.ts';
import { type ImageFile, truncated, unsupported } from './image-file.ts';
import { interpretMetadata, readMetadata } from './metadata/metadata.ts';
import { allocateStack, requireEqualPages, requireStackRoom } from './stack.ts';
import { listChunks } from './tiff/chunks.ts';
import { decodePage } from './tiff/decode-page.ts';
import { followingPlanes } from './tiff/following-planes.ts';
import { readPages } from './tiff/page.ts';

export function readTiff(file: ImageFile, maxBytes: number, onProgress: (fraction: number) => void): Volume {
  const pages = readPages(file);
  const [first] = pages;
  const warnings = requireEqualPages(pages, (z) => `page ${z + 1} of ${file.path}`);
  const metadata = readMetadata(first);
  const { pageCount = 1 } = metadata;
  if (metadata.pagesOutOfOrder) {
    throw unsupported(file.path, 'OME metadata that puts the slices in another order than the pages');
  }

  const depth = Math.max(pages.length, pageCount);
  requireStackRoom(file.path, first, depth, maxBytes);
  // Every page is checked against the file's length before the first is decoded.
  const chunks = pages.length === 1 && depth > 1 ? followingPlanes(first, depth) : pages.map(listChunks);
  if (chunks?.length !== depth) {
    throw truncated(
      file.path,
      `its description promises ${pageCount} pages, and it holds ${pages.length} ` +
        '(if the rest are in other files, give their folder)',
    );
  }
  if (pageCount > 1 && pageCount < pages.length) {
    warnings.push(
      `The file's description says ${pageCount} pages, but it holds ${pages.length}. All were read.`,
    );
  }

  const { plane, ...stack } = allocateStack(file.path, first, depth);
  for (let z = 0; z < depth; z++) {
    decodePage(file, pages[z] ?? first, chunks[z], plane(z));
    onProgress((z + 1) / depth);
  }
  const meaning = interpretMetadata(metadata, { depth, oneFilePerSlice: false });
  return { ...stack, ...meaning, warnings: [...warnings, ...meaning.warnings] };
}

import { type Chunk, listChunks } from './chunks.ts';
import type { Page } from './page.ts';
import { COMPRESSION } from './tags.ts';

/**
 * ImageJ writes a stack over 4 GB with one directory, and the other planes straight after the first.
 * Gives a plane's chunks, or undefined when the file cannot be such a stack of `depth` planes.
 */
export function followingPlanes(page: Page, depth: number): ((z: number) => Chunk[]) | undefined {
  if (page.compression !== COMPRESSION.none) return undefined;
  const chunks = listChunks(page);
  const start = chunks[0].offset;
  let planeBytes = 0;
  for (const { offset, byteCount, width } of chunks) {
    if (offset !== start + planeBytes || width !== page.width) return undefined;
    planeBytes += byteCount;
  }

  const { directory } = page;
  const end = start + depth * planeBytes;
  const tagOffsets = [directory.offset, ...[...directory.fields.values()].map(({ offset }) => offset)];
  if (end > directory.file.size || tagOffsets.some((offset) => offset >= start && offset < end))
    return undefined;
  return (z) => chunks.map((chunk) => ({ ...chunk, offset: chunk.offset + z * planeBytes }));
}

import type { StoredAxis } from '../stack.ts';
import type { Page } from '../tiff/page.ts';
import { TAG } from '../tiff/tags.ts';
import { readImageJ } from './imagej.ts';
import { readOme } from './ome.ts';
import type { Spacing } from './spacing.ts';
import { readShape } from './tifffile.ts';

/** What the first page's description says about the whole image. */
export interface Metadata {
  pageCount?: number;
  axes: StoredAxis[];
  spacing?: Spacing;
  /** For each plane, the page that holds it; null when the description leaves that unclear. */
  pageOrder?: number[] | null;
}

export function readMetadata(page: Page): Metadata {
  const description = page.directory.text(TAG.description);
  return (
    readImageJ(description, page) ??
    readOme(description, page) ??
    readShape(description, page) ?? { axes: [] }
  );
}

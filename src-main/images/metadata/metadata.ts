import type { PageAxis, Volume } from '../../../src-shared/volume/volume.ts';
import type { Page } from '../tiff/page.ts';
import { TAG } from '../tiff/tags.ts';
import { readImageJ } from './imagej.ts';
import { readOme } from './ome.ts';
import { type Spacing, toVoxelSize } from './spacing.ts';
import { readShape } from './tifffile.ts';

/** What the first page's description says about the whole image. */
export interface Metadata {
  pageCount?: number;
  /** Named 'slices' for z. */
  axes: PageAxis[];
  spacing?: Spacing;
  pagesOutOfOrder?: boolean;
}

export interface StackLayout {
  depth: number;
  oneFilePerSlice: boolean;
  /** What each file of a folder says. */
  otherSpacings?: Spacing[];
}

type Meaning = Pick<Volume, 'voxelSizeUm' | 'voxelSizeProblem' | 'hyperstack' | 'warnings'>;

/** Up to this many pages may really be channels, such as red, green, blue and alpha. */
const MAX_TRUE_CHANNELS = 4;

export function readMetadata(page: Page): Metadata {
  const description = page.directory.text(TAG.description);
  return (
    readImageJ(description, page) ??
    readOme(description, page) ??
    readShape(description, page) ?? { axes: [] }
  );
}

export function interpretMetadata(metadata: Metadata, layout: StackLayout): Meaning {
  const size = toVoxelSize(metadata.spacing, layout);
  const axes = metadata.axes.filter(({ length }) => length > 1);
  if (axes.every(({ name }) => name === 'slices')) return size;

  // tifffile labels a plain 3D array's pages as channels unless it is told otherwise.
  const [{ name, length }] = axes;
  const mislabelled = name === 'channels' || (name === 'time points' && metadata.spacing?.z !== undefined);
  if (axes.length === 1 && length > MAX_TRUE_CHANNELS && mislabelled) {
    const warning = `The file calls its ${length} pages ${name} of one slice. They are taken as slices along z.`;
    return { ...size, warnings: [...size.warnings, warning] };
  }
  return { ...size, hyperstack: axes };
}

import { InputError } from '../../src-shared/errors.ts';
import type { Volume } from '../../src-shared/volume/volume.ts';
import { allocate, requireRoom } from './memory.ts';
import type { Page } from './tiff/page.ts';

export interface Stack extends Pick<Volume, 'dimensions' | 'data' | 'channels'> {
  /** The bytes of one slice of `data`. */
  plane: (z: number) => Uint8Array;
}

const TOP_LEFT = 1;

/** Refuses pages that cannot form a volume, and returns warnings about those that may not be meant to. */
export function requireEqualPages(pages: Page[], nameOf: (z: number) => string): string[] {
  const [first] = pages;
  const requireEqual = (what: string, describe: (page: Page) => string): void => {
    const z = pages.findIndex((page) => describe(page) !== describe(first));
    if (z < 0) return;
    throw new InputError(
      `The slices are of unequal ${what}: ${nameOf(0)} is ${describe(first)}, but ${nameOf(z)} is ` +
        `${describe(pages[z])}. Remove what is not a slice, or export all slices again with one ${what}.`,
    );
  };
  requireEqual('size', ({ width, height }) => `${width} × ${height}`);
  requireEqual('type', ({ channels, type }) => (channels > 1 ? `${channels} × ` : '') + type.name);

  const warnings = [];
  const recoloured = pages.findIndex((page) => page.colouring !== first.colouring);
  if (recoloured >= 0) {
    warnings.push(
      `The same value is shown in different colours in ${nameOf(0)} and ${nameOf(recoloured)}. ` +
        'Stored values are used: check that pore has the same one in every slice.',
    );
  }
  if (pages.some((page) => page.orientation !== TOP_LEFT)) {
    warnings.push(
      'The image asks viewers to flip or turn it. Rows and columns are used in their stored order.',
    );
  }
  return warnings;
}

export function requireStackRoom(path: string, page: Page, depth: number, maxBytes: number): void {
  requireRoom(path, [page.width, page.height, depth], bytesPerVoxel(page), maxBytes);
}

export function allocateStack(path: string, page: Page, depth: number): Stack {
  const planeBytes = page.width * page.height * bytesPerVoxel(page);
  const buffer = allocate(path, planeBytes * depth);
  return {
    dimensions: [page.width, page.height, depth],
    data: new page.type.array(buffer),
    channels: page.channels,
    plane: (z) => new Uint8Array(buffer, z * planeBytes, planeBytes),
  };
}

function bytesPerVoxel({ channels, type }: Page): number {
  return channels * type.bytes;
}

import { micrometresPer } from '../../../src-shared/units/parse.ts';
import { MAX_SLICES, withStrides } from '../stack.ts';
import type { Page } from '../tiff/page.ts';
import type { Metadata } from './metadata.ts';
import type { Spacing } from './spacing.ts';
import { type Attributes, attributesOf } from './xml.ts';

const AXIS_NAMES: Record<string, string> = { C: 'channels', Z: 'slices', T: 'time points' };

/** OME-XML. All that we need is in attributes of the Pixels and TiffData elements. */
export function readOme(description: string, page: Page): Metadata | undefined {
  const xml = description.replace(/<!--.*?(-->|$)/gs, '');
  const images = findElements(xml, 'Pixels');
  if (findElements(xml, 'OME').length === 0 || images.length === 0) return undefined;
  const [pixels] = images;
  const count = (key: string): number =>
    /^[1-9]\d*$/.test(pixels.get(key) ?? '') ? Number(pixels.get(key)) : 1;

  const lengths: Record<string, number> = {
    // SizeC counts the samples of a colour page too.
    C: Math.ceil(count('SizeC') / page.channels),
    Z: count('SizeZ'),
    T: count('SizeT'),
  };
  const stated = pixels.get('DimensionOrder')?.slice(2) ?? '';
  const order = [...([...stated].sort().join('') === 'CTZ' ? stated : 'ZCT')];
  const axes = withStrides(order.map((letter) => ({ name: AXIS_NAMES[letter], length: lengths[letter] })));
  const pageCount = lengths.C * lengths.Z * lengths.T;
  const spacing = readSpacing(pixels);
  const inOneFile = new Set(findElements(xml, 'UUID').map((uuid) => uuid.get('FileName'))).size <= 1;
  const series = { name: 'separate images', length: images.length, stride: pageCount };
  const total = pageCount * images.length;
  if (!inOneFile || total > MAX_SLICES) return { pageCount, axes: [...axes, series], spacing };

  // Without an IFD a TiffData element stands for every page, and with one for a single page.
  const pageOrder = Array.from({ length: total }, (_, plane) => plane);
  const contents = xml.split(/<(?:\w+:)?Pixels(?=\s)/).slice(1);
  let placed = 0;
  for (const [image, content] of contents.entries()) {
    for (const data of findElements(content, 'TiffData')) {
      const first = order.reduce(
        (sum, letter, k) => sum + axes[k].stride * Number(data.get(`First${letter}`) ?? 0),
        0,
      );
      const planes = Number(
        data.get('PlaneCount') ?? data.get('NumPlanes') ?? (data.has('IFD') ? 1 : pageCount),
      );
      for (let k = 0; k < planes && first + k < pageCount && placed++ < total; k++)
        pageOrder[image * pageCount + first + k] = Number(data.get('IFD') ?? 0) + k;
    }
  }
  const isMoved = pageOrder.some((ifd, plane) => ifd !== plane);
  const isClear =
    !isMoved || (placed === total && pageOrder.toSorted((a, b) => a - b).every((ifd, k) => ifd === k));
  return { pageCount, axes: [...axes, series], spacing, pageOrder: isClear ? pageOrder : null };
}

function readSpacing(pixels: Attributes): Spacing | undefined {
  const [x, y, z] = ['X', 'Y', 'Z'].map((axis) => {
    const size = pixels.get(`PhysicalSize${axis}`);
    // The schema's default unit is the micrometre.
    const unit = micrometresPer(pixels.get(`PhysicalSize${axis}Unit`) ?? 'um');
    return size === undefined || unit === undefined ? undefined : Number(size) * unit;
  });
  return x === undefined || y === undefined ? undefined : { x, y, z };
}

function findElements(xml: string, name: string): Attributes[] {
  return [...xml.matchAll(new RegExp(`<(?:\\w+:)?${name}(\\s[^<>]*|/)?>`, 'g'))].map(([tag]) =>
    attributesOf(tag),
  );
}

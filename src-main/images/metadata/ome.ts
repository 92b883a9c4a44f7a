import { micrometresPer } from '../../../src-shared/units/parse.ts';
import type { Page } from '../tiff/page.ts';
import type { Metadata } from './metadata.ts';
import type { Spacing } from './spacing.ts';

type Attributes = Map<string, string>;

/** OME-XML. All that we need is in attributes of the Pixels and TiffData elements. */
export function readOme(description: string, page: Page): Metadata | undefined {
  const xml = description.replace(/<!--.*?-->/gs, '');
  const images = findElements(xml, 'Pixels');
  if (findElements(xml, 'OME').length === 0 || images.length === 0) return undefined;
  const [pixels] = images;
  const count = (key: string): number =>
    /^[1-9]\d*$/.test(pixels.get(key) ?? '') ? Number(pixels.get(key)) : 1;

  const axes = [
    // SizeC counts the samples of a colour page too.
    { name: 'channels', length: Math.ceil(count('SizeC') / page.channels) },
    { name: 'slices', length: count('SizeZ') },
    { name: 'time points', length: count('SizeT') },
  ];
  const pageCount = axes.reduce((total, { length }) => total * length, 1);
  const spacing = readSpacing(pixels);
  if (images.length > 1) {
    return { pageCount, axes: [...axes, { name: 'separate images', length: images.length }], spacing };
  }

  const placements = findElements(xml, 'TiffData');
  const inOneFile = new Set(findElements(xml, 'UUID').map((uuid) => uuid.get('FileName'))).size <= 1;
  const pagesOutOfOrder =
    inOneFile &&
    pageCount === count('SizeZ') &&
    placements.some((data) => Number(data.get('IFD') ?? 0) !== Number(data.get('FirstZ') ?? 0));
  return { pageCount, axes, spacing, pagesOutOfOrder };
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
  return [...xml.matchAll(new RegExp(`<(?:\\w+:)?${name}(\\s[^>]*|/)?>`, 'g'))].map(([tag]) => {
    const pairs = [...tag.matchAll(/\s([\w:]+)\s*=\s*(["'])(.*?)\2/gs)];
    return new Map(pairs.map(([, key, , value]) => [key, decodeCharacters(value)]));
  });
}

function decodeCharacters(value: string): string {
  return value.replace(/&#(x[0-9a-f]+|\d+);/gi, (_, code: string) => String.fromCharCode(Number(`0${code}`)));
}

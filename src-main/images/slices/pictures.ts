/** Stacks of PNG and BMP slices. */
import type { ImageFile } from '../image-file.ts';
import { formatByName, formatOf, refuseOtherFormat } from '../signature.ts';
import { requireEqual, sizeText, type Stack, typeText } from '../stack.ts';
import { placeTile } from '../tile.ts';
import { openBmp } from './bmp.ts';
import { BYTE, type Picture } from './picture.ts';
import { openPng } from './png.ts';

export interface Series {
  path: string;
  /** In order. */
  names: string[];
  use<T>(z: number, act: (file: ImageFile) => T): Promise<T>;
}

const RGBA = 4;

function openPicture(file: ImageFile): Picture {
  const format = formatOf(file);
  if (format !== 'png' && format !== 'bmp') refuseOtherFormat(file, formatByName(file.path) ?? 'png');
  return format === 'png' ? openPng(file) : openBmp(file);
}

/** The colours that a viewer shows, for values of up to 8 bits. */
function asShown(values: Uint8Array, { channels, palette, type }: Picture): Uint8Array {
  const colours = new Uint8Array((values.length / channels) * RGBA);
  const scale = 255 / (2 ** type.bits - 1);
  for (let from = 0, to = 0; to < colours.length; from += channels, to += RGBA) {
    for (let part = 0; part < 3; part++)
      colours[to + part] = palette
        ? palette[3 * values[from] + part]
        : scale * values[from + (channels > 2 ? part : 0)];
    colours[to + 3] = channels % 2 === 0 ? values[from + channels - 1] : 255;
  }
  return colours;
}

export async function pictureStack({ path, names, use }: Series): Promise<Stack> {
  const pictures: Picture[] = [];
  for (const z of names.keys()) pictures.push(await use(z, openPicture));
  const nameOf = (z: number): string => `${path}/${names[z]}`;
  requireEqual(pictures, nameOf, 'size', sizeText);
  if (pictures.some(({ type }) => type.bits > 8)) requireEqual(pictures, nameOf, 'type', typeText);

  // Programs that shrink pictures give each its own palette and depth, so that only the colours can be compared.
  const lookOf = (picture: Picture): string => `${typeText(picture)} ${picture.palette?.join()}`;
  const [first] = pictures;
  const unlike = pictures.findIndex((picture) => lookOf(picture) !== lookOf(first));
  const { channels, type } = unlike < 0 ? first : { channels: RGBA, type: BYTE };
  const warning = `${names[0]} and ${names[unlike]} differ in palette or depth, so the colours shown are read, not the stored values.`;
  const { width, height } = first;
  return {
    path,
    dimensions: [width, height, names.length],
    channels,
    type,
    axes: [],
    voxelSizeUm: null,
    warnings: unlike < 0 ? [] : [warning],
    async read({ area, pages, target, done }) {
      const tile = { x: 0, y: 0, width, rows: height, firstChannel: 0, channels };
      for (const [k, z] of pages.entries()) {
        const values = await use(z, pictures[z].decode);
        placeTile(
          unlike < 0 ? values : asShown(values, pictures[z]),
          tile,
          { area, channels, bytes: type.bytes },
          target(k),
        );
        done(k);
      }
    },
  };
}

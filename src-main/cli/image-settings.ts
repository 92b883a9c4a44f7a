/** The options that say how an image is read, and what its values mean. */
import { parseMicroporous } from '../../src-shared/units/lists.ts';
import {
  parseCrop,
  parseLabels,
  parseLengthUm,
  parseNumber,
  parseSize,
} from '../../src-shared/units/parse.ts';
import { labelOfColour } from '../../src-shared/volume/colours.ts';
import { PREPARATION_SETTINGS } from './preparation-settings.ts';
import { setting, word } from './settings.ts';
import type { Setting } from './settings.ts';

function withColoursAsNumbers(text: string): string {
  return text.replace(/#([\da-f]{6})\b/gi, (_, hex: string) => {
    const [red, green, blue] = Buffer.from(hex, 'hex');
    return String(labelOfColour(red, green, blue));
  });
}

export const IMAGE_SETTINGS: Setting[] = [
  setting('--voxel-size <length>', 'image.voxelSizeUm', parseLengthUm, 'edge of a voxel, like 5.345um'),
  setting(
    '--pore <labels>',
    'image.poreLabels',
    (text) => (word(text) === 'none' ? [] : parseLabels(withColoursAsNumbers(text))),
    'the stored values that are pore, like 0, 0,2 or #ff0000',
  ),
  {
    ...setting(
      '--microporous <label=porosity,k>',
      'image.microporous',
      parseMicroporous,
      'a label with pores finer than a voxel, like 2=0.3,5mD; give it once for each',
    ),
    repeats: true,
  },
  setting('--crop <ranges>', 'image.crop', parseCrop, 'x0:x1,y0:y1,z0:z1 in voxels, from 0, ends left out'),
  setting('--size <size>', 'image.size', parseSize, 'of a raw file, like 512x512x512'),
  setting(
    '--type <type>',
    'image.valueType',
    word,
    'of a raw file: uint8 (the default), uint16, int16, float32 and so on',
  ),
  setting('--byte-order <order>', 'image.byteOrder', word, 'of a raw file: little (the default) or big'),
  setting(
    '--header-offset <bytes>',
    'image.headerBytes',
    parseNumber,
    'bytes to skip at the start of a raw file',
  ),
  setting('--channel <number>', 'image.channel', parseNumber, 'of a hyperstack or a colour image, from 0'),
  setting('--time-point <number>', 'image.timePoint', parseNumber, 'of a hyperstack, from 0'),
  setting(
    '--dataset <name>',
    'image.dataset',
    (text) => text,
    'which image or array, where a file holds several',
  ),
  ...PREPARATION_SETTINGS,
];

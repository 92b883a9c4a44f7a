/** The options that say how an image is read, and what its values mean. */
import { parseMicroporous } from '../../src-shared/units/lists.ts';
import { parseCrop, parseLabels, parseLengthUm, parseSize } from '../../src-shared/units/parse.ts';
import { setting, word } from './settings.ts';
import type { Setting } from './settings.ts';

export const IMAGE_SETTINGS: Setting[] = [
  setting('--voxel-size <length>', 'image.voxelSizeUm', parseLengthUm, 'edge of a voxel, like 5.345um'),
  setting(
    '--pore <labels>',
    'image.poreLabels',
    (text) => (word(text) === 'none' ? [] : parseLabels(text)),
    'the stored values that are pore, like 0 or 0,2',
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
  setting('--size <size>', 'image.size', parseSize, 'of an 8-bit raw file, like 512x512x512'),
];

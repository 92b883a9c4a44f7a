import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readImage } from '../../src-main/images/read-image.ts';
import { describeVolume } from '../../src-shared/volume/describe.ts';
import { refusal } from '../support/tiff-fixtures.ts';

/** What libtiff decoded, or the data block held. */
type Expected = Record<'width' | 'height' | 'pages' | 'samples' | 'sum' | 'crc32', number>;

const FOLDER = join(import.meta.dirname, '../../../shared/images');
const INDEX = join(FOLDER, 'expected.json');
const UNEQUAL_PAGES = 'shapes_multi_size.tif';
const HYPERSTACKS = ['2ch_ij.tif', '32x32x6x12-IJ-LUT.tif', '4D-series.ome.tif'];

describe('published images', () => {
  if (!existsSync(INDEX)) {
    test('match libtiff', ({ skip }) => skip('../shared/images is not beside this checkout'));
    return;
  }
  const files = Object.entries(JSON.parse(readFileSync(INDEX, 'utf8')) as Record<string, Expected>);
  const readable = files.filter(([name]) => name !== UNEQUAL_PAGES);

  test.each(readable)('%s gives the published values', async (name, expected) => {
    const volume = await readImage(join(FOLDER, name));
    expect(volume.dimensions).toEqual([expected.width, expected.height, expected.pages]);
    expect(volume.channels).toBe(expected.samples);
    expect(crc32(new Uint8Array(volume.data.buffer))).toBe(expected.crc32);
    expect(describeVolume(volume).sampleSum / expected.sum).toBeCloseTo(1, 10);
    expect(volume.hyperstack !== undefined).toBe(HYPERSTACKS.includes(name));
  });

  test(`${UNEQUAL_PAGES} is refused, since it is not a volume`, async () => {
    expect(await refusal(readImage(join(FOLDER, UNEQUAL_PAGES)))).toMatch(/unequal size/);
  });
});

describe('published rocks', () => {
  const index = join(FOLDER, '../rocks/rocks.json');
  if (!existsSync(index)) {
    test('have their counts', ({ skip }) => skip('../shared/rocks is not beside this checkout'));
    return;
  }
  test.each(Object.entries(JSON.parse(readFileSync(index, 'utf8'))))(
    '%s opens as it is',
    async (name, rock) => {
      const size = [rock.nx, rock.ny, rock.nz];
      const volume = await readImage(
        join(FOLDER, '../rocks', name),
        /\.(zip|npy)$/.test(name) ? {} : { size },
      );
      const { dimensions, labels, sampleSum } = describeVolume(volume);
      expect(dimensions).toEqual(size);
      if (rock.counts)
        expect(Object.fromEntries(labels.map(({ value, count }) => [value, count]))).toEqual(rock.counts);
      else expect(sampleSum).toBe(rock.sum);
    },
  );
});

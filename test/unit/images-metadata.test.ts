import { describe, expect, test } from 'vitest';
import { readImage } from '../../src-main/images/read-image.ts';
import { createSample } from '../../src-shared/volume/sample.ts';
import type { Volume } from '../../src-shared/volume/volume.ts';
import { patternPages, refusal, saveFile, saveFolder } from '../support/tiff-fixtures.ts';
import { encodeTiff, type TestPage } from '../support/tiff.ts';

function readSixPages(description?: string, resolution?: TestPage['resolution']): Promise<Volume> {
  const [first, ...rest] = patternPages([5, 4, 6], { bits: 1, resolution });
  return readImage(saveFile(encodeTiff([{ ...first, description }, ...rest])));
}

function imageJ(entries: string): string {
  return `ImageJ=1.54f\n${entries.replaceAll(' ', '\n')}\n`;
}

function ome(attributes: string, content = ''): string {
  return `<?xml version="1.0"?><OME><Image><Pixels SizeX="5" SizeY="4" ${attributes}>${content}</Pixels></Image></OME>`;
}

function omeCubes(size: number, unit?: string): string {
  const sides = [...'XYZ'].map(
    (axis) => `PhysicalSize${axis}="${size}"` + (unit ? ` PhysicalSize${axis}Unit="${unit}"` : ''),
  );
  return ome(`SizeZ="6" ${sides.join(' ')}`);
}

describe('the voxel size', () => {
  test.each([
    ['unit=micron spacing=5.345', 187_090],
    ['unit=\\u00B5m spacing=5.345', 187_090],
    ['unit=mm spacing=0.005345', 187_090_739],
    ['unit=nm spacing=5345', 187],
  ])('comes from ImageJ with %s', async (entries, pixelsPerMillionUnits) => {
    const volume = await readSixPages(imageJ(`images=6 slices=6 ${entries}`), [pixelsPerMillionUnits, 1e6]);
    expect(volume).toMatchObject({ voxelSizeUm: 5.345, warnings: [] });
  });

  test.each([
    [2.5, undefined],
    [2.5, 'µm'],
    [2.5, '&#181;m'],
    [2500, 'nm'],
  ])('comes from OME as %d with unit %s', async (size, unit) => {
    expect((await readSixPages(omeCubes(size, unit))).voxelSizeUm).toBe(2.5);
  });

  test.each([
    ['no description', undefined],
    ['an uncalibrated ImageJ stack', imageJ('images=6 slices=6 unit=pixel')],
    ['an ImageJ stack in inches', imageJ('images=6 slices=6 unit=inch')],
  ])('is not taken from the print resolution of %s', async (_, description) => {
    expect((await readSixPages(description, [72, 1])).voxelSizeUm).toBeNull();
  });

  test.each([
    ['are not cubes', 'unit=micron spacing=5', /unequal, 2 × 2 × 5 µm.*--voxel-size/],
    ['have no stated depth', 'unit=micron', /pixels of 2 × 2 µm.*--voxel-size/],
  ])('is asked for when the voxels %s', async (_, entries, message) => {
    const volume = await readSixPages(imageJ(`images=6 slices=6 ${entries}`), [1, 2]);
    expect(() => createSample(volume, { poreLabels: [0] })).toThrow(message);
  });

  describe('of a folder', () => {
    const slice = (pixelUm: number): Uint8Array =>
      encodeTiff(patternPages([5, 4, 1], { description: imageJ('unit=micron'), resolution: [1, pixelUm] }));

    test('is its pixel size, with a warning that cubes are assumed', async () => {
      const volume = await readImage(saveFolder({ 's1.tif': slice(4), 's2.tif': slice(4) }));
      expect(volume.voxelSizeUm).toBe(4);
      expect(volume.warnings.join()).toMatch(/taken to be cubes/);
    });

    test('is unknown when the slices disagree', async () => {
      const volume = await readImage(saveFolder({ 's1.tif': slice(4), 's2.tif': slice(5) }));
      expect(volume.voxelSizeUm).toBeNull();
    });
  });
});

describe('pages that are not one z-stack', () => {
  test.each([
    ['ImageJ', imageJ('images=6 channels=2 slices=3 hyperstack=true'), '2 channels × 3 slices'],
    ['an ImageJ film', imageJ('images=6 frames=6'), '6 time points'],
    ['OME', ome('SizeZ="2" SizeC="1" SizeT="3"'), '2 slices × 3 time points'],
    ['tifffile', '{"shape": [2, 3, 4, 5]}', '2 stacks × 3 slices'],
  ])('can be read from %s, but not studied', async (_, description, axes) => {
    const volume = await readSixPages(description);
    expect(volume.dimensions).toEqual([5, 4, 6]);
    expect(() => createSample(volume, { poreLabels: [0], voxelSizeUm: 1 })).toThrow(`hyperstack of ${axes}`);
  });

  test('are taken as slices, with a warning, when they are many channels of one slice', async () => {
    const volume = await readSixPages(imageJ('images=6 channels=6 hyperstack=true'));
    const { notes } = createSample(volume, { poreLabels: [0], voxelSizeUm: 1 });
    expect(notes.join()).toMatch(/6 pages channels.*taken as slices/);
  });

  test('are refused when OME puts the slices in another order', async () => {
    const description = ome('SizeZ="6"', '<TiffData IFD="0" FirstZ="5"/><TiffData IFD="5" FirstZ="0"/>');
    expect(await refusal(readSixPages(description))).toMatch(/another order/);
  });
});

test('a stack with fewer pages than its description promises is refused', async () => {
  expect(await refusal(readSixPages(imageJ('images=7 slices=7')))).toMatch(
    /promises 7 pages, and it holds 6/,
  );
});

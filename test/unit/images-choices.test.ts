import { join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { describeImage } from '../../src-main/images/describe-image.ts';
import { openImage } from '../../src-main/images/open-image.ts';
import { readImage } from '../../src-main/images/read-image.ts';
import { Project } from '../../src-main/projects/project.ts';
import { parseStudy } from '../../src-shared/studies/parse.ts';
import {
  avizo,
  bmp,
  bytesOf,
  joined,
  libraryPng,
  metaHeader,
  npy,
  nrrdHeader,
  png,
  vti,
} from '../support/image-writers.ts';
import { refusal, saveFile, saveFolder } from '../support/tiff-fixtures.ts';
import { encodeTiff } from '../support/tiff.ts';

const counting = (size, type = 'uint8') => ({
  size,
  type,
  values: Array.from({ length: size.reduce((a, b) => a * b) }, (_, at) => at),
});
const cube = counting([2, 2, 2]);

describe('a hyperstack of 2 channels, 3 slices and 4 time points', () => {
  /** `order` is fastest first. Each page holds its own channel, slice and time point as digits. */
  function save(order, description) {
    const lengths = { C: 2, Z: 3, T: 4 };
    const places = [...order].reduce(
      (inner, axis) =>
        Array.from({ length: lengths[axis] }, (_, k) =>
          inner.map((place) => ({ ...place, [axis]: k })),
        ).flat(),
      [{}],
    );
    return saveFile(
      encodeTiff(
        places.map(({ C, Z, T }) => ({
          width: 2,
          height: 1,
          values: [0, 100 * C + 10 * Z + T],
          description,
        })),
      ),
    );
  }
  const ome = (order) =>
    `<OME><Pixels DimensionOrder="XY${order}" SizeC="2" SizeZ="3" SizeT="4"><TiffData/></Pixels></OME>`;
  const imageJ = 'ImageJ=1.54f\nimages=24\nchannels=2\nslices=3\nframes=4\nhyperstack=true\n';

  test.each([
    ['CZT', imageJ],
    ...['ZCT', 'ZTC', 'CTZ', 'TCZ'].map((order) => [order, ome(order)]),
    ['CZT', '{"shape": [4, 3, 2, 1, 2], "axes": "TZCYX"}'],
  ])('gives the chosen stack in the order %s: %s', async (order, description) => {
    const { data } = await openImage({ path: save(order, description), channel: 1, timePoint: 2 });
    expect([...data]).toEqual([0, 102, 0, 112, 0, 122]);
  });

  test.each([
    [{}, /--channel \(0 to 1\) and --time-point \(0 to 3\)/],
    [{ channel: 0 }, /Choose one with --time-point/],
    [{ channel: 2, timePoint: 0 }, /2 channels, counted from 0.*not 2/],
  ])('is refused with %j', async (choice, message) => {
    expect(await refusal(openImage({ path: save('CZT', imageJ), ...choice }))).toMatch(message);
  });

  test('keeps its choice in a project, for every study', async () => {
    const image = { path: save('CZT', imageJ), channel: 1, timePoint: 2 };
    const project = await Project.create(join(saveFolder({}), 'project'), 'Stack', image);
    await project.chooseSample({ poreLabels: [0] });
    project.close();
    const study = project.located(parseStudy({ kind: 'permeability', image: { path: 'any', channel: 0 } }));
    expect((await openImage(study.image)).data[1]).toBe(102);
  });
});

describe('colours', () => {
  const slice = (...colours) => ({
    width: colours.length,
    height: 1,
    type: 'uint8',
    channels: colours[0].length,
    values: colours.flat(),
  });
  const mask = slice([0, 0, 0], [255, 255, 255], [0, 0, 255], [255, 0, 0], [255, 0, 0]);

  test.each([
    ['a.tif', encodeTiff([mask])],
    ['a.png', libraryPng(mask)],
    ['a.bmp', bmp(mask)],
  ])('of a mask are each a label in %s, while the sum stays that of the file', async (name, bytes) => {
    const path = saveFile(bytes, name);
    expect([...(await openImage({ path })).data]).toEqual([0, 255, 0x10000ff, 0x1ff0000, 0x1ff0000]);
    expect(await describeImage({ path, poreLabels: [0x1ff0000] })).toMatchObject({
      porosity: 0.4,
      sampleSum: 6 * 255,
    });
    expect([...(await openImage({ path, channel: 2 })).data]).toEqual([0, 255, 255, 0, 0]);
  });

  test('that are all grey give their levels, however many', async () => {
    const levels = counting([40]).values;
    const path = saveFile(libraryPng(slice(...levels.map((level) => [level, level, level, 255]))), 'a.png');
    expect([...(await openImage({ path })).data]).toEqual(levels);
  });

  test('that differ only in opacity are not merged', async () => {
    const path = saveFile(libraryPng(slice([0, 0, 0, 0], [0, 0, 0, 255])), 'a.png');
    expect((await describeImage({ path })).notes.join()).toMatch(/colour image.*--channel/);
  });

  test('are what counts when each slice has its own palette or depth', async () => {
    const pair = (type, values) => ({ width: 2, height: 1, type, values });
    const path = saveFolder({
      '1.png': png(pair('uint8', [0, 255])),
      '2.png': png(pair('uint1', [0, 1])),
      '3.png': png(pair('uint2', [1, 0]), { palette: [255, 255, 255, 0, 0, 0] }),
    });
    const { data, warnings } = await openImage({ path });
    expect([...data]).toEqual([0, 255, 0, 255, 0, 255]);
    expect(warnings.join()).toMatch(/differ in palette or depth/);
  });
});

describe('a raw file', () => {
  test.each([
    ['Est_3phase4cubed4micron.raw', [4, 4, 4], 'uint8'],
    ['PACK_NX2_NY3_NZ4_PHI0.3.raw', [2, 3, 4], 'uint8'],
    ['2024_05_17_core_5_3_2.bin', [5, 3, 2], 'uint8'],
    ['scan 16bit 5×3×2.raw', [5, 3, 2], 'uint16'],
    ['scan_16bit_5x3x2_segmented.raw', [5, 3, 2], 'uint8'],
  ])('is laid out by the name %s, and says so', async (name, size, type) => {
    const volume = await readImage(saveFile(bytesOf(counting(size, type)), name));
    expect([volume.dimensions, [...volume.data]]).toEqual([size, counting(size).values]);
    expect(volume.warnings.join()).toMatch(/by its name/);
  });

  test.each([
    ['a.raw', { size: [10, 7, 5] }, /would fit --size 10x7x6,/],
    ['a.raw', { size: [10, 7, 3] }, /--size 10x7x3 --type uint16/],
    ['a.raw', { size: [10, 10, 4] }, /fits with --header-offset 20/],
    ['a_10x7x5.raw', {}, /would fit --size 10x7x6,/],
  ])('%s with %j is refused with what would fit', async (name, options, message) => {
    expect(await refusal(readImage(saveFile(new Uint8Array(420), name), options))).toMatch(message);
  });

  test('is read through the header that names it', async () => {
    const folder = saveFolder({ 'a.mhd': metaHeader(counting([4, 2, 1]), 'a.raw'), 'a.raw': bytesOf(cube) });
    expect((await readImage(join(folder, 'a.raw'))).dimensions).toEqual([4, 2, 1]);
  });
});

describe('the spacing in a header', () => {
  const nrrd = (lines) => joined(nrrdHeader(cube, 'raw', lines), bytesOf(cube));
  const directions = (x, y, z) => `space directions: (${x},0,0) (0,${y},0) (0,0,${z})\n`;
  const inMm = 'space units: "mm" "mm" "mm"\n';

  test.each([
    ['NRRD', nrrd(directions(0.004, 0.004, 0.004) + inMm), 4, /^$/],
    ['a mirrored NRRD', nrrd(directions(-0.004, -0.004, 0.004) + inMm), 4, /stored order/],
    ['NRRD with unequal steps', nrrd(directions(0.004, 0.004, 0.008) + inMm), null, /unequal, 4 × 4 × 8 µm/],
    ['Avizo', avizo(cube, 'BINARY', 'Units {\n Coordinates "µm"\n}\nBoundingBox 1 5 0 4 -2 2,'), 4, /^$/],
    [
      'MetaImage',
      joined(metaHeader(cube, 'LOCAL', 'ElementSpacing = 4 4 4\n'), bytesOf(cube)),
      null,
      /have no unit/,
    ],
    ['VTI', vti(cube, { format: 'raw', spacing: '1 1 1.5' }), null, /unequal/],
  ])('of %s is a voxel size only with a unit and equal sides', async (_, bytes, size, warning) => {
    const { voxelSizeUm, warnings } = await readImage(saveFile(bytes, 'rock'));
    expect(voxelSizeUm).toBe(size);
    expect(warnings.join()).toMatch(warning);
  });
});

test('the layers of a Slicer segmentation are channels', async () => {
  const layers = counting([2, 3, 1, 2]);
  const path = saveFile(
    joined(nrrdHeader(layers, 'raw', 'kinds: list domain domain domain\n'), bytesOf(layers)),
    'a.seg.nrrd',
  );
  expect(await readImage(path, { channel: 1 })).toMatchObject({
    dimensions: [3, 1, 2],
    data: Uint8Array.of(1, 3, 5, 7, 9, 11),
  });
});

test('half-precision floats are widened', async () => {
  const page = { width: 4, height: 1, bits: 16, values: [0x3c00, 0xc500, 0x0001, 0x7c00], tags: { 339: 3 } };
  expect([...(await readImage(saveFile(encodeTiff([page])))).data]).toEqual([1, -5, 2 ** -24, Infinity]);
});

test('of several images in one file, one must be named', async () => {
  const path = saveFile(zipSync({ 'grey.npy': npy(cube), 'mask.npy': npy(counting([3, 2, 1])) }), 'a.npz');
  expect(await refusal(readImage(path))).toMatch(/2 images: grey.npy, mask.npy.*--dataset/);
  expect((await readImage(path, { dataset: 'mask' })).dimensions).toEqual([3, 2, 1]);
});

test.each([
  [{ timePoint: 1 }, /no time points/],
  [{ channel: 1 }, /no channels/],
  [{ dataset: 'mask' }, /Leave out --dataset/],
  [{ valueType: 'uint16' }, /states its own layout/],
])('the setting %j is refused where it has nothing to act on', async (options, message) => {
  expect(await refusal(readImage(saveFile(npy(cube), 'a.npy'), options))).toMatch(message);
});

test.each([7, 9])('a header for 8 voxels is refused with data of %i', async (count) => {
  const folder = saveFolder({ 'a.mhd': metaHeader(cube, 'a.raw'), 'a.raw': new Uint8Array(count) });
  expect(await refusal(readImage(join(folder, 'a.mhd')))).toMatch(/promises 2 × 2 × 2 voxels/);
});

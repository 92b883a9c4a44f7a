import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readImage } from '../../src-main/images/read-image.ts';
import { patternPages, refusal, saveFile, saveFolder, valuesOf } from '../support/tiff-fixtures.ts';
import { encodeTiff } from '../support/tiff.ts';

/** One slice for each name, and the values that they give when read in that order. */
function slices(...names: string[]): { files: Record<string, Uint8Array>; values: number[] } {
  const pages = patternPages([5, 4, names.length]);
  const files = Object.fromEntries(names.map((name, z) => [name, encodeTiff([pages[z]])]));
  return { files, values: valuesOf(pages) };
}

describe('a folder of slices', () => {
  test.each([
    ['unpadded numbers', ['s8.tif', 's9.tif', 's10.tif', 's11.tif']],
    ['numbers in the sample name', ['core7_9_5um.tif', 'core7_10_5um.tif', 'core7_11_5um.tif']],
    ['mixed case and extensions', ['s0.tiff', 'S1.TIF', 's2.tif']],
  ])('is read in natural order with %s', async (_, names) => {
    const { files, values } = slices(...names);
    const volume = await readImage(saveFolder(files));
    expect(volume).toMatchObject({ dimensions: [5, 4, names.length], warnings: [] });
    expect([...volume.data]).toEqual(values);
  });

  test('may hold stray files', async () => {
    const { files, values } = slices('s1.tif', 's2.tif');
    const strays = { 'Thumbs.db': 'x', '.DS_Store': 'x', '._s1.tif': 'x', 'scan.log': 'x', 's3.tif/a': 'x' };
    const volume = await readImage(saveFolder({ ...files, ...strays }));
    expect([...volume.data]).toEqual(values);
    expect(volume.warnings).toEqual([]);
  });

  test('leaves out an unnumbered TIFF, and says so', async () => {
    const volume = await readImage(saveFolder(slices('s1.tif', 's2.tif', 'preview.tif').files));
    expect(volume.dimensions).toEqual([5, 4, 2]);
    expect(volume.warnings.join()).toMatch(/Left out.*preview\.tif/);
  });

  test('with no numbers is read alphabetically, with a warning', async () => {
    const { files, values } = slices('a.tif', 'B.tif', 'c.tif');
    const volume = await readImage(saveFolder(files));
    expect([...volume.data]).toEqual(values);
    expect(volume.warnings.join()).toMatch(/alphabetical/);
  });

  test.each([
    ['gaps', ['s1.tif', 's3.tif', 's4.tif', 's8.tif'], /gap: slices 2 \(after s1.tif\), 5 to 7 \(after s4/],
    ['a repeated number', ['s1.tif', 's01.tif', 's2.tif'], /number 1 is repeated/],
    ['two channels', ['z1_c1.tif', 'z1_c2.tif', 'z2_c1.tif', 'z2_c2.tif'], /repeated/],
    ['two series', ['seg1.tif', 'seg2.tif', 'seg3.tif', 'grey1.tif'], /not named like seg1.tif: grey1.tif/],
    ['no image', ['s1.txt'], /no TIFF, PNG or BMP slices/],
  ])('is refused when it has %s', async (_, names, cause) => {
    expect(await refusal(readImage(saveFolder(slices(...names).files)))).toMatch(cause);
  });

  test.each([
    ['of another size', encodeTiff(patternPages([4, 5, 1])), /unequal size.*s3\.tif is 4 × 5/],
    ['a stack', encodeTiff(patternPages([5, 4, 2])), /s3\.tif is a stack/],
    ['truncated', encodeTiff(patternPages([5, 4, 1])).subarray(0, -1), /s3\.tif is truncated/],
  ])('names a slice that is %s', async (_, bad, cause) => {
    const folder = saveFolder({ ...slices('s1.tif', 's2.tif').files, 's3.tif': bad });
    expect(await refusal(readImage(folder))).toMatch(cause);
  });

  test('warns when one slice shows its values inverted', async () => {
    const inverted = encodeTiff(patternPages([5, 4, 1], { tags: { 262: 0 } }));
    const volume = await readImage(saveFolder({ ...slices('s1.tif').files, 's2.tif': inverted }));
    expect(volume.warnings.join()).toMatch(/different colours.*s2\.tif/);
  });

  test('is held to the memory limit as a whole', async () => {
    const folder = saveFolder(slices('s1.tif', 's2.tif').files);
    expect(await refusal(readImage(folder, { maxBytes: 39 }))).toMatch(/needs 40 bytes/);
  });
});

describe('a raw file', () => {
  const bytes = Uint8Array.from({ length: 64 }, (_, index) => 3 * index);

  test('takes its shape from the size', async () => {
    const volume = await readImage(saveFile(bytes, 'rock.raw'), { size: [8, 4, 2] });
    expect(volume).toMatchObject({ dimensions: [8, 4, 2], data: bytes, voxelSizeUm: null });
  });

  test('with no size gets the suggestion of a cube that fits', async () => {
    expect(await refusal(readImage(saveFile(bytes, 'rock.raw')))).toMatch(/--size 4x4x4/);
  });

  test('is refused when the size does not match its length', async () => {
    const path = saveFile(bytes, 'rock.raw');
    expect(await refusal(readImage(path, { size: [4, 4, 5] }))).toMatch(/80 voxels.*64 bytes/);
    expect(await refusal(readImage(path, { size: [4, 4, 2] }))).toMatch(/may hold 16-bit values/);
  });

  test('is held to the memory limit', async () => {
    const read = readImage(saveFile(bytes, 'rock.raw'), { size: [4, 4, 4], maxBytes: 63 });
    expect(await refusal(read)).toMatch(/needs 64 bytes/);
  });
});

describe('what is not an image', () => {
  test.each([
    ['rock.7z', Buffer.from('7z\xbc\xaf\x27\x1c', 'latin1'), /7z archive\. Unpack it/],
    ['picture.tif', Buffer.from('\x89HDF\r\n\x1a\n', 'latin1'), /HDF5 format.*Save it as a TIFF/],
    ['text.tif', 'Not found', /not a TIFF, despite its name\. Export it/],
    ['empty.tif', '', /is empty.*export it again/],
  ])('is refused with its cause and remedy: %s', async (name, content, message) => {
    expect(await refusal(readImage(saveFile(content, name)))).toMatch(message);
  });

  test('is refused when the path does not exist', async () => {
    expect(await refusal(readImage(join(saveFolder({}), 'lost.tif')))).toMatch(/lost\.tif does not exist/);
  });
});

test('a size that contradicts a TIFF is refused', async () => {
  const path = saveFile(encodeTiff(patternPages([5, 4, 2])));
  expect(await refusal(readImage(path, { size: [4, 5, 2] }))).toMatch(/is 5 × 4 × 2 voxels, not 4 × 5 × 2/);
});

import { createHash, randomBytes } from 'node:crypto';
import { closeSync, openSync, readdirSync, readFileSync, statSync, truncateSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { constants, deflateRawSync, gunzipSync, gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { describeImage } from '../../src-main/images/describe-image.ts';
import { hashForRun } from '../../src-main/images/hash.ts';
import { openImage } from '../../src-main/images/open-image.ts';
import { readImage } from '../../src-main/images/read-image.ts';
import { Project } from '../../src-main/projects/project.ts';
import { createSample } from '../../src-shared/volume/sample.ts';
import { start } from '../support/cli.ts';
import {
  avizo,
  bmp,
  joined,
  metaHeader,
  npy,
  nrrdHeader,
  png,
  seeded,
  tar,
  tarGz,
  vti,
} from '../support/image-writers.ts';
import { refusal, saveFile, saveFolder } from '../support/tiff-fixtures.ts';
import { encodeTiff } from '../support/tiff.ts';

const claiming = (side) => ({ size: [side, side, side], type: 'uint8', values: [1, 2, 3] });

/** Zeros that take no room on disk, but for the given bytes. */
function sparse(name, header, length, marks) {
  const path = saveFile(header, name);
  truncateSync(path, header.length + length);
  const file = openSync(path, 'r+');
  for (const [at, bytes] of marks) writeSync(file, bytes, 0, bytes.length, header.length + at);
  closeSync(file);
  return path;
}

describe.each([
  [1e7, /limits are/],
  [900, /truncated|damaged/],
])('a few bytes that claim a side of %i', (side, message) => {
  const volume = claiming(side);
  test.each([
    ['a.mha', joined(metaHeader(volume, 'LOCAL'), 'abc')],
    ['a.nrrd', joined(nrrdHeader(volume, 'gzip'), gzipSync('abc'))],
    ['a.am', avizo(volume, 'HxByteRLE')],
    ['a.vti', vti(volume, { format: 'raw', compressor: 'ZLib' })],
    ['a.npy', npy(volume)],
    [
      'a.tif',
      encodeTiff([{ width: 3, height: 1, values: [1, 2, 3], description: `ImageJ=1\nimages=${side}\n` }]),
    ],
    ['a.bmp', bmp({ ...volume, width: 3, height: 1 }).fill(Buffer.from(Uint32Array.of(side).buffer), 18, 26)],
  ])('are refused in %s', async (name, bytes) => {
    expect(await refusal(readImage(saveFile(bytes, name)))).toMatch(message);
  });
});

describe('an archive bomb', () => {
  const zeros = gzipSync(new Uint8Array(2 ** 22));

  test('is refused in a gzip, and leaves nothing behind', async () => {
    const path = saveFile(Buffer.concat(Array(2000).fill(zeros)), 'a.raw.gz');
    const temporary = saveFolder({});
    vi.stubEnv('TMPDIR', temporary);
    onTestFinished(() => vi.unstubAllEnvs());
    expect(await refusal(readImage(path))).toMatch(/at least 15\d MB.* like an archive bomb/);
    expect(readdirSync(temporary)).toEqual([]);
  });

  test.each([
    [4e9, /archive bomb/],
    [100, /does not match the length/],
  ])('is refused in a zip that declares %i bytes', async (declared, message) => {
    const zip = Buffer.from(zipSync({ 'a.tif': new Uint8Array(2 ** 20) }));
    zip.writeUInt32LE(declared, zip.indexOf('PK\x01\x02') + 24);
    expect(await refusal(readImage(saveFile(zip, 'a.zip')))).toMatch(message);
  });

  describe('whose ratio is kept low by padding', () => {
    const noise = gzipSync(randomBytes(2 ** 22));
    const speckled = gzipSync(Buffer.concat([randomBytes(2 ** 12), new Uint8Array(2 ** 20)]));
    const repeated = (pattern) => Array(500).fill(gzipSync(Buffer.alloc(2 ** 22, pattern), { level: 9 }));
    const tarHeader = tar({ 'a.raw': new Uint8Array(1) }).subarray(0, 512);

    test.each([
      ['before it', 'a.raw.gz', [noise, noise, ...Array(500).fill(zeros)]],
      ['after it', 'a.raw.gz', [...Array(500).fill(zeros), noise, noise]],
      ['all through it', 'a.raw.gz', Array(2000).fill(speckled)],
      [
        'around a long pattern',
        'a.raw.gz',
        [noise, ...repeated(randomBytes(30_000)), ...Array(8).fill(noise)],
      ],
      [
        'around a row of labels',
        'a.raw.gz',
        [noise, ...repeated(randomBytes(400).map((x) => x & 1)), ...Array(8).fill(noise)],
      ],
      ['in a tar', 'a.tar.gz', [gzipSync(tarHeader), noise, ...Array(500).fill(zeros), noise]],
      [
        'behind a true header',
        'a.npy.gz',
        [gzipSync(npy(claiming(1280))), noise, ...Array(500).fill(zeros), noise],
      ],
    ])('stops at 150 MB with the padding %s', async (_, name, members) => {
      const path = saveFile(Buffer.concat(members), name);
      expect(await refusal(readImage(path))).toMatch(/at least 15\d MB.* like an archive bomb/);
    });

    /** Deflate's blocks can be repeated once they end on a whole byte. */
    function paddedZip(declared) {
      const blocks = (bytes) => deflateRawSync(bytes, { finishFlush: constants.Z_FULL_FLUSH });
      const packed = Buffer.concat([
        blocks(randomBytes(2 ** 23)),
        ...Array(500).fill(blocks(new Uint8Array(2 ** 22))),
      ]);
      const zip = Buffer.from(zipSync({ 'a.raw': packed }, { level: 0 }));
      const entry = zip.lastIndexOf('PK\x01\x02');
      zip.writeUInt16LE(8, entry + 10);
      zip.writeUInt32LE(declared, entry + 24);
      return saveFile(zip, 'a.zip');
    }

    test('stops at 150 MB in a zip', async () => {
      expect(await refusal(readImage(paddedZip(2 ** 31)))).toMatch(/at least 15\d MB.* like an archive bomb/);
    });
  });

  test('is refused when it is archives all the way down', async () => {
    const nested = Array(8)
      .fill()
      .reduce((bytes) => zipSync({ 'a.zip': bytes }), zeros);
    expect(await refusal(readImage(saveFile(nested, 'a.zip')))).toMatch(/archives within archives/);
  });

  test('is refused behind a small header', async () => {
    const bytes = joined(nrrdHeader(claiming(2), 'gzip'), ...Array(2000).fill(zeros));
    expect(await refusal(readImage(saveFile(bytes, 'a.nrrd')))).toMatch(/holds more/);
    const picture = png({ width: 300, height: 300, type: 'uint1', values: Array(9e4).fill(0) });
    picture.set(png({ width: 1, height: 1, type: 'uint1', values: [0] }).subarray(0, 33));
    expect(await refusal(readImage(saveFile(picture, 'a.png')))).toMatch(/corrupt/);
  });
});

describe('a real scan that packs very well', () => {
  const size = [1024, 1024, 200];
  /** A tight rock: 60 pores a slice, of radius 3 to 12, in the middle half of an otherwise empty frame. */
  function slice(seed) {
    const [plane, random] = [new Uint8Array(2 ** 20), seeded(seed)];
    for (let pore = 0; pore < 60; pore++) {
      const [x, y, radius] = [256 + random.below(512), 256 + random.below(512), 3 + random.below(10)];
      for (let row = Math.ceil(y - radius); row < y + radius; row++) {
        const half = Math.sqrt(radius ** 2 - (row - y) ** 2);
        plane.fill(1, 1024 * row + x - half, 1024 * row + x + half);
      }
    }
    return gzipSync(plane);
  }
  const blank = gzipSync(new Uint8Array(2 ** 20));
  const crop = { x: [0, 1024], y: [0, 1024], z: [199, 200] };
  const save = (blanks) => {
    const slices = Array.from({ length: size[2] }, (_, z) => (z < blanks ? blank : slice(z)));
    return [saveFile(Buffer.concat(slices), 'a_1024x1024x200.raw.gz'), gunzipSync(slices.at(-1))];
  };

  test.each([
    ['opens', 110, {}],
    ['opens given its size, when it starts with over 150 MB of blank slices', 160, { size }],
  ])('%s', async (_, blanks, given) => {
    const [path, last] = save(blanks);
    expect(statSync(path).size).toBeLessThan((2 ** 20 * size[2]) / 400);
    expect(last.equals((await readImage(path, { ...given, crop })).data)).toBe(true);
  });
});

describe('a name that climbs out of its folder', () => {
  const cube = { size: [2, 2, 2], type: 'uint8', values: [0, 1, 0, 1, 1, 1, 1, 1] };
  const filesUnder = (root) =>
    readdirSync(root, { recursive: true })
      .filter((name) => /\.(raw|npy|mhd|zip|gz)$/.test(name))
      .sort();

  test.each([
    ['a.zip', zipSync({ '../../evil.npy': npy(cube) })],
    ['a.tar.gz', tarGz({ link: null, 'link/../../evil.npy': npy(cube) })],
  ])('is never written from %s', async (name, bytes) => {
    const root = saveFolder({ [`in/${name}`]: bytes, 'deep/tmp/.keep': '' });
    vi.stubEnv('TMPDIR', join(root, 'deep/tmp'));
    onTestFinished(() => vi.unstubAllEnvs());
    const project = await Project.create(join(root, 'deep/p'), 'P', { path: join(root, 'in', name) });
    project.close();
    expect([...(await openImage(project.image)).data]).toEqual(cube.values);
    expect(filesUnder(root)).toEqual([join('deep/p/image', name), join('in', name)]);
  });

  test.each(['../a.raw', '..\\a.raw', 'x/../../a.raw'])('is not followed from a header: %s', async (name) => {
    const root = saveFolder({ 'in/a.mhd': metaHeader(cube, name), 'a.raw': '12345678' });
    const image = { path: join(root, 'in/a.mhd') };
    expect(await refusal(Project.create(join(root, 'p'), 'P', image))).toMatch(/outside its folder/);
    expect(filesUnder(root)).toEqual(['a.raw', join('in', 'a.mhd')]);
  });

  test('stands for the file beside the header, which is copied beside it', async () => {
    const root = saveFolder({ 'in/a.mhd': metaHeader(cube, 'D:\\scans\\a.raw'), 'in/a.raw': '12345678' });
    const project = await Project.create(join(root, 'p'), 'P', { path: join(root, 'in/a.mhd') });
    project.close();
    expect(filesUnder(project.path)).toEqual([join('image', 'a.mhd'), join('image', 'a.raw')]);
    expect((await openImage(project.image)).warnings.join()).toMatch(/beside it was read/);
  });
});

test('a crop from a file of 20 GB costs only its own memory', async () => {
  const side = 2720;
  const volume = { ...claiming(side), values: [] };
  const page = { width: side, height: side, values: [], strip: Uint8Array.of(0), tags: { 279: side ** 2 } };
  const headers = {
    'a_2720x2720x2720.raw': Buffer.alloc(0),
    'a.npy': npy(volume),
    'a.nrrd': Buffer.from(nrrdHeader(volume, 'raw')),
    'a.mha': Buffer.from(metaHeader(volume, 'LOCAL')),
    'a.tif': encodeTiff([{ ...page, description: `ImageJ=1.54f\nimages=${side}\n` }]).subarray(0, -1),
  };
  const marks = [[2003 + side * (1507 + side * 2620), Uint8Array.of(9)]];
  const paths = Object.entries(headers).map(([name, header]) => sparse(name, header, side ** 3, marks));
  const script = `
    const { loadSample } = await import('${new URL('../../src-main/studies/load-sample.ts', import.meta.url)}');
    const crop = { x: [2000, 2016], y: [1500, 1524], z: [2600, 2632] };
    const before = process.resourceUsage().maxRSS;
    const places = [];
    for (const path of ${JSON.stringify(paths)}) {
      const { sample } = await loadSample({ kind: 'permeability', image: { path, crop, poreLabels: [9], voxelSizeUm: 1 } });
      places.push(sample.pore.indexOf(1));
    }
    console.log(JSON.stringify({ places, grownKb: process.resourceUsage().maxRSS - before }));`;
  const { stdout, stderr } = await start(process.execPath, ['--input-type=module', '-e', script]).done;
  expect(stderr).toBe('');
  expect(JSON.parse(stdout).places).toEqual(paths.map(() => 3 + 16 * (7 + 24 * 20)));
  expect(JSON.parse(stdout).grownKb).toBeLessThan(50_000);
});

describe('the crop of a large image', () => {
  const [size, plane] = [[1000, 1000, 151], 1e6];
  // Label 1 is rare in the image, and common in the crop.
  const save = () => sparse('a.raw', '', 151 * plane, [[5 * plane + 7010, Uint8Array.of(1, 1, 1)]]);
  const crop = { x: [10, 14], y: [7, 8], z: [5, 6] };
  const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

  test('takes the pore label that the whole image suggests', async () => {
    expect(await describeImage({ path: save(), size, crop })).toMatchObject({
      poreLabels: [1],
      porosity: 0.75,
    });
  });

  test('is known by its own hash, unless a run began with that of the whole image', async () => {
    const image = { path: save(), size, crop, poreLabels: [1] };
    const [own, whole] = [sha256(Uint8Array.of(1, 1, 1, 0)), sha256(readFileSync(image.path))];
    const part = await openImage(image);
    expect(await hashForRun(part, image)).toBe(own);
    expect(await hashForRun(part, image, whole)).toBe(whole);
    expect(await hashForRun(part, image, sha256('another image'))).toBe(own);
    expect(await hashForRun(await openImage(image, { wholeUpToBytes: Infinity }), image)).toBe(own);
  });

  test('can be cropped again in the image’s own voxels, but not beyond itself', async () => {
    const part = await openImage({ path: save(), size, crop, poreLabels: [1] });
    const settings = { poreLabels: [1, 2], voxelSizeUm: 1 };
    expect(createSample(part, { ...settings, crop: { ...crop, x: [12, 14] } }).pore).toEqual(
      Uint8Array.of(1, 0),
    );
    expect(() => createSample(part, { ...settings, crop: { ...crop, x: [9, 14] } })).toThrow(
      /Only 10:14,7:8,5:6/,
    );
  });
});

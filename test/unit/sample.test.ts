import { describe, expect, test } from 'vitest';
import { InputError } from '../../src-shared/errors.ts';
import { describeVolume } from '../../src-shared/volume/describe.ts';
import { generateGrainPack } from '../../src-shared/volume/grain-pack.ts';
import { createSample, type SampleSettings } from '../../src-shared/volume/sample.ts';
import type { Crop, Volume } from '../../src-shared/volume/volume.ts';

/** 6 × 5 × 4 voxels of 2 µm. */
function image(valueAt: (x: number, y: number, z: number) => number, traits: Partial<Volume> = {}): Volume {
  const data = Uint16Array.from({ length: 120 }, (_, i) =>
    valueAt(i % 6, Math.floor(i / 6) % 5, Math.floor(i / 30)),
  );
  return { dimensions: [6, 5, 4], data, channels: 1, voxelSizeUm: 2, warnings: [], ...traits };
}

/** A 3 × 2 channel along z, so the porosity is 0.2. */
function duct(pore = 0, solid = 1, traits: Partial<Volume> = {}): Volume {
  return image((x, y) => (x >= 1 && x < 4 && y >= 2 && y < 4 ? pore : solid), traits);
}

function expectRefusal(volume: Volume, settings: SampleSettings, message: RegExp): void {
  expect(() => createSample(volume, settings)).toThrow(InputError);
  expect(() => createSample(volume, settings)).toThrow(message);
}

const INSIDE_DUCT: Crop = { x: [1, 4], y: [2, 4], z: [0, 4] };
const greyScale = image((x, y, z) => x + 6 * y + 30 * z);

describe('the pore label', () => {
  test.each([
    [0, 1],
    [255, 0],
    [1, 2],
    [65535, 256],
  ])('is guessed to be the rarer of %i and %i, and the guess is stated', (pore, solid) => {
    const sample = createSample(duct(pore, solid));
    expect(sample).toMatchObject({
      poreLabels: [pore],
      porosity: 0.2,
      pore: Uint8Array.from(duct(1, 0).data),
    });
    expect(sample.notes.join()).toMatch(new RegExp(`label ${pore} as pore.*--pore ${solid}`));
  });

  test('is obeyed when it is given', () => {
    expect(createSample(duct(), { poreLabels: [1] }).porosity).toBe(0.8);
  });

  test('may be several labels, and the rest are solid', () => {
    const sample = createSample(
      image((x) => x % 3),
      { poreLabels: [2, 0] },
    );
    expect([...sample.pore.subarray(0, 6)]).toEqual([1, 0, 1, 1, 0, 1]);
    expect(sample.porosity).toBe(2 / 3);
    expect(sample.notes).toContain('Label 1 counts as solid.');
  });

  test('is guessed from the whole image, not from the crop', () => {
    const sample = createSample(duct(), { crop: { ...INSIDE_DUCT, x: [0, 4] } });
    expect(sample).toMatchObject({ poreLabels: [0], porosity: 0.75 });
  });

  test.each([
    ['two are equally common', image((x, y, z) => (x + y + z) % 2), /equally common.*--pore/],
    ['there are three', image((x) => x % 3), /there are 3.*--pore/],
    ['there is one', image(() => 1), /no pores or no solid.*--pore/],
    ['the rarer one is a wall', image((x) => Number(x === 0)), /whole face.*--pore/],
  ])('is asked for when %s', (_, volume, message) => expectRefusal(volume, {}, message));

  test('that contradicts the guess is taken, with a note', () => {
    expect(createSample(duct(), { poreLabels: [1] }).notes.join()).toMatch(
      /label 1 looks like the rock.*--pore 0/,
    );
    expect(createSample(duct(), { poreLabels: [0] }).notes.join()).not.toContain('--pore');
  });

  test('must occur in the image', () => {
    expectRefusal(duct(), { poreLabels: [255] }, /no label 255.*no pores.*0 \(20%\), 1 \(80%\)/);
  });
});

describe('an image that is not segmented', () => {
  test('is refused as grey-scale, before a voxel size is asked for', () => {
    expectRefusal({ ...greyScale, voxelSizeUm: null }, { poreLabels: [0] }, /grey-scale.*120 distinct/);
  });

  test('is refused when it has colour', () => {
    expectRefusal(duct(0, 1, { dimensions: [2, 5, 4], channels: 3 }), {}, /colour image.*segmented/);
  });

  test('is refused when it holds NaN', () => {
    const data = Float32Array.from(duct().data).fill(NaN, 0, 2);
    expectRefusal(duct(0, 1, { data }), {}, /NaN or infinite voxels \(2\)/);
  });
});

describe('a crop', () => {
  test('is zero-based, excludes its end, and keeps x fastest', () => {
    const volume = image((x, y, z) => Number(!(x === 3 && y === 1 && z === 2)));
    const sample = createSample(volume, { crop: { x: [1, 5], y: [0, 3], z: [1, 3] } });
    expect(sample.dimensions).toEqual([4, 3, 2]);
    expect(sample.pore.indexOf(1)).toBe(2 + 4 * 1 + 12 * 1);
    expect(sample.porosity).toBe(1 / 24);
  });

  test.each<[string, Partial<Crop>, RegExp]>([
    ['reaches outside', { z: [0, 5] }, /outside the image along z.*0:6,0:5,0:4/],
    ['starts below zero', { x: [-1, 2] }, /outside the image along x/],
    ['is empty', { y: [2, 2] }, /empty along y/],
    ['has no pores', { x: [4, 6] }, /has no pores/],
    ['has no solid and the label was a guess', {}, /only label 0.*--pore 0/],
  ])('is refused when it %s', (_, change, message) => {
    expectRefusal(duct(), { crop: { ...INSIDE_DUCT, ...change } }, message);
  });

  test('may be all pore when the label is given', () => {
    expect(createSample(duct(), { crop: INSIDE_DUCT, poreLabels: [0] }).porosity).toBe(1);
  });
});

describe('the voxel size', () => {
  test('that is given wins over the file, and the difference is stated', () => {
    expect(createSample(duct()).voxelSizeUm).toBe(2);
    const sample = createSample(duct(), { voxelSizeUm: 3 });
    expect(sample.voxelSizeUm).toBe(3);
    expect(sample.notes.join()).toMatch(/3 µm, although.*2 µm/);
  });

  test('is asked for when there is none', () => {
    expectRefusal(duct(0, 1, { voxelSizeUm: null }), {}, /no voxel size.*--voxel-size/);
  });

  test.each([0, -1, NaN, Infinity])('cannot be %d', (voxelSizeUm) => {
    expectRefusal(duct(), { voxelSizeUm }, /above zero/);
  });
});

describe('a description', () => {
  test('counts and sums the stored values', () => {
    expect(describeVolume(duct(7, 300))).toMatchObject({
      dimensions: [6, 5, 4],
      voxelSizeUm: 2,
      labels: [
        { value: 7, count: 24 },
        { value: 300, count: 96 },
      ],
      sampleSum: 7 * 24 + 300 * 96,
      porosity: 0.2,
    });
  });

  test('covers only the crop', () => {
    const description = describeVolume(duct(7, 300), { crop: INSIDE_DUCT });
    expect(description).toMatchObject({ dimensions: [3, 2, 4], sampleSum: 7 * 24, porosity: 1 });
  });

  test('of a grey-scale image has no porosity, and says why', () => {
    const description = describeVolume(greyScale);
    expect(description).toMatchObject({ sampleSum: (119 * 120) / 2, porosity: null });
    expect(description.notes.join()).toMatch(/grey-scale/);
  });

  test('keeps negative values, and leaves NaN out of the sum', () => {
    expect(describeVolume(duct(0, 1, { data: new Int16Array(120).fill(-32768) })).sampleSum).toBe(
      -32768 * 120,
    );
    const data = new Float32Array(120).fill(0.5).fill(NaN, 100);
    expect(describeVolume(duct(0, 1, { data })).sampleSum).toBe(50);
  });
});

describe('the grain pack', () => {
  const small = { dimensions: [30, 24, 20], grainRadius: 4 } satisfies Parameters<
    typeof generateGrainPack
  >[0];

  test('depends only on its seed', () => {
    const pack = (seed: number): Volume['data'] => generateGrainPack({ ...small, seed }).data;
    expect(pack(1)).toEqual(pack(1));
    expect(pack(1)).not.toEqual(pack(2));
  });

  test.each([0.2, 0.5])('reaches a porosity of %d', (porosity) => {
    const { data } = generateGrainPack({ ...small, porosity });
    expect(data.filter((value) => value === 0).length / data.length).toBeCloseTo(porosity, 2);
  });

  test('makes a sample with no settings', () => {
    const sample = createSample(generateGrainPack());
    expect(sample).toMatchObject({ poreLabels: [0], voxelSizeUm: 5 });
    expect(sample.porosity).toBeCloseTo(0.35, 2);
  });
});

test('a sample of over 2³² voxels is refused before it is read', () => {
  const volume = {
    dimensions: [1700, 1700, 1700],
    data: new Uint8Array(1),
    channels: 1,
    voxelSizeUm: 1,
    warnings: [],
  };
  expect(() => createSample(volume, { poreLabels: [0] })).toThrow(/1625³.*--crop/);
});

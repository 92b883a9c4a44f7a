import { describe, expect, test } from 'vitest';
import { requireSameRun } from '../../src-shared/checkpoints/journal.ts';
import { applyFilter } from '../../src-shared/preparation/filters.ts';
import { prepareVolume } from '../../src-shared/preparation/prepare.ts';
import { OUTSIDE_PLUG, Preview } from '../../src-shared/preparation/preview.ts';
import { originVoxelsOf, settledImage } from '../../src-shared/preparation/settle.ts';
import { parseStudy } from '../../src-shared/studies/parse.ts';
import { createSample } from '../../src-shared/volume/sample.ts';
import { volumeOf } from '../support/volumes.ts';

function random(seed) {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}

async function sampleOf(volume, preparation, more = {}) {
  const settings = { preparation, ...more };
  return createSample(await prepareVolume(volume, settings), settings);
}

const cube = (radius) => {
  const steps = Array.from({ length: 2 * radius + 1 }, (_, k) => k - radius);
  return steps.flatMap((z) => steps.flatMap((y) => steps.map((x) => [x, y, z])));
};
const plus = (a, b) => a.map((at, k) => at + b[k]);
const sum = (values) => values.reduce((a, b) => a + b, 0);

describe('a filter equals its definition', () => {
  const sides = [7, 6, 5];
  const next = random(1);
  const { data } = volumeOf(sides, () => Math.floor(100 * next()));
  const at = (place) => {
    const [x, y, z] = place.map((one, k) => Math.min(sides[k] - 1, Math.max(0, one)));
    return data[x + 7 * (y + 6 * z)];
  };
  async function filtered(filter) {
    const values = data.slice();
    await applyFilter(filter, sides, values);
    return values;
  }

  test.each([1, 2])('the median of radius %i', async (radius) => {
    const offsets = cube(radius);
    const sorted = (place) => offsets.map((one) => at(plus(place, one))).sort((a, b) => a - b);
    const expected = volumeOf(sides, (...place) => sorted(place)[offsets.length >> 1]);
    expect(await filtered({ method: 'median', radius })).toEqual(expected.data);
  });

  test('non-local means', async () => {
    const [noise, strength, patch, search] = [24, 0.8, cube(1), cube(2)];
    const expected = volumeOf(sides, (...place) => {
      const others = search.map((one) => plus(place, one));
      const weights = others.map((other) => {
        const distance = sum(patch.map((one) => (at(plus(place, one)) - at(plus(other, one))) ** 2)) / 27;
        return Math.exp(-Math.max(0, distance - 2 * noise ** 2) / (strength * noise) ** 2);
      });
      return sum(others.map((other, k) => weights[k] * at(other))) / sum(weights);
    });
    const values = await filtered({ method: 'non-local-means', radius: 2, strength, noise });
    values.forEach((value, voxel) => expect(value).toBeCloseTo(expected.data[voxel], 3));
  });
});

test('the noise is estimated from the image', async () => {
  const next = random(2);
  const normal = () => Math.sqrt(-2 * Math.log(next())) * Math.cos(2 * Math.PI * next());
  const volume = volumeOf([100, 100, 5], () => 500 + 10 * normal());
  const { prepared } = await prepareVolume(volume, { preparation: { filter: 'non-local-means' } });
  expect(prepared.record.filter.noise / 10).toBeCloseTo(1, 1);
});

describe('thresholds', () => {
  const next = random(3);
  const rock = volumeOf([12, 10, 8], () => Math.floor(40 * next() ** 2));
  const ramp = volumeOf([10, 10, 10], (x, y, z) => x + 10 * y + 100 * z);

  test('Otsu’s leave the least variance of all', async () => {
    const values = [...rock.data];
    const scatter = (low, high) => {
      const members = values.filter((value) => value > low && value <= high);
      return sum(members.map((value) => value ** 2)) - sum(members) ** 2 / members.length;
    };
    const levels = [...new Set(values)].sort((a, b) => a - b).slice(0, -1);
    const pairs = levels.flatMap((a) => levels.filter((b) => b > a).map((b) => [a, b]));
    for (const choices of [levels.map((level) => [level]), pairs]) {
      const left = choices.map((cuts) => sum([-1, ...cuts].map((low, k) => scatter(low, cuts[k] ?? 40))));
      const best = choices[left.indexOf(Math.min(...left))];
      const { preparation } = await sampleOf(rock, {
        threshold: { method: 'otsu', classes: best.length + 1 },
      });
      expect(preparation.thresholds).toEqual(best);
    }
  });

  test('one by porosity gives it, with dark pores or bright', async () => {
    const threshold = { method: 'porosity', porosity: 0.196 };
    const [dark, bright] = [
      await sampleOf(ramp, { threshold }),
      await sampleOf(ramp, { threshold, brightPores: true }),
    ];
    expect([dark.porosity, dark.pore[195], dark.pore[196]]).toEqual([0.196, 1, 0]);
    expect([bright.porosity, bright.pore[803], bright.pore[804]]).toEqual([0.196, 0, 1]);
  });

  test.each(['x', 'y', 'z'])('they ignore what is outside a plug along %s', async (axis) => {
    const isInside = (place) =>
      Math.hypot(...place.filter((_, k) => 'xyz'[k] !== axis).map((at) => at - 5.5)) <= 6;
    const scan = (air) => volumeOf([12, 12, 12], (...place) => (isInside(place) ? 100 + sum(place) : air));
    const preparation = { threshold: { method: 'otsu' }, plug: { axis } };
    const [dark, blank] = [await sampleOf(scan(0), preparation), await sampleOf(scan(NaN), preparation)];
    const inside = scan(0).data.filter(Boolean);
    expect(dark).toEqual(blank);
    expect(sum(dark.preparation.histogram.counts)).toBe(inside.length);
    expect(dark.porosity).toBe(
      inside.filter((value) => value <= dark.preparation.thresholds[0]).length / inside.length,
    );
  });

  test.each([
    [{ threshold: { method: 'manual', levels: [1000] } }, /run from 0 to 999/],
    [{ threshold: { method: 'manual', levels: [9, 3] } }, /must rise/],
    [{ threshold: { method: 'porosity' } }, /needs "porosity"/],
    [{ filter: 'median' }, /grey-scale.*--threshold/],
    [{ bin: 11 }, /too few to bin/],
    [{ resample: true }, /--spacing/],
    [{ plug: { axis: 'z', centreVoxels: [40, 5], diameterVoxels: 4 } }, /holds no voxel/],
  ])('%j is refused', (preparation, message) => expect(sampleOf(ramp, preparation)).rejects.toThrow(message));
});

describe.each([
  ['labels', undefined],
  ['grey values', { method: 'manual', levels: [0.5] }],
])('a marker of %s stays in place', (_, threshold) => {
  const isMarker = (x, y, z) => x >= 4 && x < 6 && y >= 16 && y < 18 && z >= 10 && z < 12;
  const marked = { ...volumeOf([16, 24, 32], (...place) => Number(!isMarker(...place))), voxelSizeUm: 2 };
  const crop = { x: [2, 15], y: [4, 24], z: [6, 32] };

  /** The centre of the pores from the image's corner, and their volume. */
  function measured({ dimensions: [nx, ny], pore, voxelSizeUm, preparation }) {
    const origin = originVoxelsOf({ preparation });
    const places = [...pore.keys()]
      .filter((k) => pore[k])
      .map((k) => [k % nx, Math.floor(k / nx) % ny, Math.floor(k / nx / ny)]);
    const centre = origin.map(
      (start, k) => (start + 0.5 + sum(places.map((place) => place[k])) / places.length) * voxelSizeUm,
    );
    return [...centre, places.length * voxelSizeUm ** 3].map((value) => Number(value.toFixed(6)));
  }

  test('when binned, in a plug', async () => {
    const plug = { axis: 'z', centreVoxels: [6, 16], diameterVoxels: 8 };
    const sample = await sampleOf(marked, { bin: 2, threshold, plug }, { crop, poreLabels: [0] });
    expect([sample.voxelSizeUm, sample.dimensions]).toEqual([4, [4, 4, 13]]);
    expect(measured(sample)).toEqual([10, 34, 22, 64]);
  });

  test('when resampled', async () => {
    const stretched = { ...marked, voxelSizeUm: null, spacing: { x: 2, y: 2, z: 5, unit: 'um' } };
    const sample = await sampleOf(stretched, { resample: true, threshold }, { crop, poreLabels: [0] });
    expect([sample.voxelSizeUm, sample.dimensions]).toEqual([2, [13, 20, 65]]);
    expect(measured(sample)).toEqual([10, 34, 55, 160]);
  });
});

test('only grains that nothing holds are removed', async () => {
  const solids = ['6,6,4', '7,6,4', '6,6,0', '2,2,4'];
  const volume = volumeOf([12, 12, 8], (...place) => Number(solids.includes(place.join())));
  const removed = async (plug) =>
    (await sampleOf(volume, { removeFloatingGrains: true, plug }, { poreLabels: [0] })).preparation
      .floatingGrains;
  expect(await removed()).toEqual({ count: 2, voxels: 3 });
  expect(await removed({ axis: 'z', diameterVoxels: 11 })).toEqual({ count: 1, voxels: 2 });
});

test.each(['x', 'y', 'z'])('the preview across %s shows the sample that a study gets', async (axis) => {
  const next = random(5);
  const volume = volumeOf([12, 12, 12], next);
  const preparation = { filter: 'median', threshold: { method: 'otsu' }, plug: { axis: 'z' } };
  const { pore } = await sampleOf(volume, preparation);
  const labels = (await new Preview(volume, []).slice({ preparation }, axis, 3)).subarray(144);
  const strides = { x: [12, 144, 1], y: [1, 144, 12], z: [1, 12, 144] }[axis];
  const expected = labels.map(
    (_, k) => pore[(k % 12) * strides[0] + Math.floor(k / 12) * strides[1] + 3 * strides[2]],
  );
  expect(labels.map((label) => Number(label === 0))).toEqual(expected);
  expect(labels[0]).toBe(OUTSIDE_PLUG);
});

test('a sample that is prepared otherwise is another run, and a stored one is the same', async () => {
  const volume = volumeOf([8, 8, 8], (x) => x % 4);
  async function runOf(image, spacing = { x: 1, y: 1, z: 2, unit: 'um' }) {
    const sample = await sampleOf({ ...volume, spacing }, image.preparation, image);
    return {
      study: parseStudy({ kind: 'permeability', image: settledImage(image, sample) }),
      imageSha256: '',
    };
  }
  const image = { path: 'a', poreLabels: [0], preparation: { resample: true, bin: 2 } };
  const run = await runOf(image);
  requireSameRun(run, await runOf(run.study.image));
  const others = [
    await runOf({ ...image, preparation: { resample: true } }),
    await runOf(image, { x: 1, y: 1, z: 3, unit: 'um' }),
  ];
  for (const other of others) expect(() => requireSameRun(run, other)).toThrow(/study has changed/);
});

import { describe, expect, test } from 'vitest';
import { findClusters } from '../../src-shared/geometry/clusters.ts';
import type { Box } from '../../src-shared/geometry/connectivity.ts';
import { countOf, floodFromPlane } from '../../src-shared/geometry/connectivity.ts';
import { faceNeighbours } from '../../src-shared/geometry/neighbours.ts';
import { measureShape } from '../../src-shared/geometry/topology.ts';
import { maskOf } from '../../src-shared/validation/shapes.ts';
import type { AtCentre } from '../../src-shared/validation/shapes.ts';
import { generateGrainPack } from '../../src-shared/volume/grain-pack.ts';

const SIDE = 32;

/** The shape is label 2, in label 1, and takes coordinates from the box's centre. */
function measure(isInside: AtCentre<boolean>, isLooped = false): ReturnType<typeof measureShape> {
  const { dimensions, pore } = maskOf([SIDE, SIDE, SIDE], (x, y, z) =>
    isInside(x - SIDE / 2, y - SIDE / 2, z - SIDE / 2),
  );
  return measureShape(
    { dimensions, looped: [isLooped, isLooped] },
    pore.map((inside) => 1 + inside),
    2,
    1,
  );
}

describe('clusters', () => {
  test.each([
    [false, false],
    [true, false],
    [false, true],
    [true, true],
  ])('agree with a flood fill, looped %s and %s', (...looped) => {
    const { dimensions, data } = generateGrainPack({
      dimensions: [20, 17, 12],
      grainRadius: 1.6,
      porosity: 0.15,
    });
    const [box, marks] = [{ dimensions, looped } satisfies Box, Uint8Array.from(data)];
    const { labels, sizes } = findClusters(box, marks, 0);

    const filled = new Int32Array(marks.length);
    const beside = new Uint32Array(6);
    const counts = [0];
    marks.forEach((mark, seed) => {
      if (mark !== 0 || filled[seed]) return;
      const cluster = new Set([seed]);
      for (const voxel of cluster) {
        filled[voxel] = counts.length;
        for (const next of beside.subarray(0, faceNeighbours(box, voxel, beside)))
          if (marks[next] === 0) cluster.add(next);
      }
      counts.push(cluster.size);
    });
    expect(counts.length).toBeGreaterThan(10);
    expect({ labels, sizes }).toEqual({ labels: filled, sizes: counts });

    floodFromPlane(box, marks, 0, 0, 2);
    const onInlet = new Set(labels.subarray(0, 20 * 17));
    expect([...onInlet].reduce((sum, label) => sum + sizes[label], 0)).toBe(countOf(marks, 2));
  });
});

describe('the Euler number', () => {
  test.each<[string, number, AtCentre<boolean>]>([
    ['a ball', 1, (x, y, z) => Math.hypot(x, y, z) < 10],
    ['a torus', 0, (x, y, z) => Math.hypot(Math.hypot(x, y) - 9, z) < 4],
    ['a shell', 2, (x, y, z) => Math.abs(Math.hypot(x, y, z) - 9) < 3],
    ['the whole box', 1, () => true],
    ['two cubes that share only an edge', 2, (x, y, z) => x * y > 0 && Math.abs(z) < 4],
  ])('of %s is %i', (_, expected, isInside) => expect(measure(isInside).eulerNumber).toBe(expected));

  test('counts a rod through looped sides as a ring', () => {
    expect(measure((_, y, z) => Math.hypot(y, z) < 4, true).eulerNumber).toBe(0);
    expect(measure((x, _, z) => Math.hypot(x, z) < 4, true).eulerNumber).toBe(0);
  });
});

describe('the area between two labels', () => {
  test('of a sphere is 4πr² within 2%', () => {
    const { contactArea } = measure((x, y, z) => Math.hypot(x, y, z) < 12);
    expect(Math.abs(contactArea / (4 * Math.PI * 12 ** 2) - 1)).toBeLessThan(0.02);
  });

  // Crofton's formula over 13 directions is 7.3% low at worst, on a plane of the lattice. Counting faces gives up to 73% more.
  test.each([
    [0, 0],
    [1, 0],
    [1, 1],
    [2, 3],
  ])('of planes with slopes %i and %i is right within 7.5%%', (sx, sy) => {
    // Layers 8 voxels deep, which wrap round the looped sides.
    const { dimensions, pore } = maskOf(
      [16, 16, 33],
      (x, y, z) => (z + sx * Math.floor(x) + sy * Math.floor(y)) % 16 < 8,
    );
    const { contactArea } = measureShape(
      { dimensions, looped: [true, true] },
      pore.map((inside) => 1 + inside),
      2,
      1,
    );
    const areaPerVolume = Math.hypot(1, sx, sy) / 8;
    expect(Math.abs(contactArea / (areaPerVolume * 16 * 16 * 32) - 1)).toBeLessThan(0.075);
  });

  test('leaves out what touches a third label', () => {
    const { dimensions, pore } = maskOf([8, 8, 8], (x) => x < 4);
    expect(
      measureShape(
        { dimensions, looped: [false, false] },
        pore.map((inside) => 3 - inside),
        2,
        1,
      ).contactArea,
    ).toBe(0);
  });
});

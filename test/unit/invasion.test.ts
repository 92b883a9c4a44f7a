import { describe, expect, test } from 'vitest';
import type { Box } from '../../src-shared/geometry/connectivity.ts';
import { largestBalls, spaceOf, squaredDistances } from '../../src-shared/geometry/distance.ts';
import type { Space } from '../../src-shared/geometry/distance.ts';
import { entryRadii, radiusToWall } from '../../src-shared/geometry/invasion.ts';
import type { Entrance } from '../../src-shared/geometry/invasion.ts';
import { maskOf } from '../../src-shared/validation/shapes.ts';
import type { AtCentre } from '../../src-shared/validation/shapes.ts';
import { generateGrainPack } from '../../src-shared/volume/grain-pack.ts';
import type { Dimensions, PoreMask } from '../../src-shared/volume/volume.ts';

const LOOPS: Box['looped'][] = [
  [false, false],
  [true, false],
  [true, true],
];

function pack(looped: Box['looped'], porosity: number): PoreMask & Box {
  const { dimensions, data } = generateGrainPack({ dimensions: [13, 12, 15], grainRadius: 3, porosity });
  return { dimensions, pore: Uint8Array.from(data, (solid) => 1 - solid), looped };
}

const shape = (dimensions: Dimensions, isPore: AtCentre<boolean>, isLooped = false): PoreMask & Box => ({
  ...maskOf(dimensions, isPore),
  looped: [isLooped, isLooped],
});

/** The slow, obvious way: every point against every voxel. */
function bruteForce({ dimensions, pore, sides }: Space) {
  const [nx, ny] = dimensions;
  const points = Array.from(pore, (_, v) => [v % nx, Math.floor(v / nx) % ny, Math.floor(v / (nx * ny))]);
  const solids = points.filter((_, voxel) => !pore[voxel]);
  function apart(a: number[], b: number[]): number {
    let sum = 0;
    for (let axis = 0; axis < 3; axis++) {
      const gap = Math.abs(a[axis] - b[axis]);
      sum += (sides[axis] === 'looped' ? Math.min(gap, dimensions[axis] - gap) : gap) ** 2;
    }
    return sum;
  }
  function toSolid(point: number[]): number {
    let least = solids.reduce((best, solid) => Math.min(best, apart(point, solid)), Infinity);
    for (const axis of [0, 1].filter((one) => sides[one] === 'sealed')) {
      for (const wall of [-1, dimensions[axis]])
        least = Math.min(least, apart(point, point.map(Math.floor).with(axis, wall)));
    }
    return least;
  }
  const balls = points.map((point, voxel) =>
    Array.from({ length: 8 }, (_, shift) => {
      const centre = point.map((at, axis) => at + ((shift >> axis) & 1) / 2);
      return { centre, squared: pore[voxel] ? toSolid(centre) : 0 };
    }).reduce((best, ball) => (ball.squared >= best.squared ? ball : best)),
  );
  return { points, apart, toSolid, balls };
}

function slowEntryRadii(pores: PoreMask & Box, from: Entrance): Float32Array {
  const space: Space = from === 'faces' ? { ...pores, sides: ['open', 'open'] } : spaceOf(pores);
  const { points, apart, balls } = bruteForce(space);
  const voxels = points.map((_, voxel) => voxel).filter((voxel) => pores.pore[voxel]);
  const isEntrance = (point: number[]): boolean =>
    ({
      inlet: point[2] === 0,
      faces: point.some((at, axis) => at === 0 || at === pores.dimensions[axis] - 1),
      anywhere: true,
    })[from];
  const access = points.map((point, voxel) => (isEntrance(point) ? balls[voxel].squared : 0));
  const links = voxels.flatMap((a) =>
    voxels.filter((b) => apart(points[a], points[b]) === 1).map((b) => [a, b]),
  );
  for (let hasGrown = true; hasGrown;) {
    hasGrown = false;
    for (const [a, b] of links) {
      const passing = Math.min(access[a], balls[b].squared);
      if (passing > access[b]) [access[b], hasGrown] = [passing, true];
    }
  }
  return Float32Array.from(points, (point) => {
    const covering = voxels.filter((voxel) => apart(point, balls[voxel].centre) < balls[voxel].squared);
    const best = Math.max(0, ...covering.map((voxel) => access[voxel]));
    return best && radiusToWall(Math.sqrt(best));
  });
}

const poreValues = (pores: PoreMask & Box, from: Entrance): number[] =>
  [...entryRadii(pores, from)].filter((_, voxel) => pores.pore[voxel]);

describe('the distance transform', () => {
  test.each(LOOPS)('equals a search of every solid voxel, looped %s and %s', (...looped) => {
    const space = spaceOf(pack(looped, 0.8));
    const { points, toSolid, balls } = bruteForce(space);
    expect([...squaredDistances(space)]).toEqual(points.map(toSolid));
    expect([...largestBalls(space)].map((ball) => (ball >> 3) / 4)).toEqual(
      balls.map((ball) => ball.squared),
    );
  });

  test('reaches hundreds of voxels', () => {
    const distances = squaredDistances(spaceOf(shape([1, 1, 700], (_x, _y, z) => z > 1, true)));
    expect(distances[699]).toBe(699 ** 2);
  });
});

describe('entry radii', () => {
  test.each([
    ['inlet', LOOPS[0], 0.3],
    ['inlet', LOOPS[2], 0.9],
    ['faces', LOOPS[0], 0.85],
    ['anywhere', LOOPS[1], 0.9],
  ] as const)('from %s equal the slow version, looped %s, porosity %s', (from, looped, porosity) => {
    const pores = pack(looped, porosity);
    expect(entryRadii(pores, from)).toEqual(slowEntryRadii(pores, from));
  });

  test('the wall cuts a cap of one voxel off the ball', () => {
    for (const distance of [1, 4, 300]) {
      const height = distance - radiusToWall(distance);
      expect(Math.PI * height ** 2 * (distance - height / 3)).toBeCloseTo(1, 5);
    }
  });

  test.each([4, 6, 9])(
    'a tube of radius %i fills whole within 10% of its pressure, wherever its axis',
    (radius) => {
      for (const [cx, cy] of [
        [11, 11],
        [11.5, 11.5],
        [11, 11.5],
      ]) {
        const radii = poreValues(
          shape([22, 22, 12], (x, y) => Math.hypot(x - cx, y - cy) < radius),
          'inlet',
        );
        expect(new Set(radii).size).toBe(1);
        expect(Math.abs(radius / radii[0] - 1)).toBeLessThan(0.1);
      }
    },
  );

  test.each([2, 3, 7, 8])('a slit %i wide reads half that, within a third of a voxel', (width) => {
    for (const radius of poreValues(
      shape([4, 12, 6], (_, y) => y < width, true),
      'anywhere',
    ))
      expect(Math.abs(radius - width / 2)).toBeLessThan(1 / 3);
  });

  test('a chamber behind a throat fills at the throat’s radius, and a closed pore never', () => {
    const inBall = (x: number, y: number, z: number, cz: number, r: number): boolean =>
      Math.hypot(x - 10, y - 10, z - cz) < r;
    const bottle = shape(
      [20, 20, 40],
      (x, y, z) =>
        (z < 20 && Math.hypot(x - 10, y - 10) < 3) || inBall(x, y, z, 20, 8) || inBall(x, y, z, 35, 3),
    );
    const onAxis = (from: Entrance, z: number): number => entryRadii(bottle, from)[10 + 20 * (10 + 20 * z)];
    expect(onAxis('inlet', 20)).toBe(onAxis('inlet', 2));
    expect(onAxis('faces', 20)).toBe(onAxis('inlet', 2));
    expect(onAxis('anywhere', 20)).toBeCloseTo(8, 0);
    expect([onAxis('inlet', 35), onAxis('faces', 35)]).toEqual([0, 0]);
    expect(onAxis('anywhere', 35)).toBeCloseTo(3, 0);
  });

  test('are infinite with no wall, and 0 with no pore', () => {
    expect(
      new Set(
        entryRadii(
          shape([3, 3, 3], () => true),
          'faces',
        ),
      ),
    ).toEqual(new Set([Infinity]));
    expect(
      new Set(
        entryRadii(
          shape([3, 3, 3], () => false),
          'inlet',
        ),
      ),
    ).toEqual(new Set([0]));
  });
});

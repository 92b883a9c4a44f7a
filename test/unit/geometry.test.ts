import { expect, test } from 'vitest';
import { frontDepth, trappedShare } from '../../src-shared/flood/fluid-map.ts';
import { spanningPores } from '../../src-shared/geometry/connectivity.ts';
import { spanningAlong, toImageAxes } from '../../src-shared/geometry/orientation.ts';
import { hydraulicRadius } from '../../src-shared/geometry/surface.ts';
import { criticalThroatRadius } from '../../src-shared/geometry/throat.ts';
import { maskOf } from '../../src-shared/validation/shapes.ts';

/** Grows from a plane until nothing changes. */
function slowReach({ dimensions: [nx, ny, nz], pore }, plane, looped) {
  const reached = pore.map((isPore, voxel) => (Math.floor(voxel / (nx * ny)) === plane ? isPore : 0));
  const at = (x, y, z) => {
    if (looped) [x, y] = [(x + nx) % nx, (y + ny) % ny];
    return x >= 0 && x < nx && y >= 0 && y < ny && z >= 0 && z < nz && reached[x + nx * (y + ny * z)];
  };
  for (let round = 0; round < pore.length; round++) {
    pore.forEach((isPore, voxel) => {
      const [x, y, z] = [voxel % nx, Math.floor(voxel / nx) % ny, Math.floor(voxel / (nx * ny))];
      if (isPore && [-1, 1].some((d) => at(x + d, y, z) || at(x, y + d, z) || at(x, y, z + d)))
        reached[voxel] = 1;
    });
  }
  return reached;
}

test.each([false, true])('spanning pores match a slow search on random noise (looped: %s)', (looped) => {
  let spanning = 0;
  for (let seed = 1; seed <= 20; seed++) {
    const mask = maskOf([7, 5, 6], (x, y, z) => Math.sin(1e4 * Math.sin(seed + x + 7 * y + 35 * z)) > 0);
    const fromOutlet = slowReach(mask, 5, looped);
    const found = spanningPores(mask, [looped, looped]);
    expect(found.pore).toEqual(slowReach(mask, 0, looped).map((is, voxel) => is & fromOutlet[voxel]));
    spanning += Number(found.count > 0);
  }
  expect(spanning).toBeGreaterThan(5);
});

test.each(['x', 'y', 'z'])('turning a sample to %s and back restores it', (axis) => {
  const mask = maskOf([4, 5, 6], (x, y, z) => !(x > 2 && y > 1 && z > 4));
  const { dimensions, pore } = spanningAlong(mask, axis, 'sealed');
  expect(dimensions[2]).toBe(mask.dimensions['xyz'.indexOf(axis)]);
  expect(toImageAxes(dimensions, pore, axis)).toEqual(mask.pore);
});

test('the hydraulic radius of a duct is its area over its perimeter', () => {
  expect(hydraulicRadius(spanningPores(maskOf([6, 10, 3]), [false, false]))).toBeCloseTo(60 / 32, 12);
});

test('the critical throat is the narrowest point of the widest path', () => {
  const inSquare = (x, y, centre, half) => Math.abs(x - centre) < half && Math.abs(y - 6.5) < half;
  const mask = maskOf(
    [24, 13, 20],
    (x, y, z) => inSquare(x, y, 6.5, z > 8 && z < 12 ? 2.5 : 5.5) || inSquare(x, y, 18.5, 1.5),
  );
  expect(criticalThroatRadius(spanningPores(mask, [false, false]))).toBe(2.5);
});

test('the front ignores detached drops, which count as trapped', () => {
  const pores = spanningPores(maskOf([1, 1, 8]), [false, false]);
  const map = Uint8Array.of(2, 2, 2, 1, 1, 2, 1, 1);
  expect(frontDepth(pores, new Uint8Array(8).fill(1), map, 2, 0)).toBe(3);
  expect(trappedShare(pores, map, 'drainage')).toBe(1 / 4);
  expect(trappedShare(pores, map, 'imbibition')).toBe(1);
});

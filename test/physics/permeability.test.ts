import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { runStudy } from '../../src-main/index.ts';
import { maskOf } from '../../src-shared/validation/shapes.ts';
import { saveStack, scratchFolder, smallPack, unpackBerea } from '../support/files.ts';

const folder = scratchFolder();
let files = 0;

function solve({ dimensions, pore }, { labels = [0, 1], voxelSizeUm = 2, ...settings } = {}) {
  const path = saveStack(
    join(folder, `${files++}.tif`),
    dimensions,
    pore.map((isPore) => labels[1 - isPore]),
  );
  return runStudy({
    kind: 'permeability',
    image: { path, voxelSizeUm, poreLabels: [labels[0]] },
    solver: { backend: 'cpu' },
    ...settings,
  });
}

const expectWithin = (share, value, expected) => expect(Math.abs(value / expected - 1)).toBeLessThan(share);

describe.each([
  ['a grain pack', smallPack()],
  ['a short duct', maskOf([14, 18, 5], (x, y) => x > 1 && x < 13 && y > 1 && y < 17)],
])('the permeability of %s', async (_, mask) => {
  const usual = await solve(mask, { axes: ['x', 'y', 'z'] });
  const k = usual.permeabilityMd.z;

  test.each([{ tau: 0.55 }, { tau: 1 }, { tau: 2 }, { drive: 1e-4 }, { drive: 1e-8 }])(
    'does not change with %o',
    async (singlePhase) => {
      const result = await solve(mask, { singlePhase });
      expect(result.converged).toBe(true);
      expectWithin(0.005, result.permeabilityMd.z, k);
    },
  );

  test.each([
    [0, 255],
    [255, 0],
    [1, 2],
    [1, 0],
  ])('does not change with pore %i and solid %i', async (...labels) => {
    expect((await solve(mask, { labels })).permeabilityMd.z).toBe(k);
  });

  test.each(['yzx', 'zxy', 'yxz', 'zyx'])('follows the axes when they are stored as %s', async (order) => {
    const source = [...order].map((axis) => 'xyz'.indexOf(axis));
    const [nx, ny] = mask.dimensions;
    const turned = maskOf(
      source.map((axis) => mask.dimensions[axis]),
      (...centre) => {
        const [x, y, z] = [0, 1, 2].map((axis) => Math.floor(centre[source.indexOf(axis)]));
        return mask.pore[x + nx * (y + ny * z)] === 1;
      },
    );
    const { permeabilityMd } = await solve(turned, { axes: ['x', 'y', 'z'] });
    [...order].forEach((old, axis) => {
      expect(Math.abs(permeabilityMd['xyz'[axis]] - usual.permeabilityMd[old])).toBeLessThanOrEqual(
        0.005 * usual.permeabilityMd[old],
      );
    });
  });

  test('is four times larger with voxels twice the size', async () => {
    expectWithin(1e-12, (await solve(mask, { voxelSizeUm: 4 })).permeabilityMd.z, 4 * k);
  });

  test('stops within its tolerance of the limit', async () => {
    const limit = await solve(mask, { singlePhase: { tolerance: 1e-5 } });
    expect(limit.steps).toBeGreaterThanOrEqual(usual.axes.z.steps);
    expectWithin(1e-3, k, limit.permeabilityMd.z);
  });
});

describe.each([
  ['a long pack', smallPack([20, 20, 90]), 'sealed'],
  ['a tight, looped pack', smallPack([24, 24, 70], { porosity: 0.2 }), 'looped'],
  [
    'wide pores joined by pinholes',
    maskOf([8, 8, 40], (x, y, z) => z % 10 > 2 || (x < 2 && y < 2)),
    'sealed',
  ],
  [
    'a duct beside rooms that leak into it along edges',
    maskOf(
      [14, 12, 80],
      (x, y, z) =>
        (x < 3 && y < 3) ||
        (x > 3 && y > 3 && z % 20 > 1) ||
        (x < 4 && y < 5 && y > 2 && x > 2 && Math.floor(z) % 20 === 5),
    ),
    'sealed',
  ],
])('with the network correction, %s', (_, mask, sides) => {
  test('reaches the answer of plain steps within its tolerance, in fewer of them', async () => {
    const corrected = await solve(mask, { sides });
    const plain = await solve(mask, { sides, singlePhase: { tau: 0.56, tolerance: 1e-4 } });
    expect([corrected.converged, plain.converged]).toEqual([true, true]);
    expectWithin(1e-3, corrected.permeabilityMd.z, plain.permeabilityMd.z);
    expect(corrected.steps).toBeLessThan(plain.steps);
  });
});

test('a sample that does not percolate gives 0 without a step, and says why', async () => {
  const result = await solve(maskOf([8, 8, 12], (x, _, z) => x < 3 && Math.floor(z) !== 7));
  expect(result).toMatchObject({
    permeabilityMd: { z: 0 },
    steps: 0,
    converged: true,
    axes: { z: { percolates: false } },
  });
  expect(result.warnings.join()).toMatch(/does not percolate along z.*after 7 of 12 planes/);
});

test('pores that touch only along an edge do not percolate', async () => {
  expect((await solve(maskOf([4, 4, 4], (x, _, z) => x < 2 === z < 2))).permeabilityMd.z).toBe(0);
});

test('a capped run is marked unconverged', async () => {
  const result = await solve(smallPack(), { singlePhase: { maxSteps: 51 } });
  expect(result).toMatchObject({ converged: false, steps: 51 });
  expect(result.warnings.join()).toMatch(/not converged.*--max-steps/);
});

const berea = unpackBerea(folder);

// From an independent FP64 calculation of the same discrete problem.
test.skipIf(!berea).each([
  [64, { x: 672, y: 819, z: 804 }],
  [128, { x: 2351, y: 1824, z: 1702 }],
])('Berea %i³ has the reference permeabilities', async (side, reference) => {
  const image = { path: berea, voxelSizeUm: 5.345, crop: { x: [0, side], y: [0, side], z: [0, side] } };
  const result = await runStudy({ kind: 'permeability', image, axes: ['x', 'y', 'z'] });
  expect(result.converged).toBe(true);
  for (const axis of 'xyz') expectWithin(0.005, result.permeabilityMd[axis], reference[axis]);
});

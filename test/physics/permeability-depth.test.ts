import { describe, expect, test } from 'vitest';
import { millidarcies } from '../../src-shared/units/scales.ts';
import { ductPermeability } from '../../src-shared/validation/cases/permeability.ts';
import { maskOf } from '../../src-shared/validation/shapes.ts';
import { runOnMask } from '../../src-shared/validation/study.ts';
import { cpuBackend } from '../support/backends.ts';

const compute = { backend: cpuBackend(1) };
const ALL = { kind: 'permeability', axes: ['x', 'y', 'z'] };
const wrapped = (value, period) => ((value % period) + period) % period;

describe('the tensor of slits that run along (1, 1, 0) and z', () => {
  const slits = (side) => maskOf([side, side, 2], (x, y) => wrapped(x - y, 12) < 8);

  test('has no permeability across them, and that of a slit along them', async () => {
    const { tensor } = await runOnMask(compute, slits(96), { ...ALL, sides: 'looped' });
    const along = millidarcies(((8 / 12) * (8 / Math.SQRT2) ** 2) / 12, 5);
    const expected = [
      [0.5, 0.5, 0],
      [0.5, 0.5, 0],
      [0, 0, 1],
    ];
    expect(tensor.componentsMd.map((row) => row.map((md) => md / along))).toEqual(
      expected.map((row) => row.map((share) => expect.closeTo(share, 0.8))),
    );
    expect(tensor.principal[2].direction.map(Math.abs)).toEqual(
      [Math.SQRT1_2, Math.SQRT1_2, 0].map((part) => expect.closeTo(part, 2)),
    );
  });
});

test('with sealed sides, a uniform rock of tilted grains gives nearly the tensor that it has with looped ones', async () => {
  const grains = maskOf([96, 96, 1], (x, y) => {
    const [u, v] = [wrapped(x, 8) - 4, wrapped(y, 8) - 4];
    return Math.abs(u + v) > 5 || Math.abs(u - v) > 1.5;
  });
  const tilt = async (sides) => {
    const [[xx, xy]] = (await runOnMask(compute, grains, { ...ALL, sides })).tensor.componentsMd;
    return xy / xx;
  };
  const looped = await tilt('looped');
  expect(Math.abs(looped)).toBeGreaterThan(0.3);
  // The sealed sides disturb the outer two of the twelve rows of grains.
  expect(Math.abs((await tilt('sealed')) / looped - 1)).toBeLessThan(2 / 12);
});

test('refining a narrow duct brings it nearer to theory, and the error says by how much', async () => {
  const { permeabilityMd, refined } = await runOnMask(compute, maskOf([3, 3, 4]), {
    kind: 'permeability',
    refine: 2,
  });
  const exact = millidarcies(ductPermeability(3, 3), 5);
  expect(Math.abs(refined.z.permeabilityMd - exact)).toBeLessThan(Math.abs(permeabilityMd.z - exact) / 3);
  expect(refined.z.resolutionError).toBeCloseTo(permeabilityMd.z / refined.z.permeabilityMd - 1, 12);
});

test('a bundle of tubes is represented by a whole number of its cells, and not by less', async () => {
  const bundle = maskOf([24, 24, 12], (x, y) => Math.hypot(wrapped(x, 6) - 3, wrapped(y, 6) - 3) < 2);
  const result = await runOnMask(compute, bundle, { kind: 'representative-volume', sizes: [4, 12] });
  expect(result.representativeSizeVoxels).toEqual({ porosity: 12, permeability: 12 });
  for (const point of result.points.filter(({ sizeVoxels }) => sizeVoxels === 12))
    expect(point.permeabilityMd / result.permeabilityMd.z).toBeCloseTo(1, 2);
});

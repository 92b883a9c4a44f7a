import { describe, expect, test } from 'vitest';
import { conductanceBounds } from '../../src-shared/conduction/bounds.ts';
import { Conductor } from '../../src-shared/conduction/conductor.ts';
import { solveConduction } from '../../src-shared/conduction/solve.ts';
import { spanningAlong } from '../../src-shared/geometry/orientation.ts';
import { measureWalls } from '../../src-shared/geometry/walls.ts';
import { curvesOf } from '../../src-shared/results/contents.ts';
import { maskOf } from '../../src-shared/validation/shapes.ts';
import { runOnMask, VOXEL_SIZE_UM } from '../../src-shared/validation/study.ts';
import { cpuBackend, gpuBackend } from '../support/backends.ts';
import { planOn, runInPieces, runOn, timeless } from '../support/studies.ts';

const [cpu, gpu] = [{ backend: cpuBackend(1) }, { backend: await gpuBackend() }];
const morphology = (mask, settings = {}) => runOnMask(cpu, mask, { kind: 'morphology', ...settings });

/** Labels 0, 1 and 2 at random, in these shares. */
function noise(dimensions, pore, grey = 0) {
  let seed = 7;
  return maskOf(dimensions, () => {
    const draw = (seed = (seed * 48271) % 2147483647) / 2147483647;
    return draw < pore ? 1 : draw < pore + grey ? 2 : 0;
  });
}

/** The current along z by over-relaxation in FP64, with nothing of the product's. */
function slowConductance({ dimensions: [nx, ny, nz], pore }, conductivities, isLooped) {
  const sigma = (x, y, z) => conductivities[pore[x + nx * (y + ny * z)]];
  const cells = [];
  for (let voxel = 0; voxel < pore.length; voxel++) {
    const [x, y, z] = [voxel % nx, Math.floor(voxel / nx) % ny, Math.floor(voxel / (nx * ny))];
    const own = sigma(x, y, z);
    const links = [-1, 1]
      .flatMap((d) => [
        [isLooped ? (x + d + nx) % nx : x + d, y, z],
        [x, isLooped ? (y + d + ny) % ny : y + d, z],
        [x, y, z + d],
      ])
      .filter((at) => at.every((c, k) => c >= 0 && c < [nx, ny, nz][k]) && sigma(...at) > 0)
      .map((at) => [at[0] + nx * (at[1] + ny * at[2]), 2 / (1 / own + 1 / sigma(...at))]);
    const [inlet, outlet] = [z === 0 ? 2 * own : 0, z === nz - 1 ? 2 * own : 0];
    const sum = links.reduce((all, [, c]) => all + c, inlet + outlet);
    if (own > 0 && sum > 0) cells.push({ voxel, links, inlet, outlet, sum });
  }
  const v = new Float64Array(pore.length);
  for (let change = 1; change > 1e-11;) {
    change = 0;
    for (const { voxel, links, inlet, sum } of cells) {
      const step = links.reduce((all, [other, c]) => all + c * v[other], inlet) / sum - v[voxel];
      v[voxel] += 1.9 * step;
      change = Math.max(change, Math.abs(step));
    }
  }
  return cells.reduce((all, { voxel, outlet }) => all + outlet * v[voxel], 0);
}

describe('conduction', () => {
  const microporous = [{ label: 2, porosity: 0.1, permeabilityMd: 1 }];

  test.each([
    ['open pores', noise([9, 10, 11], 0.45), { sides: 'sealed' }],
    ['looped sides', noise([9, 10, 11], 0.45), { sides: 'looped' }],
    ['micropores', noise([9, 10, 11], 0.25, 0.4), { microporous }],
    ['one plane', noise([9, 10, 1], 0.45), {}],
  ])('FP32 matches FP64 on both back ends, and in slabs, with %s', async (_, mask, settings) => {
    const [nx, ny, nz] = mask.dimensions;
    const exact = (nx * ny) / nz / slowConductance(mask, [0, 1, 0.01], settings.sides === 'looped');
    const study = { kind: 'morphology', axes: ['z'], conduction: { tolerance: 1e-5 }, ...settings };
    for (const compute of [cpu, { ...cpu, slabs: 3 }, { ...gpu, slabs: 2 }]) {
      const { formationFactor, converged } = await runOnMask(compute, mask, study);
      expect(converged).toBe(true);
      expect(Math.abs(formationFactor.z / exact - 1)).toBeLessThan(1e-5);
    }
  });

  test('the bounds enclose the true conductance, however bad the potential', async () => {
    const mask = noise([9, 10, 11], 0.45);
    const exact = slowConductance(mask, [0, 1], false);
    const conductor = new Conductor(spanningAlong(mask, 'z', 'sealed'));
    const linear = Float32Array.from(mask.pore, (_, voxel) => conductor.linearPotential(voxel));
    expect(conductanceBounds(conductor)(linear).low).toBeLessThan(exact);
    for (const maxIterations of [1, 2, 3]) {
      const { conductance, errorBound } = await solveConduction(cpu, conductor, {
        tolerance: 0,
        maxIterations,
      });
      expect(conductance).toBeGreaterThan(exact);
      expect(conductance * (1 - errorBound)).toBeLessThan(exact);
    }
  });

  test('a pinhole between wide chambers converges, and a solve that is cut short says so', async () => {
    const mask = maskOf([24, 24, 41], (x, y, z) => z < 20 || z > 21 || (x < 1 && y < 1));
    const [full, short] = [
      await morphology(mask, { axes: ['z'] }),
      await morphology(mask, { axes: ['z'], conduction: { maxIterations: 1 } }),
    ];
    // Resistance is at least that of the planes in series.
    expect(full.formationFactor.z).toBeGreaterThan((24 * 24 + 40) / 41);
    expect([full.converged, short.converged]).toEqual([true, false]);
    expect(short.formationFactor.z / (1 - short.passages.z.errorBound)).toBeGreaterThan(
      full.formationFactor.z,
    );
    expect(short.warnings.join()).toMatch(/along z has not converged.*--max-iterations/);
  });

  test('it reports its curves as lists, which is how a window sends them', async () => {
    const curves = [];
    const emit = (event) => void (event.type === 'curves' && curves.push(event.curves));
    const { result } = await runOn(cpu, noise([6, 6, 6], 0.6), { kind: 'morphology' }, { emit });
    expect(curves.at(-1)).toEqual(curvesOf(result));
    expect(curves.at(-1).morphology).toHaveLength(1);
  });

  test('a paused study resumes to the same result', async () => {
    const [mask, study] = [noise([12, 12, 12], 0.6), { kind: 'morphology' }];
    const { outcome, pauses } = await runInPieces(cpu, mask, study, 11);
    expect(pauses).toBeGreaterThan(0);
    expect(timeless(outcome.result)).toEqual(timeless((await runOn(cpu, mask, study)).result));
  });
});

describe('geometry', () => {
  test('a round tube beside a closed pore has the figures of both', async () => {
    const isTube = (x, y) => Math.hypot(x - 12.2, y - 12.4) < 9;
    const isCube = (x, y, z) => [x - 26, y - 12, z - 8].every((c) => Math.abs(c) < 1);
    const mask = maskOf([30, 25, 16], (x, y, z) => isTube(x, y) || isCube(x, y, z));
    const [voxels, tube] = [mask.pore.length, mask.pore.filter(Boolean).length - 8];
    const result = await morphology(mask);

    expect(result.formationFactor).toEqual({ x: null, y: null, z: expect.closeTo(voxels / tube, 5) });
    expect([result.tortuosity.z, result.archieExponent.z]).toEqual([
      expect.closeTo(1, 5),
      expect.closeTo(1, 5),
    ]);
    expect(result.warnings.join()).toMatch(/does not percolate along x.*No current flows/);
    expect(Math.abs(result.criticalThroatRadiusVoxels.z - 9)).toBeLessThan(1);
    expect(Math.abs(result.poreSizes.d50Um / VOXEL_SIZE_UM - 18)).toBeLessThan(1);
    expect(result.poreSizes.bins.reduce((sum, { share }) => sum + share, 0)).toBeCloseTo(1, 12);
    expect(result.eulerNumber).toBe(2);
    expect(result.clusters).toMatchObject({
      count: 2,
      largestShare: tube / (tube + 8),
      isolatedPorosity: 8 / voxels,
    });
    expect(result.clusters.bins[0]).toMatchObject({ leastVoxels: 8, count: 1 });
    const { x, y, z } = result.porosityProfiles;
    expect([x, y, z].map(({ porosity }) => porosity.length)).toEqual([30, 25, 16]);
    expect([x.porosity[26], y.porosity[0], z.porosity[7]]).toEqual([4 / 400, 0, (tube / 16 + 4) / 750]);
  });

  test('two spheres share the distribution by their volumes', async () => {
    const isIn = (x, y, z, centre, radius) => Math.hypot(x - centre, y - 14.3, z - 13.8) < radius;
    const mask = maskOf([46, 28, 28], (x, y, z) => isIn(x, y, z, 14.1, 12) || isIn(x, y, z, 36.4, 7));
    const { d10Um, d90Um, bins } = (await morphology(mask, { axes: [] })).poreSizes;
    expect(Math.abs(d10Um / VOXEL_SIZE_UM - 14)).toBeLessThan(1);
    expect(Math.abs(d90Um / VOXEL_SIZE_UM - 24)).toBeLessThan(1);
    expect(bins[17].cumulativeShare).toBeCloseTo(7 ** 3 / (7 ** 3 + 12 ** 3), 2);
  });

  test('the faces of the sample are no walls, and a grain curves the other way from a pore', () => {
    const octant = (isPore) =>
      measureWalls(maskOf([24, 24, 24], (...at) => Math.hypot(...at) < 20 === isPore));
    const [pore, grain] = [octant(true), octant(false)];
    expect(pore.area / ((4 * Math.PI * 400) / 8)).toBeCloseTo(1, 1.7);
    expect(pore.meanCurvature / ((4 * Math.PI * 20) / 8)).toBeCloseTo(1, 1.4);
    expect(grain).toEqual({
      area: expect.closeTo(pore.area, 8),
      meanCurvature: expect.closeTo(-pore.meanCurvature, 8),
    });
  });

  test('a wide throat is measured in full', async () => {
    const mask = maskOf([43, 43, 2], (x, y) => x > 1 && x < 42 && y > 1 && y < 42);
    expect((await morphology(mask, { axes: ['z'] })).criticalThroatRadiusVoxels.z).toBe(20.5);
  });
});

describe('samples at the extremes', () => {
  test('all pore conducts as the brine does, and has no wall', async () => {
    const result = await morphology(maskOf([5, 6, 7]), { axes: ['y'] });
    expect(result.formationFactor.y).toBeCloseTo(1, 6);
    expect(result).toMatchObject({
      specificSurfacePerUm: 0,
      eulerNumber: 1,
      poreSizes: null,
      archieExponent: { y: null },
      criticalThroatRadiusVoxels: { y: null },
      warnings: [expect.stringMatching(/^The sample is all pore/)],
    });
  });

  test('all microporous obeys the Archie law that it was given', async () => {
    const result = await morphology(
      maskOf([5, 6, 7], () => 2),
      {
        poreLabels: [],
        microporous: [{ label: 2, porosity: 0.3, permeabilityMd: 1 }],
        conduction: { microporousExponent: 2.2 },
      },
    );
    expect(result.archieExponent.x).toBeCloseTo(2.2, 5);
    expect(result.porosityProfiles.z.totalPorosity[3]).toBeCloseTo(0.3, 12);
    expect(result).toMatchObject({
      poreSizes: null,
      clusters: { count: 0 },
      criticalThroatRadiusVoxels: { x: null },
    });
    expect(result.warnings.join()).toMatch(
      /power 2\.2, which is assumed.*no open pore.*All the current passes through micropores/,
    );
  });

  test('all rock is refused, and so is a sweep', () => {
    expect(() =>
      planOn(
        maskOf([4, 4, 4], () => 0),
        { kind: 'morphology' },
      ),
    ).toThrow(/--pore/);
    const sweep = { kind: 'sweep', base: { kind: 'morphology' }, parameter: 'sides', values: ['looped'] };
    expect(() => planOn(noise([4, 4, 4], 0.5), sweep)).toThrow(/morphology study cannot be swept/);
  });
});

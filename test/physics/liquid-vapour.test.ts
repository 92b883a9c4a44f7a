import { describe, expect, test } from 'vitest';
import { calibrate } from '../../src-shared/liquid-vapour/calibrate.ts';
import { creviceDistances } from '../../src-shared/liquid-vapour/crevices.ts';
import { parametersOf, profileOf, withVessel } from '../../src-shared/liquid-vapour/fluid.ts';
import { isothermOf, maxwell, stiffnessOf } from '../../src-shared/liquid-vapour/maxwell.ts';
import {
  EQUATION_NAMES,
  EQUATIONS,
  PRESET_NAMES,
  rockSubstance,
} from '../../src-shared/liquid-vapour/presets.ts';
import { calibrationOf, rockFluid, underReservoir } from '../../src-shared/liquid-vapour/rock-fluid.ts';
import { total } from '../../src-shared/numbers.ts';
import { atVoxel, maskOf } from '../../src-shared/validation/shapes.ts';
import { runOnMask } from '../../src-shared/validation/study.ts';
import { cpuBackend, gpuBackend } from '../support/backends.ts';

const [cpu, gpu] = [{ backend: cpuBackend(1) }, { backend: await gpuBackend(), slabs: 2 }];

describe('equations of state', () => {
  test.each(EQUATION_NAMES)('%s has its critical point where it says', (name) => {
    const { equation } = EQUATIONS[name].substance;
    const pressureAt = isothermOf(equation, 1);
    const slopeAt = (share) =>
      (stiffnessOf(pressureAt, share * equation.criticalDensity) * equation.criticalDensity) /
      pressureAt(equation.criticalDensity);
    expect(Math.abs(slopeAt(1))).toBeLessThan(1e-3);
    expect(Math.min(slopeAt(0.95), slopeAt(1.05))).toBeGreaterThan(Math.abs(slopeAt(1)));
  });

  test('Maxwell’s construction gives the tabulated van der Waals state at 0.9 Tc', () => {
    const { equation } = EQUATIONS['van-der-waals'].substance;
    const { liquid, vapour, pressure } = maxwell(equation, 0.9);
    expect(liquid / 3.5).toBeCloseTo(1.6573, 4);
    expect(vapour / 3.5).toBeCloseTo(0.4257, 4);
    expect(pressure / 0.75).toBeCloseTo(0.647, 3);
  });

  test.each(EQUATION_NAMES)('%s comes to rest at the coldest temperature that it offers', async (name) => {
    const { preset, coldest } = EQUATIONS[name];
    const { converged, coexistence } = await runOnMask(cpu, maskOf([4, 4, 4]), {
      kind: 'condensation',
      model: preset,
      stages: ['coexistence'],
      coexistence: { equationOfState: name, reducedTemperatures: [coldest] },
    });
    const [{ simulated, maxwell }] = coexistence.points;
    expect(converged).toBe(true);
    expect(simulated.liquidDensity / maxwell.liquidDensity).toBeCloseTo(1, 2);
  });
});

test('a gap of three voxels is a crevice, and one of four is not', () => {
  const mask = maskOf([1, 12, 1], (_, y) => (y > 1 && y < 4) || (y > 5 && y < 9) || y > 10);
  expect([...creviceDistances(mask)]).toEqual([3, 0, 0, 0, 3, 3, 3, 3, 3, 3, 3, 3]);
});

describe.each(PRESET_NAMES)('%s', (name) => {
  const domain = {
    ...maskOf([14, 12, 16], (x, y, z) => Math.hypot(x - 6, y - 5, z - 4) > 4),
    looped: [true, false],
    ends: 'periodic',
  };
  const depth = atVoxel(domain.dimensions, (x, y, z) => 5 - Math.hypot(x - 8, y - 6, z - 10));

  const afterSteps = (compute, isOpen) =>
    withVessel(compute, rockSubstance(name).model(isOpen), domain, async ({ solver, fill, field }) => {
      const fluid = rockFluid(name, 50);
      solver.set(isOpen ? underReservoir(name, 50, 0.2).parameters : parametersOf(fluid));
      await fill((voxel) => profileOf(fluid, depth(voxel)));
      const before = total((await solver.measure()).mass);
      await solver.step(101);
      return { density: await field('showDensity'), kept: total((await solver.measure()).mass) / before };
    });

  test('keeps its mass in a closed box', async () => {
    expect((await afterSteps(cpu, false)).kept).toBeCloseTo(1, 5);
  });

  test('agrees on WebGPU, around a grain and under a reservoir', async () => {
    const [expected, found] = [await afterSteps(cpu, true), await afterSteps(gpu, true)];
    expect(Math.abs(expected.kept - 1)).toBeGreaterThan(0.01);
    const gaps = found.density.map((value, voxel) => Math.abs(value - expected.density[voxel]));
    expect(Math.max(...gaps) / calibrationOf(name).liquid).toBeLessThan(1e-4);
  });

  test('has a current calibration; "npm run calibrate:liquid-vapour" renews it', async () => {
    const [{ angles, ...found }, cached] = [await calibrate(cpu, name), calibrationOf(name)];
    // The last digit may differ between runtimes.
    for (const [key, value] of Object.entries(found)) expect(value / cached[key], key).toBeCloseTo(1, 2);
    expect(angles).toEqual(cached.angles.map(([angle, affinity]) => [expect.closeTo(angle, 0), affinity]));
  });
});

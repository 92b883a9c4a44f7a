import { describe, expect, test } from 'vitest';
import { D3Q39, ORDER_10, ORDER_8 } from '../../shaders/lattices/wide.ts';
import { calibrate, calibrateBulk, runFixture } from '../../src-shared/mixtures/calibrate.ts';
import { calibrationOf } from '../../src-shared/mixtures/model.ts';
import { MIXTURE_PRESETS } from '../../src-shared/mixtures/presets.ts';
import { total } from '../../src-shared/numbers.ts';
import { fieldOf } from '../../src-shared/validation/fixtures.ts';
import { maskOf } from '../../src-shared/validation/shapes.ts';
import { runOnMask } from '../../src-shared/validation/study.ts';
import { cpuBackend, gpuBackend } from '../support/backends.ts';
import { smallPack } from '../support/files.ts';
import { oracleBackend } from '../support/oracle.ts';

const [cpu, gpu] = [cpuBackend(), await gpuBackend()];
const rubble = maskOf([5, 4, 7], (x, y, z) => Math.sin(3.1 * x * x + 7.7 * y * z + y) < 0.5);
const presets = MIXTURE_PRESETS.map((preset) => [preset.name, preset]);
const FLUIDS = { contactAngleDeg: 50, waterViscosity: 0.15, oilViscosity: 0.2 };

const marbled = (voxel) => [1, -1].map((sign) => 0.5 + sign * 0.4 * Math.sin(voxel / 17));

const moment = ({ velocities, weights }, powers) =>
  total(velocities.map((e, i) => e.reduce((term, step, axis) => term * step ** powers[axis], weights[i])));

test.each([
  [ORDER_8, 8],
  [ORDER_10, 10],
  [D3Q39, 6],
])('$name is isotropic up to its order', (lattice, order) => {
  const oddFactorial = (n) => (n < 2 ? 1 : n * oddFactorial(n - 2));
  for (let rank = 4; rank <= order; rank += 2) {
    for (let x = 0; x <= rank; x += 2) {
      for (let y = 0; x + y <= rank; y += 2) {
        const powers = [x, y, rank - x - y];
        const share =
          powers.reduce((product, n) => product * oddFactorial(n - 1), 1) / oddFactorial(rank - 1);
        expect(moment(lattice, powers)).toBeCloseTo(share * moment(lattice, [rank, 0, 0]), 10);
      }
    }
  }
});

describe.each(presets)('%s', (_, preset) => {
  const run = (compute, ends, use, more = {}) =>
    runFixture(
      compute,
      preset,
      calibrationOf(preset),
      {
        domain: { ...rubble, ends, looped: [true, false], grey: rubble.pore.map((_, voxel) => voxel % 2) },
        greyClasses: [{ porosity: 0.3, permeability: 0.2 }],
        async run(pair) {
          pair.setForce(2e-4);
          pair.inject('oil');
          pair.pump(1e-3);
          await pair.placeDensities(marbled);
          return use(pair);
        },
        ...more,
      },
      FLUIDS,
    );

  test('has no races in slabs, and both back ends follow the FP64 oracle', async () => {
    async function state(pair) {
      await pair.solver.step(3);
      return [...(await pair.densities()), await fieldOf(pair, { velocity: 2 })].flatMap((one) => [...one]);
    }
    const exact = await run({ backend: oracleBackend(), slabs: 2 }, 'walls', state);
    expect(exact.every(Number.isFinite)).toBe(true);
    for (const backend of [cpu, gpu]) {
      const values = await run({ backend }, 'walls', state);
      expect(Math.max(...values.map((value, k) => Math.abs(value - exact[k])))).toBeLessThan(1e-5);
    }
  });

  test('conserves each component in a closed rock', () =>
    run({ backend: cpu, slabs: 2 }, 'periodic', async (pair) => {
      const before = await pair.densities();
      await pair.solver.step(501);
      const after = await pair.densities();
      expect(after).not.toEqual(before);
      after.forEach((one, k) => expect(total([...one]) / total([...before[k]])).toBeCloseTo(1, 4));
    }));

  test('has the cached solubility and thickness', async () => {
    const { dissolved, thickness } = await calibrateBulk({ backend: cpu }, preset);
    expect(dissolved).toBeCloseTo(calibrationOf(preset).dissolved, 3);
    expect(thickness).toBeCloseTo(calibrationOf(preset).thickness, 1);
  });
});

test('a fresh calibration gives the cached one', async () => {
  const [preset] = MIXTURE_PRESETS;
  const [fresh, cached] = [await calibrate({ backend: cpu }, preset), calibrationOf(preset)];
  expect(fresh.tension).toBeCloseTo(cached.tension, 4);
  fresh.angles.forEach(([, angle], k) => expect(angle).toBeCloseTo(cached.angles[k][1], 0));
});

describe('a flood with porter-2012', async () => {
  const study = { kind: 'flood', model: 'porter-2012', capillaryNumber: 2e-3, poreVolumes: 0.3 };
  const { history, stages } = await runOnMask({ backend: cpu }, smallPack(), study);

  test('changes the saturation by the volume injected', () => {
    const early = history.filter(({ stageIndex, brokenThrough }) => stageIndex === 0 && !brokenThrough);
    expect(early.at(-1).poreVolumesInjected).toBeGreaterThan(0.15);
    for (const { waterSaturation, poreVolumesInjected } of early)
      expect(Math.abs(1 - waterSaturation - poreVolumesInjected)).toBeLessThan(0.05);
    expect(stages[1].finalWaterSaturation).toBeGreaterThan(stages[0].finalWaterSaturation);
  });
});

test('oil passes a microporous plug with lautenschlaeger-2022, at Darcy’s pressure drop', async () => {
  const mask = maskOf([1, 8, 32], (_, __, z) => (z > 8 && z < 24 ? 2 : 1));
  const { history, stages, warnings, permeabilityMd } = await runOnMask({ backend: cpu }, mask, {
    kind: 'flood',
    model: 'lautenschlaeger-2022',
    microporous: [{ label: 2, porosity: 0.3, permeabilityMd: 1000 }],
    sides: 'looped',
    stages: ['drainage'],
    capillaryNumber: 3e-4,
    poreVolumes: 0.6,
    fluids: { contactAngleDeg: 90 },
  });
  expect(permeabilityMd.z / 2000).toBeCloseTo(1, 1);
  expect(stages[0].finalWaterSaturation).toBeCloseTo(0.4, 1);
  // Δp = Ca σ L / k.
  const darcyPa = (3e-4 * 0.03 * 16 * 5e-6) / (1000 * 9.869233e-16);
  expect(Math.abs(history.at(-1).pressureDropPa / darcyPa - 1)).toBeLessThan(0.1);
  expect(warnings.join()).toMatch(/whole voxel of fluid/);
});

test.each([
  [{ model: 'porter-2012', fluids: { viscosityRatio: 1000 } }, /0.01 to 100.*--model porter-2012-order-8/],
  [{ fluids: { viscosityRatio: 4000 } }, /free-energy.*0.01 to 100.*--model gharibi-2020/],
  [{ model: 'lautenschlaeger-2022', fluids: { viscosityRatio: 2 } }, /1 only.*--model free-energy/],
  [{ model: 'fei-2018', fluids: { contactAngleDeg: 175 } }, /angles from \d+° to \d+°.*--model free-energy/],
  [{ model: 'otomo-2016', lattice: { tension: 0.01 } }, /fixes its own lattice tension/],
  [{ model: 'wang-2023', capillaryNumber: 0.1 }, /changes its density by up to.*--model free-energy/],
])('%j is refused with the range, and a model that can do it', (settings, message) =>
  expect(runOnMask({ backend: cpu }, smallPack(), { kind: 'flood', ...settings })).rejects.toThrow(message),
);

import { expect, test } from 'vitest';
import { curvatureOf } from '../../shaders/interface/curvature.ts';
import { extremumFilter } from '../../shaders/interface/extremum-filter.ts';
import { wenoSlope } from '../../shaders/interface/weno.ts';
import { own, real, valueOf } from '../../shaders/language/expression.ts';
import { store, sumKernel } from '../../shaders/language/kernel.ts';
import { D3Q19 } from '../../shaders/lattices/d3q19.ts';
import { neighbourhood } from '../../shaders/lattices/neighbourhood.ts';
import { byParity, stage } from '../../shaders/models/model.ts';
import { densityWarnings } from '../../src-shared/flood/warnings.ts';
import { placeAt, tank } from '../../src-shared/gas-liquid/tank.ts';
import { findTwoPhaseModel } from '../../src-shared/models/catalogue.ts';
import { requireRange } from '../../src-shared/models/range.ts';
import { total } from '../../src-shared/numbers.ts';
import { describeReport } from '../../src-shared/reports/report.ts';
import { withSolver } from '../../src-shared/solver/compute.ts';
import { FLUID_PRESETS } from '../../src-shared/studies/fluid-presets.ts';
import { parseStudy } from '../../src-shared/studies/parse.ts';
import { fieldOf, loopedBox } from '../../src-shared/validation/fixtures.ts';
import { gasAndLiquid, presetNamed, trial } from '../../src-shared/validation/gas-liquid/trial.ts';
import { runOnMask } from '../../src-shared/validation/study.ts';
import { cpuBackend, gpuBackend } from '../support/backends.ts';
import { smallPack } from '../support/files.ts';

const [cpu, gpu] = [cpuBackend(1), await gpuBackend()];
const image = { path: 'any' };

test('the upwind slope is of fifth order', () => {
  const errorAt = (h) => {
    const steps = [-3, -2, -1, 0, 1].map((k) => real((Math.exp((k + 1) * h) - Math.exp(k * h)) / h));
    return Math.abs(valueOf(wenoSlope(steps)) - 1);
  };
  expect(Math.log2(errorAt(0.1) / errorAt(0.05))).toBeCloseTo(5, 0);
});

test('a sphere’s curvature is 2/R', () => {
  const distance = (i) => real(Math.hypot(...[12, 9, 8].map((at, axis) => at + D3Q19.velocities[i][axis])));
  expect(valueOf(curvatureOf(distance)) * 17).toBeCloseTo(2, 2);
});

test.each([[[1, 8, 6]], [[5, 8, 6]]])(
  'the filter levels a spike in %j, keeps the sum, and leaves a slope alone',
  (dimensions) => {
    const [raw, out] = ['raw', 'out'].map((name) => ({
      name,
      type: 'f32',
      components: 1,
      extent: 'cells',
      isReadAtGhosts: true,
    }));
    const around = neighbourhood(D3Q19);
    const { decide, filtered } = extremumFilter(around, raw);
    const passes = [decide, [store(out, filtered)]].map((stores, k) =>
      stage({ region: 'cells' }, `pass${k}`, '', stores),
    );
    const model = {
      name: 'filter',
      lattice: D3Q19,
      state: [],
      tables: { links: around.links },
      start: [stage({ region: 'cells' }, 'share', '', [store(raw, own(raw))]), ...passes],
      step: byParity(() => []),
      actions: {},
      measure: byParity((parity) => sumKernel(parity, '', { out: own(out) })),
    };
    const [nx, ny] = dimensions;
    const slope = (voxel) => Math.floor(voxel / nx) % ny;
    const spike = nx * (3 + 2 * ny);
    return withSolver(
      { backend: cpu },
      model,
      { ...loopedBox(dimensions), looped: [true, false] },
      async (solver) => {
        const filter = async (valueAt) => (
          solver.write(raw, valueAt),
          await solver.start(),
          [...(await solver.readDense(out))]
        );
        const smooth = await filter(slope);
        expect(smooth).toEqual(smooth.map((_, voxel) => slope(voxel)));
        const levelled = await filter((voxel) => slope(voxel) + (voxel === spike ? 5 : 0));
        expect(levelled[spike]).toBe(4);
        expect(total(levelled)).toBeCloseTo(total(smooth) + 5, 4);
      },
    );
  },
);

test.each(['kim-2009', 'chao-2011', 'safi-2014', 'hufnagel-2015'])(
  '%s stirs a bubble alike on both back ends, in a slab',
  async (name) => {
    const preset = presetNamed(name);
    const rise = {
      ...tank(16, 20, 5e-4),
      async run(pair) {
        await placeAt(preset, pair, (_, y, z) => Math.hypot(y - 8.1, z - 9.2) - 5);
        await pair.solver.step(40);
        return [...(await fieldOf(pair, { velocity: 2 }))];
      },
    };
    const fluids = gasAndLiquid(10, [1, 0.1], 0.005);
    const [one, other] = [
      await trial({ backend: cpu }, preset, rise, fluids),
      await trial({ backend: gpu }, preset, rise, fluids),
    ];
    expect(Math.max(...one)).toBeGreaterThan(1e-4);
    expect(Math.max(...one.map((speed, k) => Math.abs(speed - other[k])))).toBeLessThan(1e-6);
  },
);

test.each(FLUID_PRESETS)('the fluids $id choose a model that can carry them', ({ id }) => {
  for (const kind of ['flood', 'relperm']) {
    const study = parseStudy({ kind, image, fluids: { preset: id } });
    const rock = { length: 100, porosity: 0.2, permeability: 0.1, throatRadius: 4 };
    const fluids = findTwoPhaseModel(study.model).chooseFluids(study, rock, { speed: 1e-4, pressureDrop: 1 });
    expect(() => requireRange(study, fluids)).not.toThrow();
    expect(study.fluids).not.toHaveProperty('preset');
  }
});

test('a study’s own keys win over its preset, in a sweep too', () => {
  const base = {
    kind: 'flood',
    fluids: { preset: 'air-water', tensionMnPerM: 50 },
    gravity: { direction: '-z' },
  };
  for (const study of [parseStudy({ ...base, image }), parseStudy({ kind: 'sweep', image, base }).base])
    expect(study).toMatchObject({
      model: 'kim-2009',
      fluids: { tensionMnPerM: 50, secondFluid: 'gas' },
      gravity: { direction: '-z', oilDensityKgPerM3: 1.205 },
    });
  expect(() => parseStudy({ kind: 'flood', image, fluids: { preset: 'helium' } })).toThrow(
    /hydrogen-brine or air-water/,
  );
});

test('a hydrogen flood runs both stages at one rate, and its report gives the trapped gas and the Bond number', async () => {
  const study = {
    kind: 'flood',
    name: 'oil field',
    fluids: { preset: 'hydrogen-brine' },
    gravity: { direction: '-z' },
    capillaryNumber: 0.03,
    poreVolumes: 0.1,
  };
  const result = await runOnMask({ backend: cpu }, smallPack(), study);
  const [drainage, imbibition] = result.stages;
  expect(result.status).toBe('complete');
  expect(drainage.darcyVelocityMPerS).toBeCloseTo((0.03 * 69) / 0.591, 6);
  expect(imbibition.darcyVelocityMPerS).toBeCloseTo(drainage.darcyVelocityMPerS, 6);
  expect(Math.abs(1 - drainage.finalWaterSaturation - drainage.poreVolumesInjected)).toBeLessThan(0.05);
  expect(imbibition.finalWaterSaturation).toBeGreaterThan(drainage.finalWaterSaturation);
  const permeability = result.axes.z.permeabilityMd * 9.869233e-16;
  expect(result.bondNumber / (((1014 - 7.1) * 9.80665 * permeability) / 0.069)).toBeCloseTo(1, 3);

  const report = describeReport({ result, pore: null, phaseMaps: [] });
  expect(JSON.stringify(report.opening)).toContain('gas that a reservoir would trap');
  expect(report.name).toBe('oil field');
  expect(JSON.stringify(report.opening)).toContain('Trapped gas saturation');
  expect(JSON.stringify(report.sections)).toContain('The Bond number');
  expect(JSON.stringify(report.sections)).toContain('Hydrogen and brine');
});

test('a gas starts gently enough that its pressure never falls below the brine’s', async () => {
  const study = {
    kind: 'flood',
    fluids: { preset: 'hydrogen-brine' },
    stages: ['drainage'],
    capillaryNumber: 0.02,
  };
  const { history } = await runOnMask({ backend: cpu }, smallPack(), { ...study, maxStageSteps: 1500 });
  expect(history.length).toBeGreaterThan(5);
  for (const { pressureDropPa } of history.slice(1)) expect(pressureDropPa).toBeGreaterThan(0);
});

test('a gas’s curves say gas, and leave the name of a laboratory’s curve alone', async () => {
  const laboratory = [
    {
      name: 'oil lab',
      quantity: 'krOil',
      points: [
        [0.2, 0.9],
        [0.8, 0.1],
      ],
    },
  ];
  const study = { kind: 'relperm', method: 'quick', fluids: { preset: 'co2-brine' }, laboratory };
  const result = await runOnMask({ backend: cpu }, smallPack(), study);
  const { sections } = describeReport({ result, pore: null, phaseMaps: [] });
  const curves = JSON.stringify(sections.find(({ title }) => title.startsWith('Relative permeability')));
  expect(curves).toContain('kr of gas');
  expect(curves).toContain('Lab: oil lab');
  expect(curves.replaceAll('oil lab', '')).not.toMatch(/\boil\b/i);
});

test('a gas flood warns when its densities no longer match its inertia', () => {
  const warningsAt = (gravity) =>
    densityWarnings(
      parseStudy({ kind: 'flood', image: { path: 'a.tif' }, fluids: { preset: 'co2-brine' }, gravity }),
    );
  expect(warningsAt({})).toEqual([]);
  expect(warningsAt({ oilDensityKgPerM3: 507 })).toEqual([
    expect.stringMatching(/is 0\.379 of .* it is 0\.5\./),
  ]);
});

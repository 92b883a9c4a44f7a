import { describe, expect, test } from 'vitest';
import { ductPermeability } from '../../src-shared/validation/cases/permeability.ts';
import { maskOf } from '../../src-shared/validation/shapes.ts';
import { runOnMask } from '../../src-shared/validation/study.ts';
import { cpuBackend } from '../support/backends.ts';
import { smallPack } from '../support/files.ts';

const backend = cpuBackend();
const flood = (mask, settings) => runOnMask({ backend }, mask, { kind: 'flood', ...settings });

describe('drainage and imbibition of a grain pack', async () => {
  const mask = smallPack([26, 26, 36], { grainRadius: 8, porosity: 0.5 });
  const fluids = { viscosityRatio: 2, tensionMnPerM: 25, waterViscosityMPaS: 0.8 };
  const result = await flood(mask, { capillaryNumber: 5e-3, poreVolumes: 1.5, fluids });
  const rows = [0, 1].map((index) => result.history.filter(({ stageIndex }) => stageIndex === index));

  test.each([0, 1])('stage %i: before breakthrough the saturation follows the injected volume', (index) => {
    const before = rows[index].filter(({ brokenThrough }) => !brokenThrough);
    expect(before.at(-1).poreVolumesInjected).toBeGreaterThan(0.2);
    for (const row of before) {
      const change = Math.abs(row.waterSaturation - before[0].waterSaturation);
      expect(Math.abs(change - row.poreVolumesInjected)).toBeLessThan(0.05);
    }
  });

  test('a stage injects its pore volumes, and no more', () => {
    expect(result.stages[0].poreVolumesInjected).toBeCloseTo(1.5, 2);
    expect(Math.max(...result.history.map((row) => row.poreVolumesInjected))).toBeLessThanOrEqual(1.5);
  });

  test('the Darcy velocity is Ca σ / μ, with the viscosity of the injected fluid', () => {
    expect(result.stages[0].darcyVelocityMPerS).toBeCloseTo((5e-3 * 0.025) / 1.6e-3, 10);
    expect(result.stages[1].darcyVelocityMPerS).toBeCloseTo((5e-3 * 0.025) / 0.8e-3, 10);
  });

  test('time, flow rates and volumes are consistent in SI units', () => {
    const rate = result.stages[0].darcyVelocityMPerS * (26 * 5e-6) ** 2;
    const last = rows[0].at(-1);
    expect((rate * last.timeS) / result.poreVolumeM3).toBeCloseTo(1.5, 1);
    expect((last.waterFlowRateM3PerS + last.oilFlowRateM3PerS) / rate).toBeCloseTo(1, 1);
  });

  test.each([
    [0, 'waterFlowRateM3PerS'],
    [1, 'oilFlowRateM3PerS'],
  ])('stage %i: what is produced of the displaced fluid is the change in saturation', (index, rate) => {
    const stage = rows[index];
    const produced = stage
      .slice(1)
      .reduce((sum, row, k) => sum + row[rate] * (row.timeS - stage[k].timeS), 0);
    const change = Math.abs(stage.at(-1).waterSaturation - stage[0].waterSaturation);
    expect(Math.abs(produced / result.poreVolumeM3 - change)).toBeLessThan(0.05);
  });

  test('the oil front reaches the outlet at breakthrough, and no oil comes out before', () => {
    const arrival = rows[0].findIndex(({ brokenThrough }) => brokenThrough);
    expect(rows[0][arrival].frontPositionUm).toBe(36 * 5);
    expect(rows[0][arrival >> 1].frontPositionUm).toBeLessThan(36 * 5);
    expect(rows[0][arrival >> 1].oilFlowRateM3PerS).toBe(0);
  });
});

test('at 90° and equal viscosities, the pressure drop along a duct is the single-phase one', async () => {
  const mask = maskOf([12, 12, 96], (x, y) => x > 1 && x < 11 && y > 1 && y < 11);
  const result = await flood(mask, {
    stages: ['imbibition'],
    fluids: { contactAngleDeg: 90 },
    capillaryNumber: 0.02,
    poreVolumes: 2,
  });
  const permeabilityM2 = ductPermeability(10, 10) * (100 / 144) * 25e-12;
  const darcy = (0.02 * 0.03 * 96 * 5e-6) / permeabilityM2;
  expect(result.stages[0].initialWaterSaturation).toBe(0);
  expect(Math.abs(result.stages[0].finalPressureDropPa / darcy - 1)).toBeLessThan(0.1);
});

test('throats a voxel or two wide dissolve oil, and the result says so', async () => {
  const mask = smallPack([20, 20, 30], { grainRadius: 3 });
  const { warnings } = await flood(mask, { stages: ['drainage'], capillaryNumber: 5e-3, poreVolumes: 0.8 });
  expect(warnings.join()).toMatch(/strayed from the injected volume by 0\.\d+/);
});

test('water breaks through an oil-filled box only when it has crossed it', async () => {
  const { stages, history, warnings } = await flood(maskOf([8, 8, 12]), { capillaryNumber: 1e-2 });
  expect(stages[1].breakthrough.poreVolumesInjected).toBeGreaterThan(0.7);
  expect(history.at(-1).oilFlowRateM3PerS).toBe(0);
  expect(warnings.join()).toMatch(/losses at its two ends/);
});

test('a stage stops once its saturation is steady', async () => {
  const mask = maskOf([1, 14, 24], (_, y) => y > 1 && y < 13);
  const result = await flood(mask, {
    sides: 'looped',
    stages: ['imbibition'],
    capillaryNumber: 3e-3,
    poreVolumes: 10,
  });
  expect(result.stages[0]).toMatchObject({ endedBy: 'steady', finalWaterSaturation: 1 });
  expect(result.stages[0].poreVolumesInjected).toBeLessThan(2);
});

test.each([
  [2, true],
  [7, false],
])('a tube of radius %i: warned of narrow throats is %s', async (radius, isWarned) => {
  const mask = maskOf([16, 16, 8], (x, y) => Math.hypot(x - 8, y - 8) < radius);
  const { warnings } = await flood(mask, { stages: ['drainage'], poreVolumes: 0.01 });
  expect(warnings.some((text) => /too narrow for the interface/.test(text))).toBe(isWarned);
});

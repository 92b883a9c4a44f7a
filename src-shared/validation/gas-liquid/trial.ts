/** Set-ups that the four gas-liquid presets share. The liquid is the water, and the gas the oil. */
import { HYSING_CASE, HYSING_REFERENCE, scoreBubble } from '../../bubble/benchmark.ts';
import { runFixture } from '../../carried/calibrate.ts';
import { calibrationOf } from '../../carried/model.ts';
import type { CarriedFluids, CarriedPair } from '../../carried/pair.ts';
import { latticeBubble } from '../../gas-liquid/bubble.ts';
import { GAS_LIQUID_PRESETS } from '../../gas-liquid/presets.ts';
import type { GasLiquidPreset } from '../../gas-liquid/presets.ts';
import { placeAt, tank } from '../../gas-liquid/tank.ts';
import { clamp, total } from '../../numbers.ts';
import type { Compute } from '../../solver/compute.ts';
import { within } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';
import { fieldOf, restingDrop } from '../fixtures.ts';
import type { Drop, Fixture } from '../fixtures.ts';
import { namedIn } from '../named.ts';
import { overlapOf } from '../waves.ts';

export const presetNamed = namedIn(GAS_LIQUID_PRESETS);

/** `changes` are to the kernels' own parameters. */
export function trial<Found>(
  compute: Compute,
  preset: GasLiquidPreset,
  fixture: Fixture<Found, CarriedPair>,
  fluids: Partial<CarriedFluids>,
  changes: Record<string, number> = {},
): Promise<Found> {
  const settings = (given: CarriedFluids): Record<string, number> => ({
    ...preset.settings?.(given),
    ...changes,
  });
  return runFixture(compute, { ...preset, settings }, calibrationOf(preset), fixture, fluids);
}

/** The viscosities are dynamic, and the gas's density is 1. */
export const gasAndLiquid = (
  density: number,
  [waterViscosity, oilViscosity]: [liquid: number, gas: number],
  tension: number,
): Partial<CarriedFluids> => ({ densityRatio: 1 / density, waterViscosity, oilViscosity, tension });

export const restingBubble = (
  preset: GasLiquidPreset,
  side: number,
  radius: number,
  steps: number,
  isSphere = false,
): Fixture<Drop, CarriedPair> =>
  restingDrop<CarriedPair>(
    side,
    radius,
    steps,
    isSphere,
    async (pair, depth) => {
      await placeAt(preset, pair, (...at) => -depth(...at));
      await pair.solver.step(steps);
    },
    'oil',
  );

/** The gas's mean speed upward. */
export async function gasSpeedIn(pair: CarriedPair): Promise<number> {
  const shares = [...(await fieldOf(pair, 'phase'))].map((phi) => clamp(0.5 - phi, 0, 1));
  const speeds = await fieldOf(pair, { velocity: 2 });
  return total(shares.map((share, voxel) => share * speeds[voxel])) / total(shares);
}

const WAVE_READINGS = 200;

/** The height of a wave one box long, over its first, at even intervals. */
export function capillaryWave(
  preset: GasLiquidPreset,
  [width, height]: [number, number],
  steps: number,
): Fixture<{ every: number; heights: number[] }, CarriedPair> {
  const shape = (y: number): number => Math.cos((2 * Math.PI * y) / width);
  return {
    ...tank(width, height),
    async run(pair) {
      await placeAt(preset, pair, (_, y, z) => height / 2 + shape(y) - z);
      const every = Math.round(steps / WAVE_READINGS);
      const heights: number[] = [];
      while (heights.length < WAVE_READINGS) {
        heights.push(await overlapOf(pair, 'phase', (voxel) => shape((voxel % width) + 0.5)));
        await pair.solver.step(every);
      }
      return { every, heights: heights.map((value) => value / heights[0]) };
    },
  };
}

export function risingBubble(preset: GasLiquidPreset, cells: number, tolerance: number): Experiment {
  const name = `${preset.name}, rising bubble at 1/h = ${cells}`;
  return {
    paper: preset.paper,
    reference: 'Hysing 2012, Table 6',
    long: true,
    checks: [
      within(tolerance, HYSING_REFERENCE.leastCircularity, `${name}: least circularity`),
      within(tolerance, HYSING_REFERENCE.peakVelocity, `${name}: peak rise velocity`),
      within(tolerance, HYSING_REFERENCE.finalHeight, `${name}: final height`),
    ],
    async measure(compute) {
      const score = await scoreBubble(latticeBubble(preset), HYSING_CASE, cells, compute);
      return [score.leastCircularity, score.peakVelocity, score.finalHeight];
    },
  };
}

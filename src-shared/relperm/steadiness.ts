/** Whether a point's readings have settled, and on what. */
import type { PointState } from '../checkpoints/state.ts';
import { mean, standardDeviation } from '../numbers.ts';
import type { Fluid } from '../two-phase/model.ts';

type Reading = PointState['readings'][number];

/** A point counts from when its saturation last came this near to the target. */
export const SATURATION_TOLERANCE = 0.01;

/** Spurious currents and diffusion through interfaces carry about this much kr. */
export const RESOLUTION = 0.002;

/** Below this kr, drift is judged against it and not against the value. */
const SMALL = 0.1;

const LEAST_READINGS = 18;

export const KR_OF = { water: 'krWater', oil: 'krOil' } as const;

export function sinceArrival(readings: Reading[], target: number): Reading[] {
  return readings.slice(
    1 + readings.findLastIndex((one) => Math.abs(one.waterSaturation - target) > SATURATION_TOLERANCE),
  );
}

/** The readings that a point's values are the mean of. */
export function lastThird(readings: Reading[]): Reading[] {
  return readings.slice(-Math.ceil(readings.length / 3));
}

/** Each kr's mean over the last third must match that over the third before, and so must that third's two halves. */
export function isSteady(readings: Reading[], tolerance: number): boolean {
  if (readings.length < LEAST_READINGS) return false;
  const third = Math.floor(readings.length / 3);
  return Object.values(KR_OF).every((key) =>
    [third, third >> 1].every((count) => {
      const values = readings.slice(-2 * count).map((reading) => reading[key]);
      const [earlier, later] = [mean(values.slice(0, count)), mean(values.slice(count))];
      return Math.abs(later - earlier) <= tolerance * Math.max(later, SMALL);
    }),
  );
}

export interface Estimate {
  kr: number;
  error: number;
  isBelowResolution: boolean;
}

/** A fluid that does not span the sample can flow only as moving drops, so a flow within its scatter is none. */
export function estimate(window: Reading[], fluid: Fluid, spans: boolean): Estimate {
  const values = window.map((reading) => reading[KR_OF[fluid]]);
  const [kr, error] = [mean(values), standardDeviation(values)];
  const isBelowResolution = kr < Math.max(RESOLUTION, (2 * error) / Math.sqrt(values.length));
  return { kr: isBelowResolution && !spans ? 0 : Math.max(0, kr), error, isBelowResolution };
}

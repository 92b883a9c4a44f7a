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

/** Flow that comes in bursts is steady once its mean moves by less than this share of its scatter. */
const DRIFT_PER_SCATTER = 0.5;
const LEAST_SWINGS = 4;

/** The scatter of values that swing about their mean several times; otherwise 0. */
function swingOf(values: number[]): number {
  const [middle, scatter] = [mean(values), standardDeviation(values)];
  const sides = values
    .filter((value) => Math.abs(value - middle) > scatter / 2)
    .map((value) => value > middle);
  const turns = sides.filter((side, k) => k > 0 && side !== sides[k - 1]).length;
  return turns >= 2 * LEAST_SWINGS ? scatter : 0;
}

/** Each kr's mean over the last third must match that over the third before, and so must that third's two halves. */
export function isSteady(readings: Reading[], tolerance: number): boolean {
  if (readings.length < LEAST_READINGS) return false;
  const third = Math.floor(readings.length / 3);
  return Object.values(KR_OF).every((key) => {
    const values = readings.slice(-2 * third).map((reading) => reading[key]);
    const swing = Math.min(swingOf(values), standardDeviation(values.slice(third)));
    return [third, third >> 1].every((count) => {
      const [earlier, later] = [mean(values.slice(-2 * count, -count)), mean(values.slice(-count))];
      return (
        Math.abs(later - earlier) <= Math.max(tolerance * Math.max(later, SMALL), DRIFT_PER_SCATTER * swing)
      );
    });
  });
}

export interface Estimate {
  kr: number;
  error: number;
  isBelowResolution: boolean;
}

/**
 * Flow crosses the diffuse interface of a trapped drop, and reads as a flow of the drop. Moving drops keep pace with
 * the fluid around them, so those that seem to go at under this share of its speed cannot be told from trapped ones.
 */
const LEAST_DROP_PACE = 0.25;

/** `viscosities` may be in any unit. */
export function estimate(
  window: Reading[],
  fluid: Fluid,
  spans: boolean,
  viscosities: Record<Fluid, number>,
): Estimate {
  const krOf = (one: Fluid): number[] => window.map((reading) => reading[KR_OF[one]]);
  const [kr, scatter] = [mean(krOf(fluid)), standardDeviation(krOf(fluid))];
  const water = mean(window.map(({ waterSaturation }) => waterSaturation));
  const flow = mean(krOf('water')) / viscosities.water + mean(krOf('oil')) / viscosities.oil;
  // Where the two fluids block each other, all that flows has crossed an interface.
  const pace = Math.max(flow, LEAST_DROP_PACE / Math.max(viscosities.water, viscosities.oil));
  const isTrapped =
    !spans && kr / viscosities[fluid] <= LEAST_DROP_PACE * pace * (fluid === 'water' ? water : 1 - water);
  if (isTrapped || kr <= 0) return { kr: 0, error: Math.hypot(kr, scatter), isBelowResolution: true };
  return {
    kr,
    error: scatter,
    isBelowResolution: kr < Math.max(RESOLUTION, (2 * scatter) / Math.sqrt(window.length)),
  };
}

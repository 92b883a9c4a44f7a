import { mean, spread } from '../numbers.ts';

/** With fewer readings than this, a trend cannot be told. */
const LEAST_READINGS = 9;

/** FP32 noise in k, below which the ratio of two changes means nothing. */
const NOISE = 3e-6;

/**
 * On rocks and packs, k is off by a tenth of the difference between the planes' flow rates or less, when that
 * difference is what remains.
 */
const IMBALANCE_SHARE = 1 / 8;

/**
 * The relative distance of the last reading from the limit, or null while that cannot be told.
 *
 * The change over the last quarter of the run, against the quarter before, gives a geometric series for what is
 * still to come. That is doubled, since slower modes hide behind faster ones. A turning point looks like a limit,
 * so after one the whole last half must be flat. And the flow must be equal through all planes.
 *
 * @param readings of k, equally spaced in time
 * @param planeFlows the flow rate through each plane at the last reading
 */
export function distanceToLimit(
  readings: number[],
  planeFlows: number[],
  imbalanceShare = IMBALANCE_SHARE,
): number | null {
  const latest = readings[readings.length - 1];
  if (readings.length < LEAST_READINGS || !(latest > 0)) return null;
  const quarter = Math.floor(readings.length / 4);
  const recent = spread(readings.slice(-quarter - 1)) / latest;
  const ratio = recent / (spread(readings.slice(-2 * quarter - 1, -quarter)) / latest);
  if (recent > NOISE && !(ratio < 1)) return null;
  const hasTurned = Math.abs(latest - readings[readings.length - 1 - quarter]) / latest < 0.99 * recent;
  const series = recent > NOISE ? recent * Math.max(1, (2 * ratio) / (1 - ratio)) : recent;
  const toCome = Math.max(series, hasTurned ? spread(readings.slice(-2 * quarter - 1)) / latest : 0);
  return Math.max(toCome, (imbalanceShare * spread(planeFlows)) / mean(planeFlows));
}

/** How much longer it should take, if the error goes on falling at its mean rate so far. */
export function timeLeft(soFar: number, error: number | null, tolerance: number): number | null {
  if (error === null || error >= 0.5) return null;
  return Math.max(0, soFar * (Math.log(tolerance) / Math.log(error) - 1));
}

import { spread } from '../numbers.ts';

/** A creep this far below the tolerance is noise. */
const NOISE_SHARE = 1 / 20;

/**
 * Whether saturations, equally spaced in time, have come to rest. The change over the last quarter, against that
 * over the quarter before, gives a geometric series for what is to come. So a slow, even creep is not rest.
 */
export function isAtRest(saturations: number[], tolerance: number): boolean {
  const quarter = Math.floor(saturations.length / 4);
  if (quarter < 2) return false;
  const recent = spread(saturations.slice(-quarter - 1));
  const ratio = recent / spread(saturations.slice(-2 * quarter - 1, -quarter));
  return recent < NOISE_SHARE * tolerance || (ratio < 1 && recent / (1 - ratio) < tolerance);
}

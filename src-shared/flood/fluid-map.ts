/** Which fluid is where in the sample, and what is joined to what. Maps hold `PHASE_LABELS`, with the flow along z. */
import { countOf, floodFromPlane } from '../geometry/connectivity.ts';
import type { SpanningPores } from '../geometry/connectivity.ts';
import { PHASE_LABELS } from '../results/result.ts';
import type { StageName } from '../studies/schema.ts';

const JOINED = 255;

/**
 * How many planes the injected fluid has come: to the last in which fluid joined to the inlet has newly taken
 * more than `share` of what the other fluid held.
 */
export function frontDepth(
  pores: SpanningPores,
  start: Uint8Array,
  now: Uint8Array,
  injected: number,
  share: number,
): number {
  const [nx, ny, nz] = pores.dimensions;
  const marks = now.slice();
  floodFromPlane(pores, marks, 0, injected, JOINED);
  for (let z = nz - 1; z >= 0; z--) {
    let [taken, all] = [0, 0];
    for (let voxel = z * nx * ny; voxel < (z + 1) * nx * ny; voxel++) {
      if (!pores.pore[voxel] || start[voxel] === injected) continue;
      all++;
      if (marks[voxel] === JOINED) taken++;
    }
    if (taken > share * all) return z + 1;
  }
  return 0;
}

/** The share of the oil that has no path to the outlet, nor to an inlet that brings oil. */
export function trappedShare(pores: SpanningPores, map: Uint8Array, stage: StageName): number {
  const marks = map.slice();
  floodFromPlane(pores, marks, pores.dimensions[2] - 1, PHASE_LABELS.oil, JOINED);
  if (stage === 'drainage') floodFromPlane(pores, marks, 0, PHASE_LABELS.oil, JOINED);
  return countOf(marks, PHASE_LABELS.oil) / Math.max(1, countOf(map, PHASE_LABELS.oil));
}

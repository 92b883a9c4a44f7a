/** A Haines jump: one pore fills faster than the inlet supplies, other menisci retreat, and the pressure falls. */
import type { Box } from '../geometry/connectivity.ts';
import { changeOf, LEAST_VOXELS, patchesOf } from './change.ts';

/** The pore must draw a third or more of its fluid from elsewhere than the inlet. */
const LEAST_RATE_OVER_SUPPLY = 1.5;

export interface Reading {
  step: number;
  injectedVoxels: number;
  pressureDropPa: number;
}

/** A pore that has been filling fast, which may yet prove to be a jump. */
export interface Rush {
  from: Reading;
  /** A voxel that it took most recently. */
  voxel: number;
  lowestPressureDropPa: number;
}

/** The patch that took more than the inlet brought between two readings, if there is one. */
export function rushingPatch(box: Box, gained: number[], from: Reading, to: Reading): number[] | null {
  const supply = Math.max(0, to.injectedVoxels - from.injectedVoxels);
  if (gained.length <= LEAST_RATE_OVER_SUPPLY * supply) return null;
  const [largest] = patchesOf(box, gained);
  return largest.length > LEAST_RATE_OVER_SUPPLY * supply ? largest : null;
}

/** What a rush has filled since its start, and how many voxels the fluid has given up meanwhile. */
export function extentOf(
  box: Box,
  { voxel }: Rush,
  start: Uint8Array,
  now: Uint8Array,
  fluid: number,
): { filled: number[]; retreat: number } {
  const { gained, lost } = changeOf(start, now, fluid);
  return {
    filled: patchesOf(box, gained).find((patch) => patch.includes(voxel)) ?? [],
    retreat: lost.length,
  };
}

export function isJump(rush: Rush, { filled, retreat }: ReturnType<typeof extentOf>): boolean {
  return (
    filled.length >= LEAST_VOXELS &&
    retreat >= LEAST_VOXELS &&
    rush.lowestPressureDropPa < rush.from.pressureDropPa
  );
}

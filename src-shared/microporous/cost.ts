/** What a solve with microporous voxels takes. */
import { singlePhaseSeepage } from '../../shaders/models/single-phase-seepage.ts';
import { countOf } from '../geometry/connectivity.ts';
import { memoryFor } from '../studies/memory.ts';
import { STEPS_PER_ROUND } from './coupled-flow.ts';
import type { GreyPores } from './medium.ts';

/** The network at all its levels, with its vectors, and the copy that is made while it is coarsened. */
const BYTES_PER_NODE = 240;

/** Node numbers, bodies, and the maps of open and microporous voxels. */
const BYTES_PER_VOXEL = 13;

/** The network removes the slow spread of pressure, so the count hardly depends on the sample's length. */
export const TYPICAL_GREY_STEPS = 12 * STEPS_PER_ROUND;

/** One node's part in a round, in the time of a CPU's cell updates. */
const UPDATES_PER_NODE = 50;

const openCount = ({ count, grey }: GreyPores): number => count - (grey.length - countOf(grey, 0));

export function greyMemory(pores: GreyPores, refine: number): number {
  const voxels = pores.pore.length;
  const own = pores.count * BYTES_PER_NODE + voxels * BYTES_PER_VOXEL;
  return refine ** 3 * (memoryFor(singlePhaseSeepage, openCount(pores), voxels) + own);
}

/** The cells of a plain solve whose steps would take as long. */
export function equivalentCells(pores: GreyPores): number {
  return openCount(pores) + (pores.count * UPDATES_PER_NODE) / STEPS_PER_ROUND;
}

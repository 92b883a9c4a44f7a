/** What a laboratory would read off a core holder, in lattice units. */
import { clamp, total } from '../numbers.ts';
import type { Planes } from '../solver/routines.ts';
import type { FreeEnergySolver } from '../two-phase/free-energy.ts';
import type { Core } from './core.ts';

export interface Gauges {
  step: number;
  /** The volume that the end walls have moved in this stage. */
  pumped: number;
  /** False once any cell has left the range in which the model means anything. */
  isSound: boolean;
  waterSaturation: number;
  pressureDrop: number;
  outletPressure: number;
  /** The volume that compression has stored in each buffer. */
  inletStored: number;
  outletStored: number;
  /** Σφ from the inlet's far wall to the sample's outlet face. */
  upstreamPhase: number;
  /** The cells that each fluid holds in the sample's last plane. */
  atOutlet: { water: number; oil: number };
}

/** Pressure is read at least this far from the sample, clear of its wetting layer and of the menisci on its face. */
export const TAP_CLEARANCE = 2;

export async function readGauges(solver: FreeEnergySolver, core: Core, pumped = 0): Promise<Gauges> {
  const sums = await solver.measure();
  const over = (values: number[], planes: Planes): number => total(values.slice(...planes));
  const pressure = (planes: Planes): number =>
    over(sums.bulkPressure, planes) / over(sums.bulkWeight, planes);
  const { inlet, sample, outlet } = core;
  const outletPressure = pressure([outlet[0] + TAP_CLEARANCE, outlet[1]]);
  const last = sample[1] - 1;
  return {
    step: solver.steps,
    pumped,
    isSound: total(sums.soundCells) === solver.lattice.cellCount,
    waterSaturation: clamp(over(sums.water, sample) / core.pores.count, 0, 1),
    pressureDrop: pressure([0, inlet[1] - TAP_CLEARANCE]) - outletPressure,
    outletPressure,
    inletStored: over(sums.density, inlet),
    outletStored: over(sums.density, outlet),
    upstreamPhase: over(sums.phase, [0, sample[1]]),
    atOutlet: { water: sums.water[last], oil: solver.lattice.cellsInPlane[last] - sums.water[last] },
  };
}

/** What has crossed the sample's inlet face between two readings. */
export function injectedBetween(before: Gauges, after: Gauges): number {
  return after.pumped - before.pumped - (after.inletStored - before.inletStored);
}

/**
 * The volumes that have left by the sample's outlet face between two readings. They come from the conservation
 * of mass and of φ, since the spurious currents of menisci on the face can exceed the flow itself.
 */
export function producedBetween(
  before: Gauges,
  after: Gauges,
  injectedPhase: number,
): { water: number; oil: number } {
  const pumped = after.pumped - before.pumped;
  const volume = pumped + after.outletStored - before.outletStored;
  const phase = pumped * injectedPhase - (after.upstreamPhase - before.upstreamPhase);
  // A fluid that is not at the face cannot flow through it, though a little may pass dissolved in the other.
  const isAbsent = (fluid: 'water' | 'oil'): boolean => before.atOutlet[fluid] + after.atOutlet[fluid] < 0.5;
  const oil = isAbsent('oil') ? 0 : isAbsent('water') ? volume : (volume - phase) / 2;
  return { water: volume - oil, oil };
}

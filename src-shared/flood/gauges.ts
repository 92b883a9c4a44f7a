/** What a laboratory would read off a core holder, in lattice units. */
import { clamp, total } from '../numbers.ts';
import type { Planes } from '../solver/routines.ts';
import type { FreeEnergySolver } from '../two-phase/free-energy.ts';
import type { Core } from './core.ts';

export interface Gauges {
  step: number;
  /** False once any cell has left the range in which the model means anything. */
  isSound: boolean;
  waterSaturation: number;
  pressureDrop: number;
  /** The volume that compression has stored in each buffer. */
  inletStored: number;
  outletStored: number;
  outletOil: number;
  /** Of the fluid that the far wall is taking away. */
  exitOilShare: number;
}

/** Pressure is read at least this far from the sample, clear of its wetting layer and of the menisci on its face. */
const TAP_CLEARANCE = 2;

export async function readGauges(solver: FreeEnergySolver, core: Core): Promise<Gauges> {
  const sums = await solver.measure();
  const over = (values: number[], planes: Planes): number => total(values.slice(...planes));
  const pressure = (planes: Planes): number =>
    over(sums.bulkPressure, planes) / over(sums.bulkWeight, planes);
  const { inlet, sample, outlet, area } = core;
  return {
    step: solver.steps,
    isSound: total(sums.soundCells) === solver.lattice.cellCount,
    waterSaturation: clamp(over(sums.water, sample) / core.pores.count, 0, 1),
    pressureDrop: pressure([0, inlet[1] - TAP_CLEARANCE]) - pressure([outlet[0] + TAP_CLEARANCE, outlet[1]]),
    inletStored: over(sums.density, inlet),
    outletStored: over(sums.density, outlet),
    outletOil: area * (outlet[1] - outlet[0]) - over(sums.water, outlet),
    exitOilShare: 1 - sums.water[outlet[1] - 1] / area,
  };
}

/** What has crossed the sample's inlet face between two readings, with the pumps at `rate`. */
export function injectedBetween(before: Gauges, after: Gauges, rate: number): number {
  return rate * (after.step - before.step) - (after.inletStored - before.inletStored);
}

/**
 * The mean flow rates through the sample's outlet face between two readings. They come from the balance of the
 * outlet buffer, since the spurious currents of menisci on the face can exceed the flow itself.
 */
export function productionBetween(
  before: Gauges,
  after: Gauges,
  rate: number,
): { water: number; oil: number } {
  const steps = after.step - before.step;
  if (steps === 0) return { water: 0, oil: 0 };
  const stored = (after.outletStored - before.outletStored) / steps;
  const oilShare = (before.exitOilShare + after.exitOilShare) / 2;
  const oil = (rate + stored) * oilShare + (after.outletOil - before.outletOil) / steps;
  return { water: rate + stored - oil, oil };
}

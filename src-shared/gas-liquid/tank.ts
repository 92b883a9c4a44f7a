/** Gas and liquid on a lattice one cell thick. */
import type { CarriedPair } from '../carried/pair.ts';
import type { Vessel } from '../two-phase/model.ts';
import { atVoxel, maskOf } from '../validation/shapes.ts';
import type { AtCentre } from '../validation/shapes.ts';
import type { GasLiquidPreset } from './presets.ts';

/** A closed box, with looped sides and gravity along −z. */
export const tank = (width: number, height: number, buoyancy?: number): Vessel => ({
  domain: { ...maskOf([1, width, height]), looped: [true, true], ends: 'walls' },
  ends: 'moving',
  ...(buoyancy && { buoyancy: [0, 0, buoyancy] }),
});

/** Starts from an interface in its own profile. `depth` is into the liquid. */
export function placeAt(
  { scheme }: GasLiquidPreset,
  pair: CarriedPair,
  depth: AtCentre<number>,
): Promise<void> {
  const { dimensions } = pair.solver.lattice.scanner.domain;
  return pair.placePhase(atVoxel(dimensions, (...at) => Math.tanh(scheme.marker.sharpness * depth(...at))));
}

import { fluidsFor, runFixture } from '../../carried/calibrate.ts';
import { calibrationOf } from '../../carried/model.ts';
import type { CarriedFluids, CarriedPair } from '../../carried/pair.ts';
import { CARRIED_PRESETS } from '../../carried/presets.ts';
import type { CarriedPreset } from '../../carried/presets.ts';
import type { Compute } from '../../solver/compute.ts';
import type { Fixture } from '../fixtures.ts';
import { namedIn } from '../named.ts';
import type { Subject } from '../promises.ts';

export const carriedNamed = namedIn(CARRIED_PRESETS);

export function trial<Found>(
  compute: Compute,
  name: string,
  fixture: Fixture<Found, CarriedPair>,
  fluids?: Partial<CarriedFluids>,
): Promise<Found> {
  const preset = carriedNamed(name);
  return runFixture(compute, preset, calibrationOf(preset), fixture, fluids);
}

/** Water of this density in oil of density 1, at one kinematic viscosity. */
export const denserWater = (density: number, viscosity: number): Partial<CarriedFluids> => ({
  densityRatio: 1 / density,
  waterViscosity: density * viscosity,
  oilViscosity: viscosity,
});

/** With the lattice fluids that a study would choose. */
export const subjectOf = (preset: CarriedPreset): Subject => ({
  ...preset,
  fluids: { ...fluidsFor(preset, 90), interfaceWidth: 1, mobility: preset.mobility },
  fluidsFor: (angleDeg) => fluidsFor(preset, angleDeg),
});

/** The small runs from which a preset learns its tension and its contact angles. */
import { mean, rounded } from '../numbers.ts';
import type { Compute } from '../solver/compute.ts';
import { drop, flatSlab, runFixture, slugInSlit } from './fixtures.ts';
import { fluidAt, withVessel } from './fluid.ts';
import { isothermOf, spinodalsOf } from './maxwell.ts';
import type { Saturated } from './maxwell.ts';
import { PRESETS, rockSubstance } from './presets.ts';
import type { PresetName } from './presets.ts';

/** Of a preset's fluid for rock, in lattice units. */
export interface Calibration extends Saturated {
  thickness: number;
  tension: number;
  /** How far the vapour's pressure falls, for a unit of capillary pressure. */
  vapourShare: number;
  /** At which the liquid is stretched to its spinodal, in 1/voxel. */
  burstCurvature: number;
  /** [contact angle, affinity], by rising angle. */
  angles: number[][];
}

export async function calibrate(compute: Compute, name: PresetName): Promise<Calibration> {
  const { reducedTemperature, affinities } = PRESETS[name].inRock;
  const substance = rockSubstance(name);
  const guess = fluidAt(substance, reducedTemperature);
  const slab = await runFixture(compute, guess, flatSlab);
  if (!slab?.converged) throw new Error(`The fluid of ${name} does not come to rest.`);
  const fluid = { ...guess, ...slab };

  // What curvature does to the tension cancels between a drop and a bubble.
  const inDrop = await runFixture(compute, fluid, drop(56, 15, 2000));
  const inBubble = await runFixture(compute, fluid, drop(56, -15, 2000));
  const tension = mean([inDrop.tension, inBubble.tension]);

  const slug = slugInSlit(24, 3000);
  const angles: number[][] = [];
  await withVessel(compute, substance.model(), slug.domain, async (vessel) => {
    for (const affinity of affinities)
      angles.unshift([rounded(await slug.run(vessel, { ...fluid, affinity }), 4), affinity]);
  });

  const pressureAt = isothermOf(substance.equation, reducedTemperature);
  const [, stretched] = spinodalsOf(substance.equation, pressureAt);
  return {
    liquid: rounded(slab.liquid, 6),
    vapour: rounded(slab.vapour, 6),
    pressure: rounded(slab.pressure, 6),
    thickness: rounded(slab.thickness, 3),
    tension: rounded(tension, 4),
    vapourShare: rounded(
      (inDrop.vapourPressure - inBubble.vapourPressure) / (inDrop.jump + inBubble.jump),
      3,
    ),
    burstCurvature: rounded((slab.pressure - pressureAt(stretched)) / tension, 3),
    angles,
  };
}

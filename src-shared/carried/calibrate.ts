/** The small runs from which a preset learns its profile and its contact angles. */
import { clamp, mean, radians, rounded, total } from '../numbers.ts';
import type { Compute } from '../solver/compute.ts';
import { rawAngles } from '../two-phase/angle-table.ts';
import type { AngleTable } from '../two-phase/angle-table.ts';
import { angleTrials } from '../two-phase/angle-trials.ts';
import {
  fieldOf,
  loopedBox,
  restingDrop,
  slugInSlit,
  slugOnSlope,
  slugOnStairs,
  thicknessOf,
} from '../validation/fixtures.ts';
import type { Fixture } from '../validation/fixtures.ts';
import { withCarried } from './pair.ts';
import type { CarriedFluids, CarriedPair, Named } from './pair.ts';
import type { Calibration, CarriedPreset } from './presets.ts';
import { traitsOf } from './scheme.ts';

const USUAL_FLUIDS: CarriedFluids = {
  tension: 0.0117,
  waterViscosity: 0.1,
  oilViscosity: 0.1,
  contactAngleDeg: 90,
};

/**
 * How many times the usual ν/σ a contact angle needs. Spurious currents in a thin wedge of fluid grow with σ/ν, and at
 * the usual value would turn 30° into 38°.
 */
export const thickerFor = ({ isSmooth }: CarriedPreset, angleDeg: number): number =>
  isSmooth ? clamp(1.75 / Math.abs(Math.tan(radians(angleDeg))) ** 1.5, 1, 4) : 1;

/** What a study with this angle would choose, unless its flow is fast. */
export function fluidsFor(preset: CarriedPreset, contactAngleDeg: number): CarriedFluids {
  const viscosity = thickerFor(preset, contactAngleDeg) / 60;
  return { ...USUAL_FLUIDS, waterViscosity: viscosity, oilViscosity: viscosity, contactAngleDeg };
}

export function runFixture<Found>(
  compute: Compute,
  preset: Named,
  calibration: Calibration,
  { run, ...vessel }: Fixture<Found, CarriedPair>,
  fluids: Partial<CarriedFluids> = {},
): Promise<Found> {
  return withCarried(
    compute,
    { preset, calibration, vessel: { ends: 'moving', ...vessel }, fluids: { ...USUAL_FLUIDS, ...fluids } },
    run,
  );
}

const SLAB = 48;

/** φ across two flat interfaces, with water in the first half. */
const flatProfile: Fixture<number[], CarriedPair> = {
  domain: loopedBox([1, SLAB, 1]),
  async run(pair) {
    await pair.placePhase((y) =>
      Math.tanh((SLAB / 4 - Math.abs(((y + SLAB / 4 + 0.5) % SLAB) - SLAB / 2)) / 1.5),
    );
    await pair.solver.step(20_000);
    return [...(await fieldOf(pair, 'phase'))];
  },
};

/** Maxwell's construction gives about these, and the lattice's own are a little apart from them. */
const INDEX_GUESS = { middleIndex: 0.137, halfIndex: 0.114 };

const MOST_SETTING = 2.5;

/** Premnath 2007, eq. 5, over κ. The profile has two interfaces. */
export async function flatTension(
  compute: Compute,
  preset: CarriedPreset,
  bulk: Calibration,
): Promise<number> {
  const phase = await runFixture(compute, preset, bulk, flatProfile, { tension: 0 });
  return total(phase.map((_, y) => ((phase[(y + 2) % SLAB] - phase[y]) / 2) ** 2)) / 2;
}

export async function calibrateBulk(compute: Compute, preset: CarriedPreset): Promise<Calibration> {
  const raw = { thickness: NaN, tension: 1, angles: rawAngles(MOST_SETTING) };
  const guess = { ...raw, index: INDEX_GUESS };
  const known = traitsOf(preset.scheme).thickness;
  if (known) return { ...raw, thickness: known };
  const profile = await runFixture(compute, preset, guess, flatProfile, { tension: 0 });
  const [water, oil] = [profile[SLAB / 4], profile[(3 * SLAB) / 4]];
  const [middle, half] = [mean([water, oil]), (water - oil) / 2];
  const phase = profile.map((phi) => (phi - middle) / half);
  const thickness = rounded(thicknessOf(phase));
  if (!preset.hasIndex && !preset.hasProfileTension) return { ...raw, thickness };

  const index = {
    middleIndex: rounded(INDEX_GUESS.middleIndex + middle * INDEX_GUESS.halfIndex, 5),
    halfIndex: rounded(half * INDEX_GUESS.halfIndex, 5),
  };
  const bulk = { ...raw, thickness, ...(preset.hasIndex && { index }) };
  const { tension } = await runFixture(compute, preset, bulk, restingDrop(44, 12, 3000));
  return { ...bulk, tension: rounded(tension / USUAL_FLUIDS.tension, 4) };
}

const PINNED_SETTINGS = [0.3, 0.5, 0.7, 0.9, 1.1];

/** Scattered angles make no table, so this fits one line of the setting on the cosine, over three walls. */
async function fittedAngles(compute: Compute, preset: CarriedPreset, bulk: Calibration): Promise<AngleTable> {
  let [squares, products] = [0, 0];
  for (const slug of [slugInSlit(20, 3000), slugOnStairs(3000), slugOnSlope(3000)]) {
    for (const setting of PINNED_SETTINGS) {
      const fluids = fluidsFor(preset, 0);
      const angleDeg = await runFixture(
        compute,
        preset,
        { ...bulk, angles: rawAngles(setting) },
        slug,
        fluids,
      );
      squares += setting ** 2;
      products += setting * Math.cos(radians(angleDeg));
    }
  }
  return rawAngles(rounded(squares / products));
}

export async function calibrate(compute: Compute, preset: CarriedPreset): Promise<Calibration> {
  const bulk = await calibrateBulk(compute, preset);
  const { slope } = traitsOf(preset.scheme);
  if (slope) return { ...bulk, angles: rawAngles(slope) };
  if (preset.isPinned) return { ...bulk, angles: await fittedAngles(compute, preset, bulk) };
  const anglesOf = (slug: Fixture<number>): Promise<AngleTable> =>
    runFixture(compute, preset, bulk, angleTrials(slug, MOST_SETTING), fluidsFor(preset, 35));
  return {
    ...bulk,
    angles: await anglesOf(slugInSlit(20, 5000)),
    stairAngles: await anglesOf(slugOnStairs(5000)),
  };
}

/** The small runs from which a preset learns its solubility, its tension and its contact angles. */
import { degrees, radians, rounded } from '../numbers.ts';
import type { Compute } from '../solver/compute.ts';
import type { Flowing } from '../two-phase/model.ts';
import { fieldOf, loopedBox, restingDrop, slugInSlit, slugOnStairs } from '../validation/fixtures.ts';
import type { Fixture } from '../validation/fixtures.ts';
import { withMixture } from './pair.ts';
import type { MixturePair } from './pair.ts';
import type { AngleTable, Calibration, MixturePreset } from './preset.ts';

/** Each run aims at one of these, from what the runs before it gave. */
const AIMS_DEG = [70, 52, 39, 29, 19];

export type Bulk = Pick<Calibration, 'dissolved' | 'restPressure' | 'thickness'>;

export type FluidChoice = Partial<Flowing>;

export function runFixture<Found>(
  compute: Compute,
  preset: MixturePreset,
  calibration: Calibration,
  { run, ...vessel }: Fixture<Found, MixturePair>,
  choice: FluidChoice = {},
): Promise<Found> {
  const { usual } = preset.viscosity;
  const fluids = { waterViscosity: usual, oilViscosity: usual, contactAngleDeg: 90, ...choice };
  return withMixture(compute, { preset, calibration, vessel: { ends: 'moving', ...vessel }, fluids }, run);
}

const SLAB = 48;

const flatInterfaces: Fixture<Bulk, MixturePair> = {
  domain: loopedBox([1, SLAB, 1]),
  async run(pair) {
    await pair.place((y) => (y < SLAB / 2 ? 'water' : 'oil'));
    for (let round = 0; round < 4; round++) {
      await pair.solver.step(4000);
      await pair.level();
    }
    const [water, oil] = await pair.densities();
    const excess = [...water].map((_, y) => (water[y] - oil[y]) / (water[y] + oil[y]));
    const contrast = excess[SLAB / 4];
    const edge = excess.findIndex((value) => value > 0.9 * contrast);
    const past = (excess[edge] - 0.9 * contrast) / (excess[edge] - excess[edge - 1]);
    const dissolved = (1 - contrast) / 2;
    await pair.placeDensities(() => [1 - dissolved, dissolved]);
    // The interface lies half a cell before cell 0.
    return {
      dissolved,
      restPressure: (await fieldOf(pair, 'pressure'))[0],
      thickness: 2 * (edge + 0.5 - past),
    };
  },
};

/** Makes the wall's setting a known multiple of the cosine of the angle asked for. */
export const rawAngles = (most: number): AngleTable => [
  [0, 90],
  [most, 0],
];

/** Enough to start the fluids in a state of their own. */
export async function calibrateBulk(compute: Compute, preset: MixturePreset): Promise<Calibration> {
  const guess = { dissolved: 0.02, restPressure: 0, thickness: NaN, tension: NaN, angles: rawAngles(1) };
  return { ...guess, ...(await runFixture(compute, preset, guess, flatInterfaces)) };
}

/** A thick interface's tension grows with its curvature, so this is taken amid the curvatures of menisci in rock. */
export async function calibrateTension(
  compute: Compute,
  preset: MixturePreset,
  bulk: Calibration,
): Promise<number> {
  return (await runFixture(compute, preset, bulk, restingDrop(44, 12, 3000))).tension;
}

function calibrateAngles(
  compute: Compute,
  preset: MixturePreset,
  bulk: Calibration,
  slug: Fixture<number>,
): Promise<AngleTable> {
  const most = preset.wetting.mostSetting;
  const cosine = (angleDeg: number): number => Math.cos(radians(angleDeg));
  async function run(pair: MixturePair): Promise<AngleTable> {
    const angles: AngleTable = [[0, 90]];
    let slope = 1;
    for (const aim of AIMS_DEG) {
      const [last, lastAngle] = angles[angles.length - 1];
      if (lastAngle <= aim || last >= most) continue;
      const setting = rounded(Math.min(most, last + slope * (cosine(aim) - cosine(lastAngle))));
      pair.wet([degrees(Math.acos(setting / most))], () => 0);
      const angle = await slug.run(pair);
      if (!(angle > 0 && angle < lastAngle)) break;
      angles.push([setting, rounded(angle)]);
      slope = (setting - last) / (cosine(angle) - cosine(lastAngle));
    }
    return angles;
  }
  return runFixture(compute, preset, { ...bulk, angles: rawAngles(most) }, { ...slug, run });
}

export async function calibrate(compute: Compute, preset: MixturePreset): Promise<Calibration> {
  const bulk = await calibrateBulk(compute, preset);
  const { slitWidth = 20 } = preset;
  return {
    dissolved: rounded(bulk.dissolved, 4),
    restPressure: rounded(bulk.restPressure, 7),
    thickness: rounded(bulk.thickness, 3),
    tension: rounded(await calibrateTension(compute, preset, bulk), 4),
    angles: await calibrateAngles(compute, preset, bulk, slugInSlit(slitWidth, 200 * slitWidth)),
    ...(preset.wetting.feelsStairs && {
      stairAngles: await calibrateAngles(compute, preset, bulk, slugOnStairs(4000)),
    }),
  };
}

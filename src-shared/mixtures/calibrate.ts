/** The small runs from which a preset learns its solubility, its tension and its contact angles. */
import { rounded } from '../numbers.ts';
import type { Compute } from '../solver/compute.ts';
import { rawAngles } from '../two-phase/angle-table.ts';
import type { AngleTable } from '../two-phase/angle-table.ts';
import { angleTrials } from '../two-phase/angle-trials.ts';
import { coexistingAt } from '../two-phase/mixing-well.ts';
import type { Flowing } from '../two-phase/model.ts';
import {
  fieldOf,
  loopedBox,
  restingDrop,
  slugInSlit,
  slugOnStairs,
  thicknessOf,
} from '../validation/fixtures.ts';
import type { Fixture } from '../validation/fixtures.ts';
import { withMixture } from './pair.ts';
import type { MixturePair } from './pair.ts';
import type { Calibration, MixturePreset } from './preset.ts';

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
    const dissolved = (1 - contrast) / 2;
    await pair.placeDensities(() => [1 - dissolved, dissolved]);
    return {
      dissolved,
      restPressure: (await fieldOf(pair, 'pressure'))[0],
      thickness: thicknessOf(excess.map((value) => value / contrast)),
    };
  },
};

/** Enough to start the fluids in a state of their own. */
export async function calibrateBulk(compute: Compute, preset: MixturePreset): Promise<Calibration> {
  const dissolved = (1 - coexistingAt(preset.mixesAt)) / 2;
  const guess = { dissolved, restPressure: 0, thickness: NaN, tension: NaN, angles: rawAngles(1) };
  return { ...guess, ...(await runFixture(compute, preset, guess, flatInterfaces)) };
}

/** A thick interface's tension grows with its curvature, so this is taken amid the curvatures of menisci in rock. */
export async function calibrateTension(
  compute: Compute,
  preset: MixturePreset,
  bulk: Calibration,
): Promise<number> {
  return (await runFixture(compute, preset, bulk, restingDrop(44, 12, 3000 * (preset.patience ?? 1))))
    .tension;
}

function calibrateAngles(
  compute: Compute,
  preset: MixturePreset,
  bulk: Calibration,
  slug: Fixture<number>,
): Promise<AngleTable> {
  const most = preset.wetting.mostSetting;
  return runFixture(compute, preset, { ...bulk, angles: rawAngles(most) }, angleTrials(slug, most));
}

export async function calibrate(compute: Compute, preset: MixturePreset): Promise<Calibration> {
  const bulk = await calibrateBulk(compute, preset);
  const { slitWidth = 20, patience = 1 } = preset;
  return {
    dissolved: rounded(bulk.dissolved, 4),
    restPressure: rounded(bulk.restPressure, 7),
    thickness: rounded(bulk.thickness, 3),
    tension: rounded(await calibrateTension(compute, preset, bulk), 4),
    angles: await calibrateAngles(compute, preset, bulk, slugInSlit(slitWidth, 200 * slitWidth * patience)),
    ...(preset.wetting.feelsStairs && {
      stairAngles: await calibrateAngles(compute, preset, bulk, slugOnStairs(4000 * patience)),
    }),
  };
}

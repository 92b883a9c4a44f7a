/** Runs a fixture on a preset: as users get it, or at a paper's own strengths. */
import { calibrateBulk, runFixture } from '../../mixtures/calibrate.ts';
import type { FluidChoice } from '../../mixtures/calibrate.ts';
import { calibrationOf } from '../../mixtures/model.ts';
import type { MixturePair } from '../../mixtures/pair.ts';
import type { MixturePreset } from '../../mixtures/preset.ts';
import { MIXTURE_PRESETS } from '../../mixtures/presets.ts';
import { mean, spread } from '../../numbers.ts';
import type { Compute } from '../../solver/compute.ts';
import { rawAngles } from '../../two-phase/angle-table.ts';
import { fromLesser } from '../../two-phase/ratios.ts';
import { below, within } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';
import { layeredChannel, restingDrop } from '../fixtures.ts';
import type { Drop, Fixture } from '../fixtures.ts';
import { namedIn } from '../named.ts';
import { atVoxel } from '../shapes.ts';

export type Trial = <Found>(fixture: Fixture<Found, MixturePair>, fluids?: FluidChoice) => Promise<Found>;

export const presetNamed = namedIn(MIXTURE_PRESETS);

export function trialOf(compute: Compute, name: string): Trial {
  const preset = presetNamed(name);
  return (fixture, fluids) => runFixture(compute, preset, calibrationOf(preset), fixture, fluids);
}

/** Its wall's setting is the cosine of the angle asked for, with no calibration. */
export async function trialAt(
  compute: Compute,
  name: string,
  strengths: MixturePreset['scheme']['strengths'],
): Promise<Trial> {
  const usual = presetNamed(name);
  const preset = { ...usual, scheme: { ...usual.scheme, strengths } };
  const calibration = { ...(await calibrateBulk(compute, preset)), angles: rawAngles(1) };
  return (fixture, fluids) => runFixture(compute, preset, calibration, fixture, fluids);
}

/** As the papers start it: from densities of 1 and 0, and with all that mass kept. */
export const papersDrop = (side: number, radius: number, steps: number): Fixture<Drop, MixturePair> =>
  restingDrop<MixturePair>(side, radius, steps, false, async (pair, depth) => {
    const waterAt = (...at: [number, number, number]): number => 0.5 + 0.5 * Math.tanh(depth(...at) / 2);
    await pair.placeDensities(atVoxel([1, side, side], (...at) => [waterAt(...at), 1 - waterAt(...at)]));
    await pair.solver.step(steps);
  });

export const viscosities = (
  waterViscosity: number,
  oilViscosity: number,
): Required<Omit<FluidChoice, 'contactAngleDeg'>> => ({
  waterViscosity,
  oilViscosity,
});

/** On D3Q19. */
export const viscosityOf = (tau: number): number => (tau - 0.5) / 3;

export const relativeSpread = (values: number[]): number => spread(values) / mean(values);

/** Porter 2012, eq. A1 to A6, at Sw = ½. The limits are on the profile's error, krw and kro. */
export function layersCase(name: string, label: string, ratio: number, limits: number[]): Experiment {
  const title = `${label} layered flow, viscosity ratio ${ratio}`;
  return {
    paper: presetNamed(name).paper,
    reference: 'Two-fluid Poiseuille flow across 64 cells: krw = 5/16, kro = 1/8 + 9M/16',
    checks: [
      below(limits[0], `${title}: RMS error over the peak speed`),
      within(limits[1], 5 / 16, `${title}: krw`),
      within(limits[2], 1 / 8 + (9 * ratio) / 16, `${title}: kro`),
    ],
    async measure(compute) {
      const { water, oil } = fromLesser(ratio, 0.05);
      const fluids = viscosities(water, oil);
      const { error, krWater, krOil } = await trialOf(compute, name)(
        layeredChannel(32, fluids, 40_000),
        fluids,
      );
      return [error, krWater, krOil];
    },
  };
}

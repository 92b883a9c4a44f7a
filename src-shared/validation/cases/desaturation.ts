/** Capillary desaturation (Alpak 2019, §3.4) of one blob, whose threshold is known exactly. */
import { radians } from '../../numbers.ts';
import type { Experiment } from '../experiment.ts';
import { maskOf } from '../shapes.ts';
import { REFERENCE_FLUIDS, withSheet } from '../sheet.ts';
import { watcherOf } from '../watcher.ts';

const [LENGTH, THROAT_START] = [72, 48];
const [BODY, THROAT] = [24, 10];
const WIDTH = BODY + 2;
const CONTACT_ANGLE_DEG = 45;
const [STEPS, STEPS_PER_LOOK] = [20_000, 500];

/** The body force at which the drive round the loop equals the difference between the two menisci. */
const THRESHOLD =
  (2 * REFERENCE_FLUIDS.tension * Math.cos(radians(CONTACT_ANGLE_DEG)) * (1 / THROAT - 1 / BODY)) / LENGTH;

const isPore = (y: number, z: number): boolean =>
  Math.abs(y - WIDTH / 2) < (z < THROAT_START ? BODY : THROAT) / 2;

function blob(share: number): Experiment {
  const name = `A6 desaturation, ${share} of the threshold force`;
  return {
    paper: 'alpak-2019',
    reference: 'The blob moves when F L > 2σ cos θ (1/10 − 1/24)',
    checks: [
      {
        name: `${name}: the blob comes through the throat (1 if so)`,
        expected: Number(share > 1),
        tolerance: 0,
      },
      { name: `${name}: trapped ganglia detected throughout`, expected: Number(share < 1), tolerance: 0 },
    ],
    measure: (compute) =>
      withSheet(
        compute,
        {
          size: [WIDTH, LENGTH],
          isPore,
          fluids: {
            contactAngleDeg: CONTACT_ANGLE_DEG,
            mobility: 4,
            waterViscosity: 1 / 30,
            oilViscosity: 1 / 30,
          },
          waterDepth: (_, z) => Math.abs(z - 37) - 15,
        },
        async (solver, observe) => {
          solver.set({ forceZ: share * THRESHOLD });
          const mask = maskOf([1, WIDTH, LENGTH], (_, y, z) => isPore(y, z));
          const watcher = watcherOf({ ...mask, looped: [true, true] }, 'imbibition');
          let [isThrough, ganglia] = [false, Infinity];
          while (!isThrough && solver.steps < STEPS) {
            await solver.step(STEPS_PER_LOOK);
            const { phase } = await observe();
            ganglia = Math.min(ganglia, watcher.look(phase, solver.steps).ganglionCount);
            // The channel is a loop, so the throat opens on the first plane.
            isThrough = phase[WIDTH / 2] < 0;
          }
          return [Number(isThrough), ganglia];
        },
      ),
  };
}

export const DESATURATION_EXPERIMENTS = [blob(0.75), blob(1.3)];

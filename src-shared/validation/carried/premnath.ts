import { flatTension } from '../../carried/calibrate.ts';
import { calibrationOf } from '../../carried/model.ts';
import type { CarriedPair } from '../../carried/pair.ts';
import type { Dimensions } from '../../volume/volume.ts';
import { within } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';
import { loopedBox, restingDrop } from '../fixtures.ts';
import type { Fixture } from '../fixtures.ts';
import { atVoxel } from '../shapes.ts';
import { periodOf } from '../waves.ts';
import { carriedNamed, denserWater, trial } from './trial.ts';

const paper = 'premnath-2007';
const NAMES = [paper, `${paper}-d3q15`];
const DENSITY = 4;

const laplace = (name: string, isSphere: boolean): Experiment => ({
  paper,
  reference: 'Eq. 5: σ = κ ∫ (∂φ/∂n)² dn over a flat interface. Its figure 3 is within 8%',
  long: isSphere,
  checks: [
    within(0.08, 1, `P2 ${name}, ${isSphere ? 'sphere' : 'cylinder'} at density ratio 4: tension over eq. 5`),
  ],
  async measure(compute) {
    const preset = carriedNamed(name);
    const [kappa, calibration] = [0.01, calibrationOf(preset)];
    const fluids = { tension: kappa * calibration.tension, ...denserWater(DENSITY, 0.05) };
    const { tension } = await trial(
      compute,
      name,
      restingDrop(41, 15, isSphere ? 2000 : 4000, isSphere),
      fluids,
    );
    return [tension / (kappa * (await flatTension(compute, preset, calibration)))];
  },
});

const [SIDE, RADII, TENSION] = [41, [11, 11, 15], 0.03];

/** Eq. 96 to 98, for the second mode and one kinematic viscosity. */
function millerScriven(viscosity: number): number {
  const radius = Math.cbrt(RADII[0] * RADII[1] * RADII[2]);
  const inertia = 2 + 3 * DENSITY;
  const inviscid = Math.sqrt((24 * TENSION) / (radius ** 3 * inertia));
  const chi = (25 * DENSITY * Math.sqrt(viscosity)) / (Math.SQRT2 * radius * inertia * (1 + DENSITY));
  return (2 * Math.PI) / (inviscid - (chi * Math.sqrt(inviscid)) / 2 + chi ** 2 / 4);
}

function oscillation(name: string, inverseViscosity: number): Experiment {
  const dimensions: Dimensions = [SIDE, SIDE, SIDE];
  const period = millerScriven(1 / inverseViscosity);
  const reach = atVoxel(dimensions, (...at) =>
    Math.hypot(...at.map((k, axis) => (k - SIDE / 2) / RADII[axis])),
  );
  const fixture: Fixture<number, CarriedPair> = {
    domain: loopedBox(dimensions),
    async run(pair) {
      await pair.placePhase((voxel) => Math.tanh(10 * (1 - reach(voxel))));
      return periodOf(
        pair,
        atVoxel(dimensions, (x, _, z) => (z - SIDE / 2) ** 2 - (x - SIDE / 2) ** 2),
        period,
      );
    },
  };
  return {
    paper,
    reference: 'Miller and Scriven’s period, eq. 96 to 98, which the paper meets within 5%',
    long: true,
    checks: [within(0.05, period, `P3 ${name}, oscillating drop at ν = 1/${inverseViscosity}: period`)],
    measure: async (compute) => [
      await trial(compute, name, fixture, {
        tension: TENSION,
        ...denserWater(DENSITY, 1 / inverseViscosity),
      }),
    ],
  };
}

export const PREMNATH_EXPERIMENTS = NAMES.flatMap((name) => [
  laplace(name, false),
  laplace(name, true),
  ...[60, 300].map((inverse) => oscillation(name, inverse)),
]);

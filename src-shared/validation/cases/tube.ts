/** A whole flood in physical units, against theory. */
import { mean, radians } from '../../numbers.ts';
import { within } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';
import { maskOf } from '../shapes.ts';
import { runOnMask, VOXEL_SIZE_UM } from '../study.ts';

const [RADIUS, SIDE, LENGTH] = [8, 18, 48];
const [TENSION_N_PER_M, WATER_PA_S] = [0.03, 1e-3];

/** The front is between these shares of the tube's length. */
const WATCHED = [0.35, 0.65];

function tube(
  contactAngleDeg: number,
  capillaryNumber: number,
  viscosityRatio: number,
  long = false,
): Experiment {
  const [radius, side, length] = [RADIUS, SIDE, LENGTH].map((voxels) => voxels * VOXEL_SIZE_UM * 1e-6);
  const oil = viscosityRatio * WATER_PA_S;
  const flow = ((capillaryNumber * TENSION_N_PER_M) / oil) * side * side;
  // Half of the tube holds each fluid.
  const viscous = (8 * flow * length * ((oil + WATER_PA_S) / 2)) / (Math.PI * radius ** 4);
  const capillary = (2 * TENSION_N_PER_M * Math.cos(radians(contactAngleDeg))) / radius;
  return {
    paper: 'alpak-2019',
    reference: '2σ cos θ / r, plus the Hagen-Poiseuille drop',
    long,
    checks: [
      within(
        0.1,
        capillary + viscous,
        `Oil into a tube of radius 8, θ = ${contactAngleDeg}°, Ca = ${capillaryNumber}, viscosity ratio ${viscosityRatio}: pressure drop, Pa`,
      ),
    ],
    async measure(compute) {
      const mask = maskOf([SIDE, SIDE, LENGTH], (x, y) => Math.hypot(x - SIDE / 2, y - SIDE / 2) < RADIUS);
      const { history } = await runOnMask(compute, mask, {
        kind: 'flood',
        stages: ['drainage'],
        fluids: {
          contactAngleDeg,
          viscosityRatio,
          tensionMnPerM: 1e3 * TENSION_N_PER_M,
          waterViscosityMPaS: 1e3 * WATER_PA_S,
        },
        capillaryNumber,
        poreVolumes: WATCHED[1],
      });
      return [
        mean(history.filter((row) => row.poreVolumesInjected > WATCHED[0]).map((row) => row.pressureDropPa)),
      ];
    },
  };
}

// The formula leaves out the dynamic contact angle, so the thicker fluid's Ca stays at or below 1e-3.
export const TUBE_EXPERIMENTS = [
  tube(40, 1e-3, 1),
  tube(40, 2e-4, 1, true),
  tube(20, 1e-3, 1, true),
  tube(60, 1e-3, 1, true),
  tube(40, 1e-3, 5, true),
  tube(40, 2e-4, 0.2, true),
];

/**
 * The free energy that a Shan-Chen mixture follows at long wavelengths (Scarbolo 2013, eq. 22, 23, 40 and 49), at the
 * paper's τ and strength, and for a density of 1.
 */
import { scarbolo } from '../../shaders/models/mixture-presets.ts';
import { wellAt } from './mixing-well.ts';
import type { MixingWell } from './mixing-well.ts';

const [TAU, CS2] = [0.55, 1 / 3];
const { repulsion } = scarbolo.strengths;

/** With velocity-shift forcing, diffusion feels this many times the repulsion that the pressure does. */
const FELT = TAU / (TAU - 0.5);

const reducedTemperature = 2 / (FELT * repulsion);
const { contrast } = wellAt(reducedTemperature, 1);

export const MATCHED: { reducedTemperature: number; well: MixingWell; viscosity: number; mobility: number } =
  {
    reducedTemperature,
    // The paper's φ is ours times the contrast.
    well: {
      ...wellAt(reducedTemperature, (contrast * repulsion * CS2) / 2),
      kappa: (contrast ** 2 * repulsion * CS2 ** 2) / 4,
    },
    viscosity: (TAU - 0.5) / 3,
    mobility: ((TAU - 0.5) * FELT) / contrast ** 2,
  };

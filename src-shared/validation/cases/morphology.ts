/** The morphology study against exact solutions. */
import type { MorphologyResult } from '../../results/morphology.ts';
import type { Compute } from '../../solver/compute.ts';
import type { PoreMask } from '../../volume/volume.ts';
import { within } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';
import { maskOf } from '../shapes.ts';
import { runOnMask, VOXEL_SIZE_UM } from '../study.ts';

/** The paper whose workflow the rock studies follow. The expected values are those of each `reference`. */
const paper = 'alpak-2019';

function morphologyOf(compute: Compute, mask: PoreMask, settings: object): Promise<MorphologyResult> {
  return runOnMask(compute, mask, { kind: 'morphology', axes: ['z'], ...settings });
}

/** In µm, µm² and µm³. */
type Functionals = [volume: number, area: number, curvature: number, euler: number];

function shape(name: string, reference: string, mask: () => PoreMask, exact: Functionals): Experiment {
  return {
    paper,
    reference,
    checks: [
      within(0.01, exact[0], `${name}: volume, µm³`),
      within(0.01, exact[1], `${name}: surface area, µm²`),
      within(0.02, exact[2], `${name}: integral of mean curvature, µm`),
      within(0, exact[3], `${name}: Euler number`),
    ],
    async measure(compute) {
      const found = await morphologyOf(compute, mask(), { axes: [] });
      return [
        found.openPoreVolumeUm3,
        found.surfaceAreaUm2,
        found.meanCurvatureIntegralUm,
        found.eulerNumber,
      ];
    },
  };
}

const { PI, hypot } = Math;
const [SPHERE, RING, TUBE] = [16, 18, 8];
const [r, ringUm, tubeUm] = [SPHERE, RING, TUBE].map((voxels) => voxels * VOXEL_SIZE_UM);

const sphere = shape(
  'Spherical pore',
  'V = 4πr³/3, S = 4πr², M = 4πr, χ = 1',
  () => maskOf([40, 40, 40], (x, y, z) => hypot(x - 20.1, y - 19.7, z - 20.4) < SPHERE),
  [(4 / 3) * PI * r ** 3, 4 * PI * r * r, 4 * PI * r, 1],
);

function isInTorus(x: number, y: number, z: number): boolean {
  const height = (2 * x + 3 * y + 6 * z) / 7;
  return hypot(Math.sqrt(Math.max(0, x * x + y * y + z * z - height ** 2)) - RING, height) < TUBE;
}

const torus = shape(
  'Tilted torus',
  'V = 2π²Rr², S = 4π²Rr, M = 2π²R, χ = 0',
  () => maskOf([56, 56, 44], (x, y, z) => isInTorus(x - 28.1, y - 27.7, z - 22.4)),
  [2 * PI * PI * ringUm * tubeUm ** 2, 4 * PI * PI * ringUm * tubeUm, 2 * PI * PI * ringUm, 0],
);

const [WIDTH, TURNS] = [21, 10];
const LENGTH = 2 * TURNS + 1;
/** Rows across the sample, joined at alternate ends. */
const PATH_VOXELS = TURNS * WIDTH + TURNS + 1;

const winding: Experiment = {
  paper,
  reference: 'A wire of n voxels has a resistance of n, so its tortuosity is (n/L)²',
  checks: [
    within(1e-4, (PATH_VOXELS * WIDTH) / LENGTH, 'Winding channel: formation factor'),
    within(1e-4, (PATH_VOXELS / LENGTH) ** 2, 'Winding channel: tortuosity'),
  ],
  async measure(compute) {
    const mask = maskOf([WIDTH, 1, LENGTH], (x, _, z) => z % 2 > 1 || (z % 4 < 1 ? x < 1 : x > WIDTH - 1));
    const { formationFactor, tortuosity } = await morphologyOf(compute, mask, {
      conduction: { tolerance: 1e-4 },
    });
    return [formationFactor.z ?? NaN, tortuosity.z ?? NaN];
  },
};

const MICROPOROSITY = 0.2;

const layers: Experiment = {
  paper,
  reference: 'Resistivities add in series and conductivities in parallel; a microporous layer has σ = φ²',
  checks: [
    within(1e-4, 0.75 + 0.25 / MICROPOROSITY ** 2, 'Across a microporous layer: formation factor'),
    within(1e-4, 1 / (0.75 + 0.25 * MICROPOROSITY ** 2), 'Along a microporous layer: formation factor'),
  ],
  async measure(compute) {
    const { formationFactor } = await morphologyOf(
      compute,
      maskOf([7, 5, 20], (_x, _y, z) => (z > 6 && z < 11 ? 2 : 1)),
      {
        axes: ['z', 'x'],
        microporous: [{ label: 2, porosity: MICROPOROSITY, permeabilityMd: 1 }],
        conduction: { tolerance: 1e-4 },
      },
    );
    return [formationFactor.z ?? NaN, formationFactor.x ?? NaN];
  },
};

const [CELL, GRAIN] = [48, 16];
const SOLID = ((4 / 3) * PI * GRAIN ** 3) / CELL ** 3;

const grains: Experiment = {
  paper,
  reference: 'Maxwell’s F = (1 + f/2) / (1 − f), for insulating spheres that fill a small share f',
  checks: [within(0.02, (1 + SOLID / 2) / (1 - SOLID), 'Cubic array of spheres: formation factor')],
  async measure(compute) {
    const middle = CELL / 2;
    const mask = maskOf([CELL, CELL, CELL], (x, y, z) => hypot(x - middle, y - middle, z - middle) > GRAIN);
    return [(await morphologyOf(compute, mask, {})).formationFactor.z ?? NaN];
  },
};

export const MORPHOLOGY_EXPERIMENTS = [sphere, torus, winding, layers, grains];

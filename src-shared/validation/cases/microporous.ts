/** One fluid in grey voxels: the paper's own cases by partial bounce-back, and layers through a study. */
import { probe } from '../../../shaders/models/single-phase.ts';
import { singlePhaseGrey } from '../../../shaders/models/single-phase-grey.ts';
import { bounceFraction } from '../../../shaders/walls/grey.ts';
import { total } from '../../numbers.ts';
import { withSolver } from '../../solver/compute.ts';
import type { Compute } from '../../solver/compute.ts';
import type { PoreMask } from '../../volume/volume.ts';
import { below, inTurn, within } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';
import { maskOf } from '../shapes.ts';
import { sequence } from '../sheet.ts';
import { runOnMask } from '../study.ts';
import { MD_PER_VOXEL2 } from './permeability.ts';

const paper = 'lautenschlaeger-2022';

/** Table 1: τ = 1. */
const VISCOSITY = 1 / 6;

/** Eq. 2. */
const permeabilityAt = (fraction: number): number => ((1 - fraction) * VISCOSITY) / (2 * fraction);

/** The steady speed across a row of cells, each with its own n_s. */
function profile(
  compute: Compute,
  fractions: number[],
  { drive, isLooped }: { drive: number; isLooped: boolean },
): Promise<number[]> {
  const row = { ...maskOf([fractions.length, 1, 1]), looped: [isLooped, true] as [boolean, boolean] };
  return withSolver(compute, singlePhaseGrey, { ...row, ends: 'periodic' }, async (solver) => {
    solver.set({ viscosity: VISCOSITY, drive, alongZ: 1 });
    solver.write(bounceFraction, (voxel) => fractions[voxel]);
    await solver.start();
    // Momentum is multiplied by 1 − 2 n_s at each step, so this leaves e⁻¹² of the transient.
    await solver.step(Math.ceil(6 / Math.min(...fractions.map((n) => Math.min(n, 1 - n, 0.01)))));
    await solver.act('showVelocity');
    return [...(await solver.readDense(probe))];
  });
}

/** The paper goes down to 0.0001, where FP32 rounding is 0.14% of the drag. */
const UNIFORM = [0.001, 0.1, 0.5, 0.9, 0.9999];

const uniformMedium: Experiment = {
  paper,
  reference: 'Eq. 2: k = (1 − n_s) ν / 2 n_s',
  checks: UNIFORM.map((n) =>
    within(0.001, permeabilityAt(n), `L1 uniform medium, n_s = ${n}: permeability, voxel²`),
  ),
  measure: (compute) =>
    inTurn(UNIFORM, async (n) => {
      const drive = 1e-5;
      const [speed] = await profile(compute, [n], { drive, isLooped: true });
      return [(speed * VISCOSITY) / drive];
    }),
};

const CHANNEL = { fractions: [0.001, 0.01, 0.1, 0.5, 0.9], width: 50, drive: 1e-5 };

/** Eq. 11, at the cells' centres. */
function brinkmanProfile(fraction: number): number[] {
  const { width, drive } = CHANNEL;
  const r = Math.sqrt((2 * fraction) / VISCOSITY);
  const darcy = (drive * permeabilityAt(fraction)) / VISCOSITY;
  return sequence(width).map(
    (j) => darcy * (1 - Math.cosh(r * (j + 0.5 - width / 2)) / Math.cosh((r * width) / 2)),
  );
}

const brinkmanChannel: Experiment = {
  paper,
  reference: 'Eq. 11: Darcy-Brinkman flow between two walls',
  checks: CHANNEL.fractions.flatMap((n) => [
    within(0.005, Math.max(...brinkmanProfile(n)), `L2 Brinkman channel, n_s = ${n}: peak speed`),
    below(0.025, `L2 Brinkman channel, n_s = ${n}: relative error of the profile`),
  ]),
  measure: (compute) =>
    inTurn(CHANNEL.fractions, async (n) => {
      const exact = brinkmanProfile(n);
      const speeds = await profile(
        compute,
        exact.map(() => n),
        { drive: CHANNEL.drive, isLooped: false },
      );
      const error = total(speeds.map((u, j) => (u - exact[j]) ** 2)) / total(exact.map((u) => u ** 2));
      return [Math.max(...speeds), Math.sqrt(error)];
    }),
};

/** The right layer's n_s and peak speed. The table prints the first as 4.732e-4, and eq. 13 gives 4.372e-4. */
const TABLE_C1 = [
  [0.001, 4.372e-4],
  [0.01, 4.948e-5],
  [0.1, 4.5e-6],
  [0.5, 5e-7],
  [0.8, 1.25e-7],
];

const twoLayers: Experiment = {
  paper,
  reference: 'Eq. 13 and Table C.1: two layers of 50 cells, the left one with n_s = 0.9',
  checks: TABLE_C1.map(([n, peak]) =>
    within(0.01, peak, `L3 two layers, n_s = ${n}: speed in the middle of the layer`),
  ),
  measure: (compute) =>
    inTurn(TABLE_C1, async ([n]) => {
      const fractions = sequence(100).map((j) => (j < 50 ? 0.9 : n));
      return [(await profile(compute, fractions, { drive: 1e-6, isLooped: true }))[75]];
    }),
};

/** Label 1 is open pore, and 2 and 3 are microporous. An unconverged solve gives no number. */
async function permeabilityMd(
  compute: Compute,
  mask: PoreMask,
  permeabilitiesMd: number[],
  sides: string,
): Promise<number> {
  const result = await runOnMask(compute, mask, {
    kind: 'permeability',
    sides,
    poreLabels: mask.pore.includes(1) ? [1] : [],
    microporous: permeabilitiesMd.map((permeabilityMd, k) => ({
      label: 2 + k,
      porosity: 0.3,
      permeabilityMd,
    })),
  });
  return (result.converged && result.permeabilityMd.z) || NaN;
}

const LAYER = 8;
const isOdd = (position: number): boolean => Math.floor(position / LAYER) % 2 === 1;

const greyLayers = ([a, b]: number[]): Experiment => ({
  paper,
  reference: 'The harmonic and the arithmetic mean, between sealed sides',
  checks: [
    within(0.02, 2 / (1 / a + 1 / b), `Layers of ${a} and ${b} mD in series: permeability, mD`),
    within(0.02, (a + b) / 2, `Layers of ${a} and ${b} mD in parallel: permeability, mD`),
  ],
  measure: (compute) =>
    inTurn([2, 0], async (across) => {
      const mask = maskOf([2 * LAYER, 4, 4 * LAYER], (...at) => (isOdd(at[across]) ? 3 : 2));
      return [await permeabilityMd(compute, mask, [a, b], 'sealed')];
    }),
});

const openLayers = (md: number): Experiment => ({
  paper,
  reference: 'The two means. Open pore has no resistance across a layer, and k = H²/12 along it',
  checks: [
    within(0.02, 2 * md, `Open pore and ${md} mD in series: permeability, mD`),
    within(
      0.02,
      ((LAYER ** 2 / 12) * MD_PER_VOXEL2 + md) / 2,
      `Open pore and ${md} mD in parallel: permeability, mD`,
    ),
  ],
  measure: (compute) =>
    inTurn([2, 0], async (across) => {
      const mask = maskOf([2 * LAYER, 2, 4 * LAYER], (...at) => (isOdd(at[across]) ? 1 : 2));
      return [await permeabilityMd(compute, mask, [md], 'looped')];
    }),
});

export const MICROPOROUS_EXPERIMENTS = [
  uniformMedium,
  brinkmanChannel,
  twoLayers,
  greyLayers([200, 1000]),
  greyLayers([0.01, 1000]),
  openLayers(1000),
  openLayers(0.01),
];

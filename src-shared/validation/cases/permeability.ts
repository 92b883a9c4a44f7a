/** Absolute permeability against exact solutions, through the same path that a study takes. */
import { mean, spread, total } from '../../numbers.ts';
import type { Compute } from '../../solver/compute.ts';
import type { Dimensions, PoreMask } from '../../volume/volume.ts';
import { below, within } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';
import { maskOf } from '../shapes.ts';
import { sequence } from '../sheet.ts';
import { runOnMask, VOXEL_SIZE_UM } from '../study.ts';

const paper = 'alpak-2019';

/** Written out here, so that the cases check the program's own conversion. */
export const MD_PER_VOXEL2 = (VOXEL_SIZE_UM * VOXEL_SIZE_UM) / 9.869233e-4;

/** The mean speed in an a × b duct over G/μ, from the series solution. */
export function ductPermeability(a: number, b: number): number {
  const series = total(
    sequence(50).map((k) => Math.tanh(((2 * k + 1) * Math.PI * b) / (2 * a)) / (2 * k + 1) ** 5),
  );
  return ((a * a) / 12) * (1 - ((192 * a) / (Math.PI ** 5 * b)) * series);
}

async function permeabilityMd(compute: Compute, mask: PoreMask, settings: object = {}): Promise<number> {
  return (await runOnMask(compute, mask, { kind: 'permeability', ...settings })).permeabilityMd.z ?? NaN;
}

const slit: Experiment = {
  paper,
  reference: 'k = φ H² / 12',
  checks: [within(0.01, (20 / 22) * (400 / 12) * MD_PER_VOXEL2, 'Slit of 20 voxels: permeability, mD')],
  measure: async (compute) => [
    await permeabilityMd(
      compute,
      maskOf([4, 22, 8], (_, y) => y > 1 && y < 21),
      { sides: 'looped' },
    ),
  ],
};

const ductMask = ([nx, ny, nz]: Dimensions): PoreMask =>
  maskOf([nx + 2, ny + 2, nz], (x, y) => x > 1 && x < nx + 1 && y > 1 && y < ny + 1);

const duct = ([a, b, length]: Dimensions): Experiment => ({
  paper,
  reference: 'The series solution for a rectangular duct',
  checks: [
    within(
      0.01,
      ((a * b) / ((a + 2) * (b + 2))) * ductPermeability(a, b) * MD_PER_VOXEL2,
      `Duct of ${a} × ${b} voxels, ${length} long: permeability, mD`,
    ),
  ],
  measure: async (compute) => [await permeabilityMd(compute, ductMask([a, b, length]))],
});

const TAUS = [0.55, 0.875, 2];

const sphereCell: Experiment = {
  paper,
  reference: 'An independent FP64 code, on a sphere of radius 5.6 in a periodic cell of 10³',
  checks: [
    within(0.005, 0.0865, 'A0 sphere cell: permeability, voxel²'),
    below(0.005, 'A0 sphere cell: spread over τ from 0.55 to 2'),
  ],
  async measure(compute) {
    const mask = maskOf([10, 10, 10], (x, y, z) => Math.hypot(x - 5, y - 5, z - 5) > 5.6);
    const values = [];
    for (const tau of TAUS) {
      values.push(
        (await permeabilityMd(compute, mask, { sides: 'looped', singlePhase: { tau } })) / MD_PER_VOXEL2,
      );
    }
    return [mean(values), spread(values) / mean(values)];
  },
};

export const PERMEABILITY_EXPERIMENTS = [slit, duct([16, 24, 32]), duct([20, 30, 4]), sphereCell];

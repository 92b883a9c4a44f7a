import type { StudyResult } from '../results/result.ts';
import type { Compute } from '../solver/compute.ts';
import { parseStudy } from '../studies/parse.ts';
import { planStudy } from '../studies/plan.ts';
import { runPlan } from '../studies/run.ts';
import { createSample } from '../volume/sample.ts';
import type { PoreMask } from '../volume/volume.ts';

export const VOXEL_SIZE_UM = 5;

/** Runs a study as a user would, on a generated shape. */
export async function runOnMask(
  compute: Compute,
  { dimensions, pore }: PoreMask,
  settings: object,
): Promise<StudyResult> {
  const study = parseStudy({
    image: { path: 'generated', voxelSizeUm: VOXEL_SIZE_UM, poreLabels: [1] },
    ...settings,
  });
  const sample = createSample(
    { dimensions, data: pore, channels: 1, voxelSizeUm: null, warnings: [] },
    study.image,
  );
  const plan = planStudy(study, sample, Infinity);
  return (
    await runPlan(
      plan,
      { version: '', imageSha256: '' },
      { withCompute: (use) => use(compute), emit: () => undefined },
    )
  ).result;
}

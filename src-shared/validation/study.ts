import type { StudyOutcome, StudyResult } from '../results/result.ts';
import type { Compute } from '../solver/compute.ts';
import { parseStudy } from '../studies/parse.ts';
import { planStudy } from '../studies/plan.ts';
import { runPlan } from '../studies/run.ts';
import { labelledSample } from '../studies/sample.ts';
import type { Study } from '../studies/schema.ts';
import type { MicroporousLabel } from '../volume/microporosity.ts';
import type { PoreMask } from '../volume/volume.ts';

export const VOXEL_SIZE_UM = 5;

/** The study's defaults, in SI units. */
export const USUAL = {
  voxelM: VOXEL_SIZE_UM * 1e-6,
  tensionNPerM: 0.03,
  waterPaS: 1e-3,
  contactAngleDeg: 40,
};

type Settings<Kind> = { kind: Kind; poreLabels?: number[]; microporous?: MicroporousLabel[] } & Record<
  string,
  unknown
>;
type ResultOf<Kind> = Extract<StudyResult, { kind: Kind }>;

/** Runs a study as a user would, on a generated shape. `pore` may hold further labels; 1 is pore unless told. */
export async function outcomeOnMask<Kind extends Study['kind']>(
  compute: Compute,
  { dimensions, pore }: PoreMask,
  { poreLabels = [1], microporous, ...settings }: Settings<Kind>,
): Promise<StudyOutcome & { result: ResultOf<Kind> }> {
  const study = parseStudy({
    image: { path: 'generated', voxelSizeUm: VOXEL_SIZE_UM, poreLabels, microporous },
    ...settings,
  });
  const sample = labelledSample(study, {
    dimensions,
    data: pore,
    channels: 1,
    voxelSizeUm: null,
    warnings: [],
  });
  const outcome = await runPlan(
    planStudy(study, sample, Infinity),
    { version: '', imageSha256: '' },
    { withCompute: (use) => use(compute), emit: () => undefined },
  );
  return outcome as StudyOutcome & { result: ResultOf<Kind> };
}

export async function runOnMask<Kind extends Study['kind']>(
  compute: Compute,
  mask: PoreMask,
  settings: Settings<Kind>,
): Promise<ResultOf<Kind>> {
  return (await outcomeOnMask(compute, mask, settings)).result;
}

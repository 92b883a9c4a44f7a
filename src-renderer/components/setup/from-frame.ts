import { frameName } from '../../../src-shared/frames/frame.ts';
import type { FrameKey } from '../../../src-shared/frames/frame.ts';
import { stagePhasesName } from '../../../src-shared/reports/names.ts';
import type { FloodSample } from '../../../src-shared/results/result.ts';
import { parseStudy } from '../../../src-shared/studies/parse.ts';
import type { FloodStudy, Study } from '../../../src-shared/studies/schema.ts';

export interface FloodInProject {
  id: number;
  study: FloodStudy;
  history: FloodSample[];
  /** Its phase maps are written only then. */
  hasEnded: boolean;
}

/** Relative permeability of the fluids as they lie in one frame of a flood. */
export function relpermFromFrame({ id, study, history, hasEnded }: FloodInProject, key: FrameKey): Study {
  const { image, solver, sides, singlePhase, axis, model, fluids, wettability, lattice } = study;
  const stage = study.stages[key.part];
  const endsStage = history.findLast(({ stageIndex }) => stageIndex === key.part)?.step === key.step;
  // A phase map is exact, where a frame of a large sample is averaged.
  const file = hasEnded && endsStage ? stagePhasesName(stage, key.part) : `frames/${frameName(key)}.frame`;
  return parseStudy({
    kind: 'relperm',
    ...{ image, solver, sides, singlePhase, axis, model, fluids, wettability, lattice },
    stages: [stage],
    start: 'frame',
    startFile: `../${id}/${file}`,
  });
}

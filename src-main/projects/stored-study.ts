import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readCheckpointHeader } from '../../src-shared/checkpoints/journal.ts';
import { convergenceByAxis, recordOf } from '../../src-shared/checkpoints/state.ts';
import type { RunRecord } from '../../src-shared/checkpoints/state.ts';
import { describeFailure } from '../../src-shared/errors.ts';
import { sampleVoxelSize } from '../../src-shared/preparation/settle.ts';
import { curvesOf } from '../../src-shared/results/contents.ts';
import type { StudyResult } from '../../src-shared/results/result.ts';
import { finalFigures } from '../../src-shared/workbench/figures.ts';
import type { Findings, StudySummary } from '../../src-shared/workbench/protocol.ts';
import { OUTPUT_NAMES } from '../exports/output-names.ts';
import { isFinished, listFrames, openCheckpoint, readResult } from '../exports/run-files.ts';
import { readStudyFile } from '../studies/read-study.ts';

export interface StoredStudy {
  summary: StudySummary;
  record: RunRecord;
}

export const emptyRecord = (): RunRecord => ({
  convergence: {},
  history: [],
  frames: [],
  fields: [],
  curves: {},
});

function findingsOf(result: StudyResult): Findings {
  const { porosity, permeabilityMd, converged, device, elapsedS, steps } = result;
  const stages = result.kind === 'flood' ? result.stages : [];
  return {
    porosity,
    permeabilityMd,
    converged,
    device,
    elapsedS,
    steps,
    stages,
    figures: finalFigures(result),
    ...(result.kind === 'comparison' && { spread: result.spread }),
  };
}

/** What a study's folder says of it. One that cannot be read is reported as failed, so that the others still open. */
export async function readStoredStudy(folder: string, id: number): Promise<StoredStudy> {
  const summary: StudySummary = {
    id,
    study: null,
    status: 'idle',
    message: null,
    warnings: [],
    findings: null,
    canRun: true,
  };
  let record = emptyRecord();
  try {
    const study = (summary.study = await readStudyFile(join(folder, OUTPUT_NAMES.study)));
    const result = await readResult(folder);
    const hasCheckpoint = existsSync(join(folder, OUTPUT_NAMES.checkpoint));
    const flood = result?.kind === 'flood' ? result : null;
    if (isFinished(folder, result) || (flood?.status === 'cancelled' && !hasCheckpoint)) {
      const ended = result as StudyResult;
      summary.status = ({ complete: 'done', unstable: 'failed', cancelled: 'cancelled' } as const)[
        flood?.status ?? 'complete'
      ];
      Object.assign(summary, {
        message: 'stopReason' in ended ? ended.stopReason : null,
        warnings: ended.warnings,
        findings: findingsOf(ended),
        canRun: false,
      });
      record = {
        convergence: convergenceByAxis(ended.axes),
        history: flood?.history ?? [],
        frames: await listFrames(folder),
        fields: [],
        curves: curvesOf(ended),
      };
    } else if (hasCheckpoint) {
      const { state } = await readCheckpointHeader(openCheckpoint(folder) ?? []);
      Object.assign(summary, { status: 'paused', warnings: state.warnings });
      record = recordOf(state, sampleVoxelSize(study.image) ?? NaN);
    }
  } catch (error) {
    Object.assign(summary, { status: 'failed', message: describeFailure(error), canRun: false });
  }
  return { summary, record };
}

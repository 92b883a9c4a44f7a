import type { StudyResult } from '../../src-shared/results/result.ts';
import type { StudyEvent } from '../../src-shared/studies/events.ts';
import { parseStudy } from '../../src-shared/studies/parse.ts';
import { planStudy } from '../../src-shared/studies/plan.ts';
import { runPlan } from '../../src-shared/studies/run.ts';
import type { ImageSettings, StudyInput } from '../../src-shared/studies/schema.ts';
import { createSample } from '../../src-shared/volume/sample.ts';
import type { Sample } from '../../src-shared/volume/sample.ts';
import { withCompute } from '../backends/choose.ts';
import { openOutputFolder } from '../exports/output-folder.ts';
import { hashVolume } from '../images/hash.ts';
import { availableBytes } from '../images/memory.ts';
import { locateImage, openImage } from '../images/open-image.ts';
import { VERSION } from '../version.ts';

export interface RunOptions {
  /** A folder for the study, the result, the history, the phase maps and the report. */
  out?: string;
  /** Replace the results of an earlier run in `out`. */
  overwrite?: boolean;
  /** Where a relative image path starts. By default, the working directory. */
  baseDirectory?: string;
  /** A cancelled flood returns what it has so far. Until the flood starts, cancelling rejects instead. */
  signal?: AbortSignal;
  /** The run waits for a returned promise. Later versions may add types of event. */
  onEvent?(event: StudyEvent): void | Promise<void>;
}

/** The whole image is let go once the sample has been cut from it. */
async function loadSample(image: ImageSettings): Promise<{ sample: Sample; imageSha256: string }> {
  const volume = await openImage(image);
  return { sample: createSample(volume, image), imageSha256: hashVolume(volume) };
}

/** Bad input rejects with an `InputError`, before any long work and before any file is touched. */
export async function runStudy<Input extends StudyInput>(
  input: Input,
  options: RunOptions = {},
): Promise<Extract<StudyResult, { kind: Input['kind'] }>> {
  const { out, overwrite = false, baseDirectory = '.', signal, onEvent } = options;
  const study = parseStudy(input);
  const image = { ...study.image, path: locateImage(study.image.path, baseDirectory) };
  const folder = out === undefined ? null : await openOutputFolder(out, { overwrite });
  const { sample, imageSha256 } = await loadSample(image);
  const plan = planStudy({ ...study, image }, sample, availableBytes());

  const outcome = await withCompute(study.solver, async (compute) => {
    signal?.throwIfAborted();
    await folder?.begin(plan.study);
    for (const text of sample.notes) await onEvent?.({ type: 'note', text });
    function emit(event: StudyEvent): void | Promise<void> {
      if (event.type === 'sample') folder?.appendHistory(event.sample);
      return onEvent?.(event);
    }
    return runPlan(plan, { version: VERSION, imageSha256 }, { compute, signal, emit });
  });
  await folder?.finish(outcome);
  return outcome.result as Extract<StudyResult, { kind: Input['kind'] }>;
}

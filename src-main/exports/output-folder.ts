import { appendFileSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { CheckpointStore } from '../../src-shared/checkpoints/journal.ts';
import type { RunRecord } from '../../src-shared/checkpoints/state.ts';
import { InputError } from '../../src-shared/errors.ts';
import { frameName } from '../../src-shared/frames/frame.ts';
import { historyCsvHeader, historyCsvRow } from '../../src-shared/reports/history-csv.ts';
import { stagePhasesName } from '../../src-shared/reports/names.ts';
import { assertFinite } from '../../src-shared/results/finite.ts';
import { isCancelledFlood } from '../../src-shared/results/result.ts';
import type { FloodResult, FloodSample, PhaseMap, StudyOutcome } from '../../src-shared/results/result.ts';
import type { StudyEvent } from '../../src-shared/studies/events.ts';
import type { Study } from '../../src-shared/studies/schema.ts';
import { encodeTiffStack } from '../images/write-tiff.ts';
import { checkFolder, makeFolder } from './check-folder.ts';
import { assertImageIsSafe, imagePathFrom } from './image-location.ts';
import { FRAMES_FOLDER, isOutputName, OUTPUT_NAMES } from './output-names.ts';
import { framePath, listFrames, openCheckpoint, readResult } from './run-files.ts';
import { jsonText, writeAtomically } from './write-atomically.ts';

export interface FolderOptions {
  overwrite?: boolean;
  /** Go on with the run that the folder holds. */
  resume?: boolean;
  /** The study being run is the folder's own, which is therefore no obstacle. */
  holdsStudy?: boolean;
}

/** Call before any long work: throws `InputError` if the results could not be saved. Changes nothing. */
export async function openOutputFolder(directory: string, options: FolderOptions): Promise<OutputFolder> {
  // An unset shell variable would otherwise mean the working directory.
  if (directory === '') throw new InputError('The output folder has no name. Give one with --out.');
  const { overwrite = false, resume = false, holdsStudy = false } = options;
  const folder = resolve(directory);
  await checkFolder(folder, (name) => overwrite || resume || (holdsStudy && name === OUTPUT_NAMES.study));
  return new OutputFolder(folder, resume);
}

/** Everything that one run writes. */
export class OutputFolder implements CheckpointStore {
  readonly path: string;
  private readonly resume: boolean;
  private readonly written = new Set<string>();

  constructor(path: string, resume: boolean) {
    this.path = path;
    this.resume = resume;
  }

  /** Call once the input is known to be good: writes the study, and removes an earlier run unless resuming it. */
  async begin(study: Study): Promise<void> {
    await assertImageIsSafe(this.path, study);
    await makeFolder(this.path);
    // The study may be the one being run, so it is replaced in one step rather than removed.
    const stale = (await readdir(this.path)).filter(
      (name) => isOutputName(name) && name !== OUTPUT_NAMES.study,
    );
    if (!this.resume) await this.remove(stale);
    this.written.clear();
    const image = { ...study.image, path: await imagePathFrom(this.path, study.image.path) };
    await this.write(OUTPUT_NAMES.study, jsonText({ ...study, image }));
  }

  /** Writes at once, so that a killed run keeps its history and its frames. */
  async record(event: StudyEvent): Promise<void> {
    if (event.type === 'start') await this.rewind(event.record);
    if (event.type === 'sample') this.appendHistory(event.sample);
    if (event.type === 'frame' && event.key) {
      await makeFolder(join(this.path, FRAMES_FOLDER));
      await writeAtomically(framePath(this.path, event.key), event.bytes);
    }
  }

  appendHistory(sample: FloodSample): void {
    assertFinite(sample);
    const path = join(this.path, OUTPUT_NAMES.history);
    appendFileSync(path, (this.written.has(path) ? '' : historyCsvHeader()) + historyCsvRow(sample));
    this.written.add(path);
  }

  async load(): Promise<AsyncIterable<Uint8Array> | null> {
    return openCheckpoint(this.path);
  }

  save(chunks: AsyncIterable<Uint8Array>): Promise<void> {
    return writeAtomically(join(this.path, OUTPUT_NAMES.checkpoint), chunks);
  }

  dropCheckpoint(): Promise<void> {
    return this.remove([OUTPUT_NAMES.checkpoint]);
  }

  /** Returns the absolute path of every file of this run, in the order written. */
  async finish(outcome: StudyOutcome): Promise<string[]> {
    const { result } = outcome;
    assertFinite(result);
    await makeFolder(this.path);
    // The numbers go first, so that a failure further on cannot lose them.
    await this.write(OUTPUT_NAMES.result, jsonText(result));
    if (result.kind === 'flood') await this.writeFlood(result, outcome.phaseMaps);
    // The chart library is slow to load, and most commands write no report.
    const { renderReport } = await import('../../src-shared/reports/report.ts');
    await this.write(OUTPUT_NAMES.report, renderReport(outcome));
    if (!isCancelledFlood(result)) await this.dropCheckpoint();
    return [...this.written];
  }

  /** Takes the folder back to a checkpoint, so that nothing after it is recorded twice. */
  private async rewind({ history, frames }: RunRecord): Promise<void> {
    const earlier = await readResult(this.path);
    if (isCancelledFlood(earlier)) {
      const maps = earlier.stages.map(({ name }, index) => stagePhasesName(name, index));
      await this.remove([OUTPUT_NAMES.report, OUTPUT_NAMES.phases, ...maps, OUTPUT_NAMES.result]);
    }
    if (history.length > 0) await this.writeHistory(history);
    else await this.remove([OUTPUT_NAMES.history]);
    const kept = new Set(frames.map(frameName));
    for (const key of await listFrames(this.path))
      if (!kept.has(frameName(key))) await rm(framePath(this.path, key));
  }

  private writeHistory(history: FloodSample[]): Promise<void> {
    return this.write(OUTPUT_NAMES.history, historyCsvHeader() + history.map(historyCsvRow).join(''));
  }

  private async writeFlood({ history, stages, voxelSizeUm }: FloodResult, maps: PhaseMap[]): Promise<void> {
    await this.writeHistory(history);
    const save = (name: string, { dimensions, labels }: PhaseMap): Promise<void> =>
      this.write(name, encodeTiffStack(dimensions, labels, voxelSizeUm));
    const last = maps.at(-1);
    if (last) await save(OUTPUT_NAMES.phases, last);
    for (const [index, { name }] of stages.slice(0, maps.length).entries()) {
      await save(stagePhasesName(name, index), maps[index]);
    }
  }

  private async write(name: string, content: string | Uint8Array): Promise<void> {
    await writeAtomically(join(this.path, name), content);
    this.written.add(join(this.path, name));
  }

  private async remove(names: string[]): Promise<void> {
    for (const name of names) {
      await rm(join(this.path, name), { force: true });
      this.written.delete(join(this.path, name));
    }
  }
}

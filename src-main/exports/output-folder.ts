import { appendFileSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { CheckpointStore } from '../../src-shared/checkpoints/journal.ts';
import type { RunRecord } from '../../src-shared/checkpoints/state.ts';
import { InputError } from '../../src-shared/errors.ts';
import { historyTable } from '../../src-shared/exports/flood-tables.ts';
import { csvLines, csvText } from '../../src-shared/exports/table.ts';
import { frameName } from '../../src-shared/frames/frame.ts';
import { assertFinite } from '../../src-shared/results/finite.ts';
import { isCancelledFlood } from '../../src-shared/results/result.ts';
import type { FloodSample, StudyOutcome } from '../../src-shared/results/result.ts';
import type { StudyEvent } from '../../src-shared/studies/events.ts';
import type { Study } from '../../src-shared/studies/schema.ts';
import { isSwept } from '../../src-shared/studies/sweep-points.ts';
import { checkFolder, makeFolder } from './check-folder.ts';
import { FieldSeries } from './field-series.ts';
import { assertInputsAreSafe, withPathsFrom } from './image-location.ts';
import { FRAMES_FOLDER, isOutputName, OUTPUT_NAMES } from './output-names.ts';
import { framePath, listFrames, openCheckpoint, readResult } from './run-files.ts';
import { failureWarning, type FileContent, jsonText, writeAtomically } from './write-atomically.ts';

/** A run writes these as it goes, and every other file at its end. */
const RUNNING: string[] = [
  OUTPUT_NAMES.study,
  OUTPUT_NAMES.history,
  OUTPUT_NAMES.checkpoint,
  OUTPUT_NAMES.series,
];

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
  private readonly fields: FieldSeries;
  /** A warning for each export that failed, which `finish` adds to the result's. */
  readonly failures: string[] = [];

  constructor(path: string, resume: boolean) {
    this.path = path;
    this.resume = resume;
    this.fields = new FieldSeries(path);
  }

  /** Call once the input is known to be good: writes the study, and removes an earlier run unless resuming it. */
  async begin(study: Study): Promise<void> {
    await assertInputsAreSafe(this.path, study);
    await makeFolder(this.path);
    // The study may be the one being run, so it is replaced in one step rather than removed.
    const stale = (await readdir(this.path)).filter(
      (name) => isOutputName(name) && name !== OUTPUT_NAMES.study,
    );
    if (!this.resume) await this.remove(stale);
    if (!this.resume) await this.fields.keepOnly([]);
    this.fields.hasOneClock = !isSwept(study);
    this.written.clear();
    await this.write(OUTPUT_NAMES.study, jsonText(await withPathsFrom(this.path, study)));
  }

  /** Writes at once, so that a killed run keeps its history and its frames. */
  async record(event: StudyEvent): Promise<void> {
    if (event.type === 'start') await this.rewind(event.record);
    if (event.type === 'sample') this.appendHistory(event.sample);
    if (event.type === 'fields')
      await this.attempt('A set of fields', () => this.fields.add(event.key, event.bytes));
    if (event.type === 'frame' && event.key) {
      await makeFolder(join(this.path, FRAMES_FOLDER));
      await writeAtomically(framePath(this.path, event.key), event.bytes);
    }
  }

  appendHistory(sample: FloodSample): void {
    assertFinite(sample);
    const path = join(this.path, OUTPUT_NAMES.history);
    const table = historyTable([sample]);
    appendFileSync(path, this.written.has(path) ? csvLines(table.rows) : csvText(table));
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
    // The chart library is slow to load, and most commands write no report.
    const { documentFiles, phaseFiles, reportHtml } = await import('./export-files.ts');
    for (const [name, make] of [...phaseFiles(outcome), ...documentFiles(outcome)]) {
      await this.attempt(name, async () => this.write(name, await make()));
    }
    if (this.failures.length > 0) {
      result.warnings.push(...this.failures);
      await this.write(OUTPUT_NAMES.result, jsonText(result));
    }
    await this.write(OUTPUT_NAMES.report, reportHtml(outcome));
    if (!isCancelledFlood(result)) await this.dropCheckpoint();
    return [...this.written];
  }

  /** Takes the folder back to a checkpoint, so that nothing after it is recorded twice. */
  private async rewind({ history, frames, fields }: RunRecord): Promise<void> {
    if (isCancelledFlood(await readResult(this.path))) {
      const ended = (await readdir(this.path)).filter(
        (name) => isOutputName(name) && !RUNNING.includes(name),
      );
      // The report goes first, since it marks a run that has all its files.
      await this.remove([OUTPUT_NAMES.report, ...ended]);
    }
    if (history.length > 0) await this.write(OUTPUT_NAMES.history, csvText(historyTable(history)));
    else await this.remove([OUTPUT_NAMES.history]);
    await this.fields.keepOnly(fields);
    const kept = new Set(frames.map(frameName));
    for (const key of await listFrames(this.path))
      if (!kept.has(frameName(key))) await rm(framePath(this.path, key));
  }

  private async attempt(name: string, write: () => Promise<void>): Promise<void> {
    await write().catch((error: unknown) => {
      if (!this.failures.some((known) => known.startsWith(name)))
        this.failures.push(failureWarning(name, error));
    });
  }

  private async write(name: string, content: FileContent): Promise<void> {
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

import { appendFileSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { InputError } from '../../src-shared/errors.ts';
import { historyCsvHeader, historyCsvRow } from '../../src-shared/reports/history-csv.ts';
import { assertFinite } from '../../src-shared/results/finite.ts';
import type { FloodResult, FloodSample, PhaseMap, StudyOutcome } from '../../src-shared/results/result.ts';
import type { Study } from '../../src-shared/studies/schema.ts';
import { encodeTiffStack } from '../images/write-tiff.ts';
import { checkFolder, makeFolder } from './check-folder.ts';
import { assertImageIsSafe, imagePathFrom } from './image-location.ts';
import { isOutputName, OUTPUT_NAMES, stagePhasesName } from './output-names.ts';
import { writeAtomically } from './write-atomically.ts';

export interface OutputFolder {
  /** Call once the input is known to be good: removes an earlier run's files, and writes the study. */
  begin(study: Study): Promise<void>;
  /** Writes at once, so that a killed run keeps its history. */
  appendHistory(sample: FloodSample): void;
  /** Returns the absolute path of every file of this run, in the order written. */
  finish(outcome: StudyOutcome): Promise<string[]>;
}

/** Call before any long work: throws `InputError` if the results could not be saved. Changes nothing. */
export async function openOutputFolder(
  directory: string,
  options: { overwrite: boolean },
): Promise<OutputFolder> {
  // An unset shell variable would otherwise mean the working directory.
  if (directory === '') throw new InputError('The output folder has no name. Give one with --out.');
  const folder = resolve(directory);
  await checkFolder(folder, options.overwrite);

  const written = new Set<string>();
  const historyPath = join(folder, OUTPUT_NAMES.history);

  async function write(name: string, content: string | Uint8Array): Promise<void> {
    await writeAtomically(join(folder, name), content);
    written.add(join(folder, name));
  }

  async function writeFlood({ history, stages, voxelSizeUm }: FloodResult, maps: PhaseMap[]): Promise<void> {
    if (!written.has(historyPath)) {
      await write(OUTPUT_NAMES.history, historyCsvHeader() + history.map(historyCsvRow).join(''));
    }
    const save = (name: string, { dimensions, labels }: PhaseMap): Promise<void> =>
      write(name, encodeTiffStack(dimensions, labels, voxelSizeUm));
    const last = maps.at(-1);
    if (last) await save(OUTPUT_NAMES.phases, last);
    for (const [index, { name }] of stages.slice(0, maps.length).entries()) {
      await save(stagePhasesName(name, index), maps[index]);
    }
  }

  return {
    async begin(study) {
      await assertImageIsSafe(folder, study);
      await makeFolder(folder);
      // The study may be the one being run, so it is replaced in one step rather than removed.
      const stale = (await readdir(folder)).filter(
        (name) => isOutputName(name) && name !== OUTPUT_NAMES.study,
      );
      for (const name of stale) await rm(join(folder, name), { force: true });
      written.clear();
      const image = { ...study.image, path: await imagePathFrom(folder, study.image.path) };
      await write(OUTPUT_NAMES.study, json({ ...study, image }));
    },

    appendHistory(sample) {
      assertFinite(sample);
      appendFileSync(
        historyPath,
        (written.has(historyPath) ? '' : historyCsvHeader()) + historyCsvRow(sample),
      );
      written.add(historyPath);
    },

    async finish(outcome) {
      const { result } = outcome;
      assertFinite(result);
      await makeFolder(folder);
      // The numbers go first, so that a failure further on cannot lose them.
      await write(OUTPUT_NAMES.result, json(result));
      if (result.kind === 'flood') await writeFlood(result, outcome.phaseMaps);
      // The chart library is slow to load, and most commands write no report.
      const { renderReport } = await import('../../src-shared/reports/report.ts');
      await write(OUTPUT_NAMES.report, renderReport(outcome));
      return [...written];
    },
  };
}

function json(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

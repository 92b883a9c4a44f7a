/** A sweep whose points are run singly, each into a folder of its own, and then merged. */
import { join, resolve } from 'node:path';
import { requireSameRun } from '../../src-shared/checkpoints/journal.ts';
import { InputError } from '../../src-shared/errors.ts';
import { total } from '../../src-shared/numbers.ts';
import { settledImage } from '../../src-shared/preparation/settle.ts';
import type { PhaseMap, StudyResult } from '../../src-shared/results/result.ts';
import type { Study } from '../../src-shared/studies/schema.ts';
import { asSweep, goesOn, isSwept, pointStudies } from '../../src-shared/studies/sweep-points.ts';
import type { SweptStudy } from '../../src-shared/studies/sweep-points.ts';
import { makeFolder } from '../exports/check-folder.ts';
import { openOutputFolder } from '../exports/output-folder.ts';
import type { FolderOptions } from '../exports/output-folder.ts';
import { isFinished, readResult } from '../exports/run-files.ts';
import { lockFolder } from '../projects/lock.ts';
import { loadSample } from './load-sample.ts';
import { located } from './run-study.ts';

type Separable = Exclude<SweptStudy, { kind: 'comparison' }>;
type SweptResult = Extract<StudyResult, { kind: Separable['kind'] }>;

function requireSeparable(study: Study): Separable {
  if (study.kind === 'comparison')
    throw new InputError(
      'A comparison runs its models together. Leave out --point and --merge, or sweep "model".',
    );
  if (!isSwept(study))
    throw new InputError(`A ${study.kind} study has no points to run singly. Give a sweep, or add --sweep.`);
  if (goesOn(study))
    throw new InputError(
      'Each of these floods goes on from the one before. Set "start" to "fresh" to run them singly.',
    );
  pointStudies(study);
  return study;
}

const onlyPoint = (study: Separable, index: number): Separable =>
  study.kind === 'sweep'
    ? { ...study, values: [study.values[index]] }
    : { ...study, capillaryNumbers: [study.capillaryNumbers[index]] };

const pointFolder = (out: string, index: number): string => join(out, `point-${index}`);

/** The study of one point, and its folder. */
export async function partOfSweep(
  given: Study,
  text: string,
  out: string,
): Promise<{ study: Study; out: string }> {
  const study = requireSeparable(given);
  const last = asSweep(study).values.length - 1;
  if (!/^\d+$/.test(text.trim()) || Number(text) > last)
    throw new InputError(`This sweep has no point "${text}". Give --point from 0 to ${last}.`);
  if (out === '') throw new InputError('The output folder has no name. Give one with --out.');
  // Points start together, and one's trial of the folder would remove it under another. A failure shows in that trial.
  await makeFolder(resolve(out)).catch(() => undefined);
  return { study: onlyPoint(study, Number(text)), out: pointFolder(out, Number(text)) };
}

/** A point that has not finished is recorded as failed. */
export async function mergeSweep(
  given: Study,
  { out, baseDirectory, ...options }: FolderOptions & { out: string; baseDirectory: string },
): Promise<StudyResult> {
  const wanted = requireSeparable(located(given, baseDirectory));
  const { values, parameter } = asSweep(wanted);
  const folder = await openOutputFolder(out, { ...options, resume: false });
  const parts = await Promise.all(
    values.map(async (_, index) => {
      const result = await readResult(pointFolder(out, index));
      return isFinished(pointFolder(out, index), result) ? (result as SweptResult) : null;
    }),
  );
  const done = parts.filter((part) => part !== null);
  if (done.length === 0) throw new InputError(`${out} holds no finished point. Run them first with --point.`);

  const { sample, imageSha256 } = await loadSample(wanted);
  const study = { ...wanted, image: settledImage(wanted.image, sample) };
  // It brings the chart library, which is slow to load.
  const { readPhaseMaps } = await import('../exports/reexport.ts');
  const phaseMaps: PhaseMap[] = [];
  const points: object[] = [];
  const warnings = new Set<string>();
  for (const [index, part] of parts.entries()) {
    const value = values[index];
    if (!part) {
      const failure = `It has not finished. Run it with --point ${index} --resume, and merge again with --overwrite.`;
      const curve = study.kind === 'desaturation' && { capillaryNumber: value, residualOilSaturation: null };
      points.push({ ...curve, value, converged: false, failure, figures: {}, result: null });
      warnings.add(`With ${parameter} = ${value}: the run failed. ${failure}`);
      continue;
    }
    try {
      requireSameRun(part, { study: onlyPoint(study, index), imageSha256 });
    } catch {
      throw new InputError(
        `${pointFolder(out, index)} holds a run of another study or image. Run it again with --point ${index} --overwrite.`,
      );
    }
    points.push(...part.points);
    part.warnings.forEach((text) => warnings.add(text));
    phaseMaps.push(...(await readPhaseMaps(pointFolder(out, index), part)));
  }
  const result = {
    ...done[0],
    study,
    points,
    warnings: [...warnings],
    converged: parts.every((part) => part?.converged),
    steps: total(done.map(({ steps }) => steps)),
    elapsedS: total(done.map(({ elapsedS }) => elapsedS)),
  } as StudyResult;

  const unlock = lockFolder(folder.path, 'folder');
  try {
    await folder.begin(study);
    await folder.finish({ result, pore: sample.pore, grey: sample.grey, phaseMaps });
    return result;
  } finally {
    unlock();
  }
}

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { usesRock } from '../../../src-shared/liquid-vapour/steps.ts';
import { inFluidWords } from '../../../src-shared/reports/gas-words.ts';
import { isCancelledFlood } from '../../../src-shared/results/result.ts';
import type { StudyResult } from '../../../src-shared/results/result.ts';
import type { Study } from '../../../src-shared/studies/schema.ts';
import { startsFromMap } from '../../../src-shared/relperm/targets.ts';
import { USUAL_SATURATIONS } from '../../../src-shared/studies/schemas/curves.ts';
import { asSweep, leadingStudy } from '../../../src-shared/studies/sweep-points.ts';
import { OUTPUT_NAMES } from '../../exports/output-names.ts';
import { executeStudy } from '../../studies/run-study.ts';
import type { HostOptions } from '../../studies/run-study.ts';
import { answer, EventPrinter, say } from '../console.ts';
import type { OutputOptions } from '../console.ts';
import { EXIT } from '../exit.ts';
import { optionsText } from '../options.ts';
import { GRAVITY_SETTINGS } from '../settings.ts';
import { STUDY_COMMANDS } from '../study-commands.ts';
import { summarise } from '../summary.ts';

export type ExecuteOptions = OutputOptions & HostOptions;

const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;

function settingsText(given: Study): string | null {
  const study = 'base' in given ? leadingStudy(given) : given;
  if (study.kind !== 'bubble' && (!('model' in study) || !usesRock(study))) return null;
  const shown =
    study.kind === 'relperm' && !startsFromMap(study) ? { saturations: USUAL_SATURATIONS, ...study } : study;
  const swept = 'base' in given ? asSweep(given).parameter : null;
  const idle = study.kind === 'miscible' && study.control === 'velocity' ? 'pecletNumber' : null;
  const gravity = study.kind === 'flood' && study.gravity.direction !== 'none' ? GRAVITY_SETTINGS : [];
  const settings = [...STUDY_COMMANDS[study.kind].own, ...gravity].filter(
    ({ key }) => key !== swept && key !== idle,
  );
  const models = given.kind === 'comparison' ? ` --models ${given.models.join()}` : '';
  return `Settings: ${optionsText(shown, settings)}${models}`;
}

/** Runs a study with its progress on the terminal. The first signal stops and saves it; a second ends the process. */
export async function runInTerminal(study: Study, options: HostOptions): Promise<StudyResult> {
  const printer = new EventPrinter();
  const cancel = new AbortController();
  const stop = (): void => cancel.abort();
  for (const name of STOP_SIGNALS) process.once(name, stop);
  let settings = settingsText(study);
  try {
    return await executeStudy(study, {
      ...options,
      signal: cancel.signal,
      onEvent(event) {
        // Held back until the input has proved good, so that bad input gets its one message alone.
        if (settings) say(settings);
        settings = null;
        printer.print(event.type === 'progress' ? inFluidWords(study, event) : event);
      },
    });
  } finally {
    printer.close();
    for (const name of STOP_SIGNALS) process.off(name, stop);
  }
}

/** Says why a study ended early, if it did, and sets the exit status. Warnings have told of any failed point. */
export function reportEnding(result: StudyResult): void {
  if ('points' in result && result.points.some((point) => 'failure' in point && point.failure !== null))
    process.exitCode = EXIT.failed;
  if (result.kind === 'condensation' && result.coexistence?.points.some(({ failure }) => failure !== null))
    process.exitCode = EXIT.failed;
  if (!('stopReason' in result) || result.stopReason === null) return;
  const reason = result.stopReason;
  const isCancelled = isCancelledFlood(result);
  say(isCancelled ? `${reason} Add --resume to go on.` : reason);
  process.exitCode = isCancelled ? EXIT.cancelled : EXIT.failed;
}

export function present(result: StudyResult, options: ExecuteOptions): void {
  const report = options.out === undefined ? [] : ['', `Report: ${join(options.out, OUTPUT_NAMES.report)}`];
  answer(options, result, [...summarise(result), ...report]);
  reportEnding(result);
}

export async function execute(study: Study, options: ExecuteOptions): Promise<void> {
  try {
    present(await runInTerminal(study, options), options);
  } catch (error) {
    const isSaved = options.out !== undefined && existsSync(join(options.out, OUTPUT_NAMES.checkpoint));
    if (!isSaved || (error as Error).name !== 'AbortError') throw error;
    say('Cancelled. The work so far is in a checkpoint: add --resume to go on.');
    process.exitCode = EXIT.cancelled;
  }
}

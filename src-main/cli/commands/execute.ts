import { join } from 'node:path';
import type { StudyResult } from '../../../src-shared/results/result.ts';
import type { Study } from '../../../src-shared/studies/schema.ts';
import { OUTPUT_NAMES } from '../../exports/output-names.ts';
import { executeStudy } from '../../studies/run-study.ts';
import type { HostOptions } from '../../studies/run-study.ts';
import { answer, EventPrinter, say } from '../console.ts';
import type { OutputOptions } from '../console.ts';
import { EXIT } from '../exit.ts';
import { FLOOD_SETTINGS, optionsText } from '../settings.ts';
import { summarise } from '../summary.ts';

export type ExecuteOptions = OutputOptions & HostOptions;

const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Runs a study with its progress on the terminal. The first signal stops and saves it; a second ends the process. */
export async function runInTerminal(study: Study, options: HostOptions): Promise<StudyResult> {
  const printer = new EventPrinter();
  const cancel = new AbortController();
  const stop = (): void => cancel.abort();
  for (const name of STOP_SIGNALS) process.once(name, stop);
  let settings = study.kind === 'flood' ? `Settings: ${optionsText(study, FLOOD_SETTINGS)}` : null;
  try {
    return await executeStudy(study, {
      ...options,
      signal: cancel.signal,
      onEvent(event) {
        // Held back until the input has proved good, so that bad input gets its one message alone.
        if (settings) say(settings);
        settings = null;
        printer.print(event);
      },
    });
  } finally {
    printer.close();
    for (const name of STOP_SIGNALS) process.off(name, stop);
  }
}

/** Says why a flood ended early, if it did, and sets the exit status. */
export function reportEnding(result: StudyResult): void {
  if (result.kind !== 'flood' || result.stopReason === null) return;
  const isCancelled = result.status === 'cancelled';
  say(isCancelled ? `${result.stopReason} Add --resume to go on.` : result.stopReason);
  process.exitCode = isCancelled ? EXIT.cancelled : EXIT.failed;
}

export async function execute(study: Study, options: ExecuteOptions): Promise<void> {
  const result = await runInTerminal(study, options);
  const report = options.out === undefined ? [] : ['', `Report: ${join(options.out, OUTPUT_NAMES.report)}`];
  answer(options, result, [...summarise(result), ...report]);
  reportEnding(result);
}

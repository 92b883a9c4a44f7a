import { STAGE_NAMES } from '../../src-shared/studies/schema.ts';

export const OUTPUT_NAMES = {
  study: 'study.json',
  history: 'history.csv',
  result: 'result.json',
  phases: 'phases.tif',
  report: 'report.html',
  checkpoint: 'checkpoint.bin',
} as const;

/** A folder, which only a project's studies have. */
export const FRAMES_FOLDER = 'frames';

/** Ends the name of a file that is still being written. */
export const PARTIAL_SUFFIX = '.partial';

const STAGE_PHASES = new RegExp(`^phases-[1-9]\\d*-(${STAGE_NAMES.join('|')})\\.tif$`);

/** Whether a run writes this name, and so may remove it. */
export function isOutputName(name: string): boolean {
  const finished = name.endsWith(PARTIAL_SUFFIX) ? name.slice(0, -PARTIAL_SUFFIX.length) : name;
  return Object.values<string>(OUTPUT_NAMES).includes(finished) || STAGE_PHASES.test(finished);
}

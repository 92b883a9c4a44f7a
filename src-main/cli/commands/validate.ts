import type { Command } from 'commander';
import { rounded } from '../../../src-shared/numbers.ts';
import { listCases, runCases, selectExperiments } from '../../../src-shared/validation/validate.ts';
import type { ValidationCase } from '../../../src-shared/validation/validate.ts';
import { withCompute } from '../../backends/choose.ts';
import { BUILT_IN_SAMPLE } from '../../images/open-image.ts';
import { answer, say } from '../console.ts';
import type { OutputOptions } from '../console.ts';
import { EXIT } from '../exit.ts';
import { addSettings } from '../options.ts';
import { SOLVER_SETTINGS } from '../settings.ts';

function lineFor({ name, measured, expected, tolerance, passed, full, knownGap }: ValidationCase): string {
  const target = `${rounded(expected, 5)} ± ${rounded(tolerance)}`;
  if (passed === null) return `${full ? 'full ' : 'quick'}  ${name}: ${target}`;
  const found = `${name}: ${measured === null ? 'no number' : rounded(measured, 5)}, against ${target}`;
  if (passed) return `pass  ${found}`;
  return knownGap ? `gap   ${found}. ${knownGap}` : `FAIL  ${found}`;
}

export function addValidateCommand(program: Command): void {
  const command = program
    .command('validate')
    .description('check the solvers against theory and published values')
    .option('--paper <name>', 'only the cases of one paper, like alpak-2019')
    .option('--full', 'the long cases too')
    .option('--list', 'list every case without running it');
  const studyOf = addSettings(command, { Solver: SOLVER_SETTINGS.slice(0, 3) }, 'permeability');
  command.action(async (options: OutputOptions & { paper?: string; full?: boolean; list?: boolean }) => {
    const { solver } = studyOf({ kind: 'permeability', image: { path: BUILT_IN_SAMPLE } });
    const experiments = selectExperiments({ paper: options.paper, full: options.full ?? options.list });
    if (options.list) {
      const cases = experiments.flatMap(listCases);
      return answer(options, { cases }, cases.map(lineFor));
    }
    const cases: ValidationCase[] = [];
    await withCompute(solver, async (compute) => {
      for (const experiment of experiments) {
        const done = await runCases(experiment, compute);
        cases.push(...done);
        if (options.json) done.map(lineFor).forEach(say);
        else answer(options, done, done.map(lineFor));
      }
    });
    const passed = cases.filter((one) => one.passed).length;
    const gaps = cases.filter((one) => !one.passed && one.knownGap).length;
    const known = gaps > 0 ? ` ${gaps} of the others are known gaps.` : '';
    answer(options, { cases }, [`${passed} of ${cases.length} cases pass.${known}`]);
    if (passed + gaps < cases.length) process.exitCode = EXIT.failed;
  });
}

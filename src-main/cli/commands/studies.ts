/** The commands that run a study: permeability, flood, run and demo. */
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../../src-shared/errors.ts';
import type { Study } from '../../../src-shared/studies/schema.ts';
import { OUTPUT_NAMES } from '../../exports/output-names.ts';
import { BUILT_IN_SAMPLE } from '../../images/open-image.ts';
import { readStudyFile } from '../../studies/read-study.ts';
import { runStudy } from '../../studies/run-study.ts';
import type { RunOptions } from '../../studies/run-study.ts';
import { answer, EventPrinter, say } from '../console.ts';
import type { OutputOptions } from '../console.ts';
import { EXIT } from '../exit.ts';
import {
  addSettings,
  FLOOD_SETTINGS,
  IMAGE_SETTINGS,
  LATTICE_SETTINGS,
  optionsText,
  PERMEABILITY_SETTINGS,
  SINGLE_PHASE_SETTINGS,
  SOLVER_SETTINGS,
} from '../settings.ts';
import { summarise } from '../summary.ts';

type Options = OutputOptions & Pick<RunOptions, 'out' | 'overwrite' | 'baseDirectory'>;

const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;

async function execute(study: Study, options: Options): Promise<void> {
  const printer = new EventPrinter();
  const cancel = new AbortController();
  // The first signal stops the run and saves it. A second one ends the process.
  for (const name of STOP_SIGNALS) process.once(name, () => cancel.abort());
  let settings = study.kind === 'flood' ? `Settings: ${optionsText(study, FLOOD_SETTINGS)}` : null;
  const result = await runStudy(study, {
    ...options,
    signal: cancel.signal,
    onEvent(event) {
      // Held back until the input has proved good, so that bad input gets its one message alone.
      if (settings) say(settings);
      settings = null;
      printer.print(event);
    },
  }).finally(() => printer.close());

  const report = options.out === undefined ? [] : ['', `Report: ${join(options.out, OUTPUT_NAMES.report)}`];
  answer(options, result, [...summarise(result), ...report]);
  if (result.kind === 'flood' && result.stopReason !== null) {
    say(result.stopReason);
    process.exitCode = result.status === 'cancelled' ? EXIT.cancelled : EXIT.failed;
  }
}

function freshDemoFolder(): string {
  let name = 'meniscus-demo';
  for (let count = 2; existsSync(name); count++) name = `meniscus-demo-${count}`;
  return name;
}

export function addStudyCommands(program: Command): void {
  function studyCommand(usage: string, description: string, out: 'required' | 'optional'): Command {
    const command = program.command(usage).description(description);
    return command[out === 'required' ? 'requiredOption' : 'option'](
      '--out <folder>',
      'where the result and the report go',
    ).option('--overwrite', 'replace the results of an earlier run there');
  }

  const permeability = studyCommand('permeability <image>', 'compute absolute permeability', 'optional');
  const permeabilityStudy = addSettings(
    permeability,
    {
      Image: IMAGE_SETTINGS,
      Flow: PERMEABILITY_SETTINGS,
      Solver: [...SOLVER_SETTINGS, ...SINGLE_PHASE_SETTINGS],
    },
    'permeability',
  );
  permeability.option('--model <preset>', 'single-phase, the only one so far', 'single-phase');
  permeability.action((path: string, options: Options & { model: string }) => {
    if (options.model !== 'single-phase') {
      throw new InputError(
        `Permeability needs the single-phase model, not "${options.model}". Leave out --model.`,
      );
    }
    return execute(permeabilityStudy({ kind: 'permeability', image: { path } }), options);
  });

  const flood = studyCommand('flood <image>', 'drain with oil, flood with water, or both', 'required');
  const floodStudy = addSettings(
    flood,
    {
      Image: IMAGE_SETTINGS,
      Flood: FLOOD_SETTINGS,
      Solver: [...SOLVER_SETTINGS, ...SINGLE_PHASE_SETTINGS],
      Lattice: LATTICE_SETTINGS,
    },
    'flood',
  );
  flood.action((path: string, options: Options) =>
    execute(floodStudy({ kind: 'flood', image: { path } }), options),
  );

  const run = studyCommand('run <study>', 'run a study file', 'required');
  const overridden = addSettings(run, { Solver: SOLVER_SETTINGS });
  run.action(async (path: string, options: Options) =>
    execute(overridden(await readStudyFile(path)), { ...options, baseDirectory: dirname(path) }),
  );

  const demo = studyCommand(
    'demo',
    'run permeability, drainage and imbibition on the built-in grain pack',
    'optional',
  );
  const demoStudy = addSettings(demo, { Solver: SOLVER_SETTINGS }, 'flood');
  demo.action((options: Options) => {
    const image = { path: BUILT_IN_SAMPLE, poreLabels: [0] };
    const study = demoStudy({
      kind: 'flood',
      name: 'Built-in grain pack',
      image,
      capillaryNumber: 3e-3,
      poreVolumes: 1,
    });
    return execute(study, { ...options, out: options.out ?? freshDemoFolder() });
  });
}

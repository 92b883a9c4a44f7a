/** The commands that run a study: permeability, flood, run and demo. */
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../../src-shared/errors.ts';
import type { Study } from '../../../src-shared/studies/schema.ts';
import { OUTPUT_NAMES } from '../../exports/output-names.ts';
import { BUILT_IN_SAMPLE } from '../../images/open-image.ts';
import { isProject } from '../../projects/manifest.ts';
import { Project } from '../../projects/project.ts';
import { readStudyFile } from '../../studies/read-study.ts';
import {
  addSettings,
  CHECKPOINT_SETTING,
  FLOOD_SETTINGS,
  IMAGE_SETTINGS,
  LATTICE_SETTINGS,
  PERMEABILITY_SETTINGS,
  SINGLE_PHASE_SETTINGS,
  SOLVER_SETTINGS,
} from '../settings.ts';
import { execute } from './execute.ts';
import type { ExecuteOptions } from './execute.ts';

const RUN_SETTINGS = [...SOLVER_SETTINGS, CHECKPOINT_SETTING];

function freshDemoFolder(): string {
  let name = 'meniscus-demo';
  for (let count = 2; existsSync(name); count++) name = `meniscus-demo-${count}`;
  return name;
}

/** Given a project in place of an image, the study takes the project's sample and, with no --out, joins it. */
async function executeOn(
  path: string,
  kind: Study['kind'],
  studyOf: (base: object) => Study,
  options: ExecuteOptions,
): Promise<void> {
  if (!isProject(path)) {
    if (kind === 'flood' && options.out === undefined)
      throw new InputError('A flood needs a folder for its results. Give one with --out.');
    return execute(studyOf({ kind, image: { path } }), options);
  }
  const project = await Project.open(path);
  try {
    const study = studyOf({ kind, image: project.image });
    if (options.out !== undefined) return await execute(study, options);
    if (options.resume)
      throw new InputError(`To resume the studies of a project, use "meniscus project run".`);
    const id = await project.addStudy(study);
    await execute(study, {
      ...options,
      out: project.studyFolder(id),
      holdsStudy: true,
      isLocked: true,
    }).catch(async (error: unknown) => {
      if (error instanceof InputError) await project.removeStudy(id);
      throw error;
    });
  } finally {
    project.close();
  }
}

export function addStudyCommands(program: Command): void {
  const studyCommand = (usage: string, description: string): Command =>
    program
      .command(usage)
      .description(description)
      .option('--out <folder>', 'where the result and the report go')
      .option('--overwrite', 'replace the results of an earlier run there')
      .option('--resume', 'go on from the checkpoint there');

  const permeability = studyCommand('permeability <image>', 'compute absolute permeability');
  const permeabilityStudy = addSettings(
    permeability,
    {
      Image: IMAGE_SETTINGS,
      Flow: PERMEABILITY_SETTINGS,
      Solver: [...RUN_SETTINGS, ...SINGLE_PHASE_SETTINGS],
    },
    'permeability',
  );
  permeability.option('--model <preset>', 'single-phase, the only one so far', 'single-phase');
  permeability.action((path: string, options: ExecuteOptions & { model: string }) => {
    if (options.model !== 'single-phase') {
      throw new InputError(
        `Permeability needs the single-phase model, not "${options.model}". Leave out --model.`,
      );
    }
    return executeOn(path, 'permeability', permeabilityStudy, options);
  });

  const flood = studyCommand('flood <image>', 'drain with oil, flood with water, or both');
  const floodStudy = addSettings(
    flood,
    {
      Image: IMAGE_SETTINGS,
      Flood: FLOOD_SETTINGS,
      Solver: [...RUN_SETTINGS, ...SINGLE_PHASE_SETTINGS],
      Lattice: LATTICE_SETTINGS,
    },
    'flood',
  );
  flood.action((path: string, options: ExecuteOptions) => executeOn(path, 'flood', floodStudy, options));

  const run = studyCommand('run <study>', 'run a study file');
  const overridden = addSettings(run, { Solver: RUN_SETTINGS });
  run.action(async (path: string, options: ExecuteOptions) => {
    const out = options.out ?? (options.resume ? dirname(path) : undefined);
    if (out === undefined) throw new InputError('A run needs a folder for its results. Give one with --out.');
    const holdsStudy = resolve(out, OUTPUT_NAMES.study) === resolve(path);
    await execute(overridden(await readStudyFile(path)), {
      ...options,
      out,
      holdsStudy,
      baseDirectory: dirname(path),
    });
  });

  const demo = studyCommand('demo', 'run permeability, drainage and imbibition on the built-in grain pack');
  const demoStudy = addSettings(demo, { Solver: RUN_SETTINGS }, 'flood');
  demo.action((options: ExecuteOptions) => {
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

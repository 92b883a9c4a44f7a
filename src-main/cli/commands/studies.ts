/** The commands that run a study: one for each kind, compare, run, example and demo. */
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { Option } from 'commander';
import type { Command } from 'commander';
import { InputError } from '../../../src-shared/errors.ts';
import { EXAMPLES } from '../../../src-shared/studies/examples.ts';
import { studyJsonSchema } from '../../../src-shared/studies/json-schema.ts';
import { COMPARED_KINDS, USUAL_MODELS } from '../../../src-shared/studies/schemas/comparison.ts';
import { comparisonOf, leadingStudy } from '../../../src-shared/studies/sweep-points.ts';
import type { Study } from '../../../src-shared/studies/schema.ts';
import { OUTPUT_NAMES } from '../../exports/output-names.ts';
import { BUILT_IN_SAMPLE } from '../../images/open-image.ts';
import { isProject } from '../../projects/manifest.ts';
import { Project } from '../../projects/project.ts';
import { readStudyFile } from '../../studies/read-study.ts';
import { mergeSweep, partOfSweep } from '../../studies/sweep-parts.ts';
import { COEXISTENCE_SETTINGS } from '../condensation-settings.ts';
import { addSettings, sweepOf } from '../options.ts';
import { IMAGE_SETTINGS } from '../image-settings.ts';
import { CHECKPOINT_SETTING, SINGLE_PHASE_SETTINGS, SOLVER_SETTINGS, words } from '../settings.ts';
import type { Setting } from '../settings.ts';
import { STUDY_COMMANDS } from '../study-commands.ts';
import type { StudyCommand } from '../study-commands.ts';
import { answer, say, table } from '../console.ts';
import { withCurves } from './curve-files.ts';
import type { CurveFiles } from './curve-files.ts';
import { execute, present } from './execute.ts';
import type { ExecuteOptions } from './execute.ts';

const RUN_SETTINGS = [...SOLVER_SETTINGS, CHECKPOINT_SETTING];

/** The one given, or else a new numbered one; to resume, the newest. */
function folderFor(stem: string, { out, resume }: ExecuteOptions): string {
  const nameOf = (count: number): string => (count > 1 ? `${stem}-${count}` : stem);
  let count = 1;
  while (existsSync(nameOf(count))) count++;
  return out ?? nameOf(resume ? count - 1 : count);
}

/** Given a project in place of an image, the study takes the project's sample and, with no --out, joins it. */
async function executeOn(
  path: string,
  kind: Study['kind'],
  studyOf: (base: object) => Promise<Study>,
  options: ExecuteOptions,
): Promise<void> {
  if (!isProject(path)) {
    const study = await studyOf({ kind, image: { path } });
    const lead = leadingStudy(study);
    if (options.out === undefined && ('model' in lead || ('fields' in lead && lead.fields !== 'none')))
      throw new InputError(
        `A ${kind === 'flood' ? kind : 'study like this'} needs a folder for its results. Give one with --out.`,
      );
    return execute(study, options);
  }
  const project = await Project.open(path);
  try {
    const study = await studyOf({ kind, image: project.image });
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

type KindOptions = ExecuteOptions & CurveFiles & { sweep?: string; model?: string; models?: string };

const SWEEP_HELP = 'run once for each value of an option or a key, like contact-angle=40,90,140';

const settingsOf = ({ own, groups, isAtRest }: StudyCommand): Record<string, Setting[]> => ({
  Image: IMAGE_SETTINGS,
  Study: own,
  ...groups,
  Solver: [...RUN_SETTINGS, ...(isAtRest ? [] : SINGLE_PHASE_SETTINGS)],
});

/** Oil lies in pores, so naming its label once is enough. */
function withOilAsPore(study: Study): Study {
  if (study.kind !== 'relperm' || !study.oilLabels || !study.image.poreLabels) return study;
  return {
    ...study,
    image: { ...study.image, poreLabels: [...new Set([...study.image.poreLabels, ...study.oilLabels])] },
  };
}

/** With `compares`, the command runs its study on several models. */
function addKind(command: Command, kind: keyof typeof STUDY_COMMANDS, compares = false): void {
  const own = STUDY_COMMANDS[kind].own.filter(({ key }) => !compares || key !== 'model');
  const groups = settingsOf({ ...STUDY_COMMANDS[kind], own });
  const parse = addSettings(command, groups, kind);
  if (compares) command.option('--models <list>', `see "meniscus models" (default: ${USUAL_MODELS.join()})`);
  else if (kind !== 'desaturation' && !STUDY_COMMANDS[kind].isAtRest)
    command.option('--sweep <name=values>', SWEEP_HELP);
  if (kind === 'permeability')
    command.option('--model <preset>', 'single-phase, the only one so far', 'single-phase');
  if (STUDY_COMMANDS[kind].overlays)
    command.option(
      '--lab <file>',
      'a CSV file of measured curves to overlay; may be repeated',
      (file, files: string[] = []) => [...files, file],
    );
  if (kind === 'relperm' && !compares)
    command.option(
      '--capillary-pressure <source>',
      'for the SWOF table: morphological, a CSV file, or a capillary-pressure run’s folder',
    );
  command.action((path: string, options: KindOptions) => {
    if (kind === 'permeability' && options.model !== 'single-phase')
      throw new InputError(
        `Permeability needs the single-phase model, not "${options.model}". Leave out --model.`,
      );
    async function studyOf(base: object): Promise<Study> {
      const study = await withCurves(withOilAsPore(parse(base)), options);
      if (compares)
        return comparisonOf(
          study,
          options.models === undefined ? undefined : words(options.models).filter(Boolean),
        );
      return options.sweep === undefined
        ? study
        : sweepOf(study, options.sweep, Object.values(groups).flat());
    }
    return executeOn(path, kind, studyOf, options);
  });
}

/** The first stage of a condensation study. Every study has an image, which this one does not look at. */
function addCoexistenceCommand(command: Command): void {
  const studyOf = addSettings(
    command,
    { Study: COEXISTENCE_SETTINGS, Solver: SOLVER_SETTINGS.slice(0, 2) },
    'condensation',
  );
  const image = { path: BUILT_IN_SAMPLE, poreLabels: [0], voxelSizeUm: 5 };
  command.action((options: ExecuteOptions) =>
    execute(
      studyOf({ kind: 'condensation', name: 'Coexistence curve', image, stages: ['coexistence'] }),
      options,
    ),
  );
}

function addBubbleCommand(command: Command): void {
  const groups = { Study: STUDY_COMMANDS.bubble.own, Solver: SOLVER_SETTINGS.slice(0, 2) };
  const studyOf = addSettings(command, groups, 'bubble');
  command.action((options: ExecuteOptions) => execute(studyOf({ kind: 'bubble' }), options));
}

function addExampleCommand(command: Command): void {
  const overridden = addSettings(command, { Solver: RUN_SETTINGS });
  command.action((name: string | undefined, options: ExecuteOptions) => {
    const examples = EXAMPLES.map(({ id, description }) => ({ name: id, description }));
    if (name === undefined) return answer(options, { examples }, table(examples.map(Object.values)));
    const example = EXAMPLES.find(({ id }) => id === name);
    if (!example)
      throw new InputError(
        `There is no example "${name}". Give one of ${EXAMPLES.map(({ id }) => id).join(', ')}.`,
      );
    return execute(overridden(example.study), {
      ...options,
      out: folderFor(`meniscus-${name}`, options),
    });
  });
}

function addRunCommand(command: Command): void {
  command
    .option('--sweep <name=values>', SWEEP_HELP)
    .option('--point <index>', 'run one point of a sweep, counted from 0, into a folder of its own in --out')
    .addOption(new Option('--merge', 'join the points in --out into one result').conflicts('point'));
  const overridden = addSettings(command, { Solver: RUN_SETTINGS });
  command.action(async (path: string, given: KindOptions & { point?: string; merge?: boolean }) => {
    const out = given.out ?? (given.resume ? dirname(path) : undefined);
    if (out === undefined) throw new InputError('A run needs a folder for its results. Give one with --out.');
    const own = overridden(await readStudyFile(path));
    const settings = 'base' in own ? [] : Object.values(settingsOf(STUDY_COMMANDS[own.kind])).flat();
    const study = given.sweep === undefined ? own : sweepOf(own, given.sweep, settings);
    const holdsStudy = given.sweep === undefined && resolve(out, OUTPUT_NAMES.study) === resolve(path);
    const options = { ...given, out, holdsStudy, baseDirectory: dirname(path) };
    if (given.merge) {
      const result = await mergeSweep(study, options);
      for (const text of result.warnings) say(`Warning: ${text}`);
      return present(result, options);
    }
    if (given.point === undefined) return execute(study, options);
    const part = await partOfSweep(study, given.point, out);
    return execute(part.study, { ...options, out: part.out, holdsStudy: false });
  });
}

export function addStudyCommands(program: Command): void {
  const studyCommand = (usage: string, description: string, parent = program, isDefault = false): Command =>
    parent
      .command(usage, { isDefault })
      .description(description)
      .option('--out <folder>', 'where the result and the report go')
      .option('--overwrite', 'replace the results of an earlier run there')
      .option('--resume', 'go on from the checkpoint there');

  for (const [kind, { description, alias }] of Object.entries(STUDY_COMMANDS)) {
    if (kind === 'bubble') continue;
    const command = studyCommand(`${kind} <image>`, description);
    addKind(alias ? command.alias(alias) : command, kind as keyof typeof STUDY_COMMANDS);
  }
  const compare = program
    .command('compare')
    .description('run one study on several models, and give the spread; a flood unless another is named');
  for (const kind of COMPARED_KINDS) {
    const { description } = STUDY_COMMANDS[kind];
    addKind(studyCommand(`${kind} <image>`, description, compare, kind === 'flood'), kind, true);
  }
  addCoexistenceCommand(
    studyCommand('coexistence', 'densities of a liquid and its vapour against temperature'),
  );
  addBubbleCommand(studyCommand('bubble', STUDY_COMMANDS.bubble.description));
  addExampleCommand(
    studyCommand('example [name]', 'run an example study on a generated sample, or list them'),
  );

  addRunCommand(studyCommand('run <study>', 'run a study file'));

  program
    .command('schema')
    .description('print the JSON Schema of study files')
    .action(() => answer({ json: true }, studyJsonSchema(), []));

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
    return execute(study, { ...options, out: folderFor('meniscus-demo', options) });
  });
}

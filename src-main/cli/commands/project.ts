import { basename, resolve } from 'node:path';
import type { Command } from 'commander';
import { settledImage } from '../../../src-shared/preparation/settle.ts';
import { sampleName } from '../../../src-shared/reports/names.ts';
import { requireSubVoxel } from '../../../src-shared/studies/microporous.ts';
import { createSample } from '../../../src-shared/volume/sample.ts';
import type { StudySummary } from '../../../src-shared/workbench/protocol.ts';
import { locateImage, openImage } from '../../images/open-image.ts';
import { readManifest } from '../../projects/manifest.ts';
import { Project, studyFolderOf, studyIdsOf } from '../../projects/project.ts';
import { readStoredStudy } from '../../projects/stored-study.ts';
import { answer, say, table } from '../console.ts';
import type { OutputOptions } from '../console.ts';
import { EXIT } from '../exit.ts';
import { addSettings } from '../options.ts';
import { IMAGE_SETTINGS } from '../image-settings.ts';
import { SOLVER_SETTINGS } from '../settings.ts';
import { reportEnding, runInTerminal } from './execute.ts';

async function summariesOf(folder: string): Promise<StudySummary[]> {
  const ids = await studyIdsOf(folder);
  return Promise.all(ids.map(async (id) => (await readStoredStudy(studyFolderOf(folder, id), id)).summary));
}

/** Only reads, so it works on a project that is open elsewhere. */
async function show(folder: string, options: OutputOptions): Promise<void> {
  const { name, image } = await readManifest(folder);
  const studies = (await summariesOf(folder)).map(({ id, study, status, message }) => ({
    id,
    kind: study?.kind ?? null,
    name: study && sampleName(study),
    status,
    message,
    folder: studyFolderOf(resolve(folder), id),
  }));
  const rows = studies.map((one) => [
    String(one.id),
    one.kind ?? '',
    one.status,
    one.message ?? one.name ?? '',
  ]);
  answer(options, { name, image, studies }, [`${name}: ${image.path}`, ...table(rows)]);
}

export function addProjectCommands(program: Command): void {
  const group = program
    .command('project')
    .description('make, list and run projects, which the window shares');

  const create = group
    .command('create <folder> <image>')
    .description('make a project, with a copy of the image')
    .option('--name <name>', "(default: the folder's)");
  const studyOf = addSettings(create, { Image: IMAGE_SETTINGS });
  create.action(async (folder: string, path: string, options: OutputOptions & { name?: string }) => {
    const { image } = studyOf({ kind: 'permeability', image: { path: locateImage(path, '.') } });
    const sample = createSample(await openImage(image), image);
    requireSubVoxel(sample);
    const name = options.name ?? basename(resolve(folder));
    (await Project.create(folder, name, settledImage(image, sample))).close();
    sample.notes.forEach(say);
    await show(folder, options);
  });

  group.command('show <folder>').description("list a project's studies").action(show);

  const run = group.command('run <folder>').description('run or resume every unfinished study');
  const overridden = addSettings(run, { Solver: SOLVER_SETTINGS });
  run.action(async (folder: string, options: OutputOptions) => {
    const project = await Project.open(folder);
    try {
      for (const { id, study, canRun } of await summariesOf(folder)) {
        if (!study || !canRun || process.exitCode === EXIT.cancelled) continue;
        reportEnding(
          await runInTerminal(overridden(project.located(study)), {
            out: project.studyFolder(id),
            resume: true,
            isLocked: true,
          }),
        );
      }
    } finally {
      project.close();
    }
    await show(folder, options);
  });
}

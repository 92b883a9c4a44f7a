#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { explainFailure, InputError } from '../../src-shared/errors.ts';
import { onAllRanks } from '../backends/choose.ts';
import { launch } from '../mpi/cluster.ts';
import { VERSION } from '../version.ts';
import { say } from './console.ts';
import { EXIT } from './exit.ts';

type AddCommands = (program: Command) => void;

/** Loading them all takes a second and 200 MB, so a command loads only its own. The studies have too many names to list. */
const COMMANDS: [names: string[] | null, load: () => Promise<AddCommands>][] = [
  [['info'], async () => (await import('./commands/info.ts')).addInfoCommand],
  [null, async () => (await import('./commands/studies.ts')).addStudyCommands],
  [['export'], async () => (await import('./commands/export.ts')).addExportCommand],
  [['project'], async () => (await import('./commands/project.ts')).addProjectCommands],
  [['start', 'serve'], async () => (await import('./commands/serve.ts')).addServeCommands],
  [['validate'], async () => (await import('./commands/validate.ts')).addValidateCommand],
  [['bench'], async () => (await import('./commands/bench.ts')).addBenchCommand],
  [['models', 'kernels'], async () => (await import('./commands/models.ts')).addModelCommands],
];

async function addCommands(program: Command, wanted: string): Promise<void> {
  const [, loadOwn] = COMMANDS.find(([names]) => names?.includes(wanted)) ?? COMMANDS[1];
  const addOwn = await loadOwn();
  const trial = new Command();
  addOwn(trial);
  // Help, and the hint after a misspelt name, need them all.
  if (trial.commands.some((command) => [command.name(), ...command.aliases()].includes(wanted)))
    addOwn(program);
  else for (const [, load] of COMMANDS) (await load())(program);
}

async function createProgram(): Promise<Command> {
  const program = new Command('meniscus')
    .description('Permeability, drainage and imbibition from segmented micro-CT images.')
    .version(VERSION)
    .exitOverride()
    .configureOutput({
      outputError: (text) =>
        say(
          `Error: ${text
            .replace(/^error: /, '')
            .trim()
            .replace(/\.?\n|\.?$/, '. ')} See --help.`.replace(/ +/g, ' '),
        ),
    });
  await addCommands(program, process.argv[2]);
  for (const command of program.commands.flatMap((one) => (one.commands.length > 0 ? one.commands : one)))
    command.option('--json', 'print one JSON object on standard output');
  return program;
}

/** Says what went wrong, and returns the exit status. Only a fault of the program's own gets a stack trace. */
function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT.badInput;
  if (!(error instanceof Error)) throw error;
  if (error.name === 'AbortError') {
    say('Cancelled.');
    return EXIT.cancelled;
  }
  const message = explainFailure(error);
  if (message === null) throw error;
  say(`Error: ${message}`);
  return error instanceof InputError ? EXIT.badInput : EXIT.failed;
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await onAllRanks(async () => (await createProgram()).parseAsync());
} catch (error) {
  // What stops another rank from joining stops rank 0 too, which says so and ends the job.
  if (!(error instanceof InputError) || launch().rank === 0) process.exitCode = report(error);
}

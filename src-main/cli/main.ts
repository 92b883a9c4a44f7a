#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { explainFailure, InputError } from '../../src-shared/errors.ts';
import { onAllRanks } from '../backends/choose.ts';
import { launch } from '../mpi/cluster.ts';
import { VERSION } from '../version.ts';
import { addBenchCommand } from './commands/bench.ts';
import { addExportCommand } from './commands/export.ts';
import { addInfoCommand } from './commands/info.ts';
import { addModelCommands } from './commands/models.ts';
import { addProjectCommands } from './commands/project.ts';
import { addServeCommands } from './commands/serve.ts';
import { addStudyCommands } from './commands/studies.ts';
import { addValidateCommand } from './commands/validate.ts';
import { say } from './console.ts';
import { EXIT } from './exit.ts';

function createProgram(): Command {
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
  for (const add of [
    addInfoCommand,
    addStudyCommands,
    addExportCommand,
    addProjectCommands,
    addServeCommands,
    addValidateCommand,
    addBenchCommand,
    addModelCommands,
  ])
    add(program);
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
  await onAllRanks(() => createProgram().parseAsync());
} catch (error) {
  // What stops another rank from joining stops rank 0 too, which says so and ends the job.
  if (!(error instanceof InputError) || launch().rank === 0) process.exitCode = report(error);
}

import type { Command } from 'commander';
import { answer, say } from '../console.ts';
import type { OutputOptions } from '../console.ts';

interface ExportOptions extends OutputOptions {
  out: string;
  lab?: string[];
  capillaryPressure?: string;
  overwrite?: boolean;
}

export function addExportCommand(program: Command): void {
  program
    .command('export <run-folder>')
    .description('write the reports and tables of a finished run again, without computing')
    .requiredOption('--out <folder>', 'where to write them')
    .option(
      '--lab <file.csv>',
      'laboratory curves to overlay; may be repeated',
      (path, paths: string[] = []) => [...paths, path],
    )
    .option('--capillary-pressure <folder-or-csv>', 'a capillary pressure run or curve, for the SWOF table')
    .option('--overwrite', 'replace earlier reports and tables in --out')
    .action(async (run: string, options: ExportOptions) => {
      const { reexport } = await import('../../exports/reexport.ts');
      const written = await reexport(run, { ...options, laboratory: options.lab });
      for (const warning of written.warnings) say(`Warning: ${warning}`);
      answer(options, written, written.files);
    });
}

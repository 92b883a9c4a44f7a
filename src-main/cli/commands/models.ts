import type { Command } from 'commander';
import { emitWgsl } from '../../../shaders/emitters/wgsl.ts';
import { resourcesOf } from '../../../shaders/language/schedule.ts';
import { kernelsOf } from '../../../shaders/models/model.ts';
import { findModel, listModels } from '../../../src-shared/models/catalogue.ts';
import { answer, table } from '../console.ts';
import type { OutputOptions } from '../console.ts';

export function addModelCommands(program: Command): void {
  program
    .command('models')
    .description('list the models')
    .action((options: OutputOptions) => {
      const models = listModels();
      answer(options, { models }, table(models.map(({ name, paper, summary }) => [name, paper, summary])));
    });

  program
    .command('kernels')
    .description("print a model's WGSL, one shader after another")
    .option('--model <preset>', 'see "meniscus models"', 'free-energy')
    .action((options: OutputOptions & { model: string }) => {
      const all = kernelsOf(findModel(options.model));
      const { parameters } = resourcesOf(all);
      const kernels = all.map((kernel) => ({ name: kernel.name, wgsl: emitWgsl(kernel, parameters) }));
      answer(
        options,
        { model: options.model, kernels },
        kernels.map(({ wgsl }) => wgsl),
      );
    });
}

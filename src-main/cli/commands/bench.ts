import type { Command } from 'commander';
import { InputError } from '../../../src-shared/errors.ts';
import { countOf } from '../../../src-shared/geometry/connectivity.ts';
import { spanningAlong } from '../../../src-shared/geometry/orientation.ts';
import type { Domain } from '../../../src-shared/lattice/domain.ts';
import { bench, BENCH_SIDE, generatedRock } from '../../../src-shared/models/bench.ts';
import { benchRows } from '../../../src-shared/models/bench-result.ts';
import { findModel } from '../../../src-shared/models/catalogue.ts';
import { memoryFor, requireMemory } from '../../../src-shared/studies/memory.ts';
import type { ImageSettings } from '../../../src-shared/studies/schema.ts';
import { createPoreMask } from '../../../src-shared/volume/sample.ts';
import { latticeRoom, withCompute } from '../../backends/choose.ts';
import { BUILT_IN_SAMPLE, openImage } from '../../images/open-image.ts';
import { answer, say, table } from '../console.ts';
import type { OutputOptions } from '../console.ts';
import { addSettings } from '../options.ts';
import { IMAGE_SETTINGS } from '../image-settings.ts';
import { SOLVER_SETTINGS } from '../settings.ts';

const STEPS_ON_IMAGE = 200;

async function domainOf(image: ImageSettings): Promise<{ domain: Domain; notes: string[] }> {
  const mask = createPoreMask(await openImage(image), image);
  const spanning = spanningAlong(mask, 'z', 'sealed');
  // Speed can be measured whether or not anything flows through.
  const pore = spanning.count > 0 ? spanning.pore : mask.pore;
  const grey = mask.grey ? ['Microporous voxels that span the sample are timed as cells of this model.'] : [];
  return { domain: { ...spanning, pore, ends: 'periodic' }, notes: [...grey, ...mask.notes] };
}

export function addBenchCommand(program: Command): void {
  const command = program
    .command('bench [image]')
    .description("measure a model's speed and memory, on an image or on a generated rock")
    .option('--model <preset>', 'see "meniscus models"', 'single-phase')
    .option(
      '--steps <count>',
      `how many to time (default: ${STEPS_ON_IMAGE}, or a few seconds with no image)`,
    );
  const studyOf = addSettings(command, { Image: IMAGE_SETTINGS, Solver: SOLVER_SETTINGS }, 'permeability');
  command.action(
    async (path: string | undefined, options: OutputOptions & { model: string; steps?: string }) => {
      const { image, solver } = studyOf({ kind: 'permeability', image: { path: path ?? BUILT_IN_SAMPLE } });
      const model = findModel(options.model);
      const steps = options.steps === undefined ? (path ? STEPS_ON_IMAGE : undefined) : Number(options.steps);
      if (steps !== undefined && (!Number.isSafeInteger(steps) || steps < 1))
        throw new InputError(`--steps must be a whole number above 0, not "${options.steps}".`);
      const { domain, notes } = path
        ? await domainOf(image)
        : { domain: generatedRock(BENCH_SIDE), notes: [] };
      const { pore } = domain;
      requireMemory(
        memoryFor(model, countOf(pore, 1), pore.length),
        pore.length,
        latticeRoom(),
        solver.maxMemoryGb,
      );
      const result = await withCompute(solver, (compute) => {
        notes.forEach(say);
        return bench(compute, model, domain, steps);
      });
      answer(options, result, table(benchRows(result)));
    },
  );
}

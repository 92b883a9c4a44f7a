import type { Command } from 'commander';
import { InputError } from '../../../src-shared/errors.ts';
import { countOf } from '../../../src-shared/geometry/connectivity.ts';
import { spanningAlong } from '../../../src-shared/geometry/orientation.ts';
import { bench } from '../../../src-shared/models/bench.ts';
import { findModel } from '../../../src-shared/models/catalogue.ts';
import { rounded } from '../../../src-shared/numbers.ts';
import { memoryFor, requireMemory } from '../../../src-shared/studies/memory.ts';
import { countText } from '../../../src-shared/units/text.ts';
import { createPoreMask } from '../../../src-shared/volume/sample.ts';
import { withCompute } from '../../backends/choose.ts';
import { availableBytes } from '../../images/memory.ts';
import { openImage } from '../../images/open-image.ts';
import { answer, say, table } from '../console.ts';
import type { OutputOptions } from '../console.ts';
import { addSettings } from '../options.ts';
import { IMAGE_SETTINGS } from '../image-settings.ts';
import { SOLVER_SETTINGS } from '../settings.ts';

export function addBenchCommand(program: Command): void {
  const command = program
    .command('bench <image>')
    .description("measure a model's speed and memory on an image")
    .option('--model <preset>', 'see "meniscus models"', 'single-phase')
    .option('--steps <count>', 'how many to time', '200');
  const studyOf = addSettings(command, { Image: IMAGE_SETTINGS, Solver: SOLVER_SETTINGS }, 'permeability');
  command.action(async (path: string, options: OutputOptions & { model: string; steps: string }) => {
    const { image, solver } = studyOf({ kind: 'permeability', image: { path } });
    const model = findModel(options.model);
    const steps = Number(options.steps);
    if (!Number.isSafeInteger(steps) || steps < 1)
      throw new InputError(`--steps must be a whole number above 0, not "${options.steps}".`);
    const mask = createPoreMask(await openImage(image), image);
    const spanning = spanningAlong(mask, 'z', 'sealed');
    // Speed can be measured whether or not anything flows through.
    const pore = spanning.count > 0 ? spanning.pore : mask.pore;
    if (mask.grey) say('Microporous voxels that span the sample are timed as cells of this model.');
    requireMemory(
      memoryFor(model, countOf(pore, 1), pore.length),
      pore.length,
      availableBytes(),
      solver.maxMemoryGb,
    );
    const result = await withCompute(solver, (compute) => {
      mask.notes.forEach(say);
      return bench(compute, model, { ...spanning, pore, ends: 'periodic' }, steps);
    });
    answer(
      options,
      result,
      table([
        ['Model', `${result.model}, ${countText(steps)} steps on ${result.device}`],
        ['Pore voxels', countText(result.poreVoxels)],
        [
          'Speed',
          `${rounded(result.mflups)} MFLUPS, ${Math.round(100 * result.bandwidthShare)}% of ${rounded(result.bandwidthGbPerS)} GB/s`,
        ],
        ['Memory', `${rounded(result.bytesPerPoreVoxel)} bytes a pore voxel`],
      ]),
    );
  });
}

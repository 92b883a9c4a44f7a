/**
 * Each model's rate as a share of the single-phase rate: node test/bench/models.ts BEREA_TIF THREADS ROUNDS MODEL...
 * The two solvers take turns of a few tenths of a second, so a machine whose speed swings slows them alike.
 */
import { openCpuBackend } from '../../src-main/backends/cpu.ts';
import { openImage } from '../../src-main/images/open-image.ts';
import { spanningAlong } from '../../src-shared/geometry/orientation.ts';
import { briefRate, withWarmSolver } from '../../src-shared/models/bench.ts';
import { findModel } from '../../src-shared/models/catalogue.ts';
import { createPoreMask } from '../../src-shared/volume/sample.ts';

const [path, threads, rounds, ...names] = process.argv.slice(2);
const crop = { x: [0, 200], y: [0, 200], z: [0, 200] };
const mask = createPoreMask(await openImage({ path }), { poreLabels: [0], crop });
const domain = { ...spanningAlong(mask, 'z', 'sealed'), ends: 'periodic' };
const compute = { backend: openCpuBackend(Number(threads)) };

const quartiles = (values) =>
  [0.25, 0.5, 0.75].map((share) => values.toSorted((a, b) => a - b)[Math.floor(share * values.length)]);

await withWarmSolver(compute, findModel('single-phase'), domain, async (single) => {
  for (const name of names) {
    await withWarmSolver(compute, findModel(name), domain, async (solver) => {
      const turns = [];
      while (turns.length < Number(rounds))
        turns.push([await briefRate(single, 0.2), await briefRate(solver, 0.2)]);
      const [low, share, high] = quartiles(turns.map(([one, other]) => other / one)).map((x) => x.toFixed(3));
      const [one, other] = [0, 1].map((k) => (quartiles(turns.map((rates) => rates[k]))[1] / 1e6).toFixed(1));
      console.log(`${name}: ${share} (quartiles ${low} to ${high}); ${other} against ${one} MFLUPS`);
    });
  }
});
await compute.backend.close();

/**
 * The share of a flood's time that goes to its kernels: node test/bench/flood-share.ts BEREA_TIF [STEPS]
 * Both times come from one run, so a noisy machine slows them alike. It counts from the flood's first step.
 */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { executeStudy } from '../../src-main/studies/run-study.ts';
import { Solver } from '../../src-shared/solver/solver.ts';
import { parseStudy } from '../../src-shared/studies/parse.ts';

const [path, maxSteps = 12_000] = process.argv.slice(2);
const { step } = Solver.prototype;
let [first, last, stepping] = [undefined, 0, 0];
Solver.prototype.step = async function (...args) {
  if (this.model.name !== 'free-energy') return step.apply(this, args);
  const begun = performance.now();
  first ??= begun;
  await step.apply(this, args);
  last = performance.now();
  stepping += last - begun;
};

const folder = mkdtempSync(join(tmpdir(), 'meniscus-flood-'));
const study = parseStudy({
  kind: 'flood',
  image: { path, voxelSizeUm: 5.345, poreLabels: [0], crop: { x: [0, 100], y: [0, 100], z: [0, 100] } },
  stages: ['drainage'],
  maxStageSteps: Number(maxSteps),
  solver: { backend: 'cpu', checkpointEveryS: 30 },
});
try {
  const { history } = await executeStudy(study, { out: join(folder, 'run'), frames: 'stored' });
  console.log(
    `${history.length} samples in ${((last - first) / 1000).toFixed(0)} s: ${(stepping / (last - first)).toFixed(3)} in kernels`,
  );
} finally {
  rmSync(folder, { recursive: true });
}

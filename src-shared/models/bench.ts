import { isLoad, schedule } from '../../shaders/language/schedule.ts';
import { memoryStream } from '../../shaders/models/memory-stream.ts';
import type { Model } from '../../shaders/models/model.ts';
import { PARITIES } from '../../shaders/streaming/aa-pattern.ts';
import type { Domain } from '../lattice/domain.ts';
import { isPresetName } from '../liquid-vapour/presets.ts';
import { withTypicalSolver } from '../liquid-vapour/typical.ts';
import { total } from '../numbers.ts';
import { withSolver } from '../solver/compute.ts';
import type { Compute } from '../solver/compute.ts';
import type { AnySolver } from '../solver/solver.ts';
import { REFERENCE_FLUIDS } from '../validation/sheet.ts';
import { atVoxel, maskOf } from '../validation/shapes.ts';
import type { DeviceSpeed } from '../workbench/protocol.ts';
import { findModel, findTwoPhaseModel, listModels } from './catalogue.ts';

/** Oil and water alternate in cubes of this side, so that there are interfaces all through the sample. */
const BLOCK_VOXELS = 10;

const wave = (at: number): number => Math.sin((Math.PI * at) / BLOCK_VOXELS);

const WARM_UP_MS = 400;

const FLUIDS = { ...REFERENCE_FLUIDS, mobility: 4, contactAngleDeg: 40 };

/** Lends a solver in a typical state, after enough steps for the runtime to have optimised its kernels. */
function withWarmSolver<T>(
  compute: Compute,
  model: Model,
  domain: Domain,
  use: (solver: AnySolver) => Promise<T>,
): Promise<T> {
  async function warm(solver: AnySolver): Promise<T> {
    for (const begun = performance.now(); performance.now() - begun < WARM_UP_MS;) await solver.step(2);
    return use(solver);
  }
  if (isPresetName(model.name))
    return withTypicalSolver(compute, model.name, domain, (x, y, z) => 8 * wave(x) * wave(y) * wave(z), warm);
  if (listModels().some(({ name, floodsRock }) => floodsRock && name === model.name)) {
    return findTwoPhaseModel(model.name).withPair(
      compute,
      { domain, ends: 'moving' },
      FLUIDS,
      async (pair) => {
        pair.setForce(1e-6);
        await pair.place(
          atVoxel(domain.dimensions, (x, y, z) => (wave(x) * wave(y) * wave(z) > 0 ? 'water' : 'oil')),
        );
        return warm(pair.solver);
      },
    );
  }
  return withSolver(compute, model, domain, async (solver) => {
    solver.set({ viscosity: 0.05, drive: 1e-5 });
    await solver.start();
    return warm(solver);
  });
}

async function secondsFor(work: () => Promise<unknown>): Promise<number> {
  const begun = performance.now();
  await work();
  return (performance.now() - begun) / 1000;
}

/** Cell updates a second, over about a fifth of a second. */
async function briefRate(solver: AnySolver): Promise<number> {
  const steps = 2 * Math.min(200, Math.ceil(0.1 / (await secondsFor(() => solver.step(2)))));
  return (steps * solver.lattice.cellCount) / (await secondsFor(() => solver.step(steps)));
}

const TRIAL_CELLS = 200_000;

/** Cell updates a second, from a brief run on the first planes of a domain. */
export function trialRate(
  compute: Compute,
  model: Model,
  domain: Domain & { count: number },
): Promise<number> {
  const [nx, ny, nz] = domain.dimensions;
  const planes = Math.min(nz, Math.max(4, Math.ceil((nz * TRIAL_CELLS) / domain.count)));
  const part: Domain = {
    ...domain,
    dimensions: [nx, ny, planes],
    pore: domain.pore.subarray(0, nx * ny * planes),
  };
  return withWarmSolver({ backend: compute.backend }, model, part, briefRate);
}

/** How fast a back end runs a model, on a lattice like a small rock. */
export async function deviceSpeed(compute: Compute, modelName: string): Promise<DeviceSpeed> {
  const { dimensions, pore } = maskOf(
    [80, 80, 80],
    (x, y, z) => Math.sin(x / 3) + Math.sin(y / 3) + Math.sin(z / 3) > 0.4,
  );
  const domain: Domain = { dimensions, pore, looped: [false, false], ends: 'periodic' };
  return {
    device: compute.backend.device,
    rate: await withWarmSolver({ backend: compute.backend }, findModel(modelName), domain, briefRate),
  };
}

/** The least traffic of one update: each pass over the cells reads and writes its fields once. */
function bytesPerUpdate(model: Model): number {
  const passes = PARITIES.flatMap((parity) => model.step[parity].flat()).filter(
    ({ region }) => region === 'cells',
  );
  const moved = passes.flatMap(({ kernel }) => {
    const { uses, written } = schedule(kernel);
    return [...new Set([...uses.keys()].filter(isLoad).map((load) => load.field)), ...written];
  });
  return total(moved.map((field) => 4 * field.components)) / PARITIES.length;
}

export interface BenchResult {
  model: string;
  steps: number;
  poreVoxels: number;
  seconds: number;
  mflups: number;
  bytesPerPoreVoxel: number;
  /** Of scaling an array of about the lattice's size in place, reads and writes together. */
  bandwidthGbPerS: number;
  bandwidthShare: number;
  backend: 'cpu' | 'gpu';
  device: string;
}

/** Times exactly `steps` steps of the sample alone, periodic along z. */
export async function bench(
  compute: Compute,
  model: Model,
  domain: Domain,
  steps: number,
): Promise<BenchResult> {
  const { seconds, cellCount, bytes } = await withWarmSolver(compute, model, domain, async (solver) => {
    const { cellCount, bytes } = solver.lattice;
    return { seconds: await secondsFor(() => solver.step(steps)), cellCount, bytes };
  });
  const bandwidth =
    (await withWarmSolver(compute, memoryStream, domain, briefRate)) * bytesPerUpdate(memoryStream);
  const rate = (steps * cellCount) / seconds;
  return {
    model: model.name,
    steps,
    poreVoxels: cellCount,
    seconds,
    mflups: rate / 1e6,
    bytesPerPoreVoxel: bytes / cellCount,
    bandwidthGbPerS: bandwidth / 1e9,
    bandwidthShare: (rate * bytesPerUpdate(model)) / bandwidth,
    backend: compute.backend.kind,
    device: compute.backend.device,
  };
}

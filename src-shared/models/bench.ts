import { memoryStream } from '../../shaders/models/memory-stream.ts';
import type { Model } from '../../shaders/models/model.ts';
import { MISCIBLE_MODEL, withMiscible } from '../carried/miscible.ts';
import type { Domain } from '../lattice/domain.ts';
import { isPresetName } from '../liquid-vapour/presets.ts';
import { withTypicalSolver } from '../liquid-vapour/typical.ts';
import { withSolver } from '../solver/compute.ts';
import type { Compute } from '../solver/compute.ts';
import type { AnySolver } from '../solver/solver.ts';
import type { FluidPair } from '../two-phase/model.ts';
import { REFERENCE_FLUIDS } from '../validation/sheet.ts';
import { atVoxel, maskOf } from '../validation/shapes.ts';
import type { DeviceSpeed } from '../workbench/protocol.ts';
import type { BenchResult } from './bench-result.ts';
import { findModel, findTwoPhaseModel, listModels } from './catalogue.ts';
import { bytesPerUpdate } from './traffic.ts';

/** Oil and water alternate in cubes of this side, so that there are interfaces all through the sample. */
const BLOCK_VOXELS = 10;

const wave = (at: number): number => Math.sin((Math.PI * at) / BLOCK_VOXELS);

const WARM_UP_MS = 400;

const FLUIDS = { ...REFERENCE_FLUIDS, mobility: 4, contactAngleDeg: 40 };

/** Lends a solver in a typical state, after enough steps for the runtime to have optimised its kernels. */
export function withWarmSolver<T>(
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
  async function marbled(pair: FluidPair): Promise<T> {
    pair.setForce(1e-6);
    await pair.place(
      atVoxel(domain.dimensions, (x, y, z) => (wave(x) * wave(y) * wave(z) > 0 ? 'water' : 'oil')),
    );
    return warm(pair.solver);
  }
  const vessel = { domain, ends: 'moving' } as const;
  if (model.name === MISCIBLE_MODEL)
    return withMiscible(compute, vessel, { ...FLUIDS, diffusivity: 0.01 }, marbled);
  if (listModels().some(({ name, floodsRock }) => floodsRock && name === model.name))
    return findTwoPhaseModel(model.name).withPair(compute, vessel, FLUIDS, marbled);
  return withSolver(compute, model, domain, async (solver) => {
    solver.set({ viscosity: 0.05, drive: 1e-5 });
    await solver.start();
    return warm(solver);
  });
}

async function secondsFor(solver: AnySolver, steps: number): Promise<number> {
  await solver.finished();
  const begun = performance.now();
  await solver.step(steps);
  await solver.finished();
  return (performance.now() - begun) / 1000;
}

/** An even number of steps that takes about this long. */
async function stepsFor(solver: AnySolver, seconds: number): Promise<number> {
  return 2 * Math.ceil(Math.min(1000 * seconds, seconds / (await secondsFor(solver, 2))));
}

/** Cell updates a second. */
export async function briefRate(solver: AnySolver, seconds = 0.1): Promise<number> {
  const steps = await stepsFor(solver, seconds);
  return (steps * solver.lattice.cellCount) / (await secondsFor(solver, steps));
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

/** A cube of winding pores, with a porosity of 0.42. */
export function generatedRock(side: number): Domain {
  const { dimensions, pore } = maskOf(
    [side, side, side],
    (x, y, z) => Math.sin(x / 3) + Math.sin(y / 3) + Math.sin(z / 3) > 0.4,
  );
  return { dimensions, pore, looped: [false, false], ends: 'periodic' };
}

/** The side of a generated rock that is too large for a processor's caches. */
export const BENCH_SIDE = 160;

/** How fast a back end runs a model, on a lattice like a small rock. */
export async function deviceSpeed({ backend }: Compute, modelName: string): Promise<DeviceSpeed> {
  const rate = await withWarmSolver({ backend }, findModel(modelName), generatedRock(80), briefRate);
  return { device: backend.device, rate };
}

const BENCH_S = 2;

/** Times the sample alone, periodic along z: exactly `given` steps, or else a few seconds of them. */
export async function bench(
  compute: Compute,
  model: Model,
  domain: Domain,
  given?: number,
): Promise<BenchResult> {
  const timed = await withWarmSolver(compute, model, domain, async (solver) => {
    const steps = given ?? (await stepsFor(solver, BENCH_S));
    return { steps, seconds: await secondsFor(solver, steps), lattice: solver.lattice };
  });
  const bandwidth = await withWarmSolver(
    compute,
    memoryStream,
    domain,
    async (solver) => (await briefRate(solver, BENCH_S / 4)) * bytesPerUpdate(memoryStream, solver.lattice),
  );
  const { steps, seconds, lattice } = timed;
  const [rate, traffic] = [(steps * lattice.cellCount) / seconds, bytesPerUpdate(model, lattice)];
  return {
    model: model.name,
    steps,
    poreVoxels: lattice.cellCount,
    seconds,
    mflups: rate / 1e6,
    bytesPerPoreVoxel: lattice.bytes / lattice.cellCount,
    bytesPerUpdate: traffic,
    bandwidthGbPerS: bandwidth / 1e9,
    bandwidthShare: (rate * traffic) / bandwidth,
    backend: compute.backend.kind,
    device: compute.backend.device,
  };
}

export const benchDevice = (compute: Compute, modelName: string): Promise<BenchResult> =>
  bench(compute, findModel(modelName), generatedRock(BENCH_SIDE));

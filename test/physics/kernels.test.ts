import { describe, expect, test } from 'vitest';
import { order } from '../../shaders/interface/cahn-hilliard.ts';
import { mul, sum } from '../../shaders/language/arithmetic.ts';
import { gather, own } from '../../shaders/language/expression.ts';
import { store, sumKernel, updateKernel } from '../../shaders/language/kernel.ts';
import { defineLattice } from '../../shaders/lattices/lattice.ts';
import { neighbourhood } from '../../shaders/lattices/neighbourhood.ts';
import { freeEnergy } from '../../shaders/models/free-energy.ts';
import { byParity } from '../../shaders/models/model.ts';
import { singlePhase } from '../../shaders/models/single-phase.ts';
import { DeviceLostError } from '../../src-shared/backends/gpu/device.ts';
import { planLattice } from '../../src-shared/lattice/pore-lattice.ts';
import { withSolver } from '../../src-shared/solver/compute.ts';
import { readFlow, setFluids, writePhase } from '../../src-shared/two-phase/free-energy.ts';
import { maskOf } from '../../src-shared/validation/shapes.ts';
import { REFERENCE_FLUIDS } from '../../src-shared/validation/sheet.ts';
import { cpuBackend, gpuBackend, openGpuBackend } from '../support/backends.ts';
import { smallPack } from '../support/files.ts';
import { oracleBackend } from '../support/oracle.ts';

const backends = { cpu: cpuBackend(), gpu: await gpuBackend() };
const rubble = maskOf([5, 4, 7], (x, y, z) => Math.sin(3.1 * x * x + 7.7 * y * z + y) < 0.5);

function startTwoPhase(solver) {
  setFluids(solver, { ...REFERENCE_FLUIDS, contactAngleDeg: 50, waterViscosity: 0.05, oilViscosity: 0.2 });
  solver.set({ forceX: 1e-4, forceZ: 2e-4, endSpeed: 1e-3, injectedPhase: -1 });
  writePhase(solver, (voxel) => Math.sin(voxel / 17));
  return solver.start();
}

const runs = {
  async 'single phase'(compute, domain) {
    return withSolver(compute, singlePhase, domain, async (solver) => {
      solver.set({ viscosity: 0.07, drive: 1e-2 });
      await solver.start();
      await solver.step(5);
      return (await solver.measure()).flux;
    });
  },
  async 'free energy'(compute, domain) {
    return withSolver(compute, freeEnergy, domain, async (solver) => {
      await startTwoPhase(solver);
      await solver.step(3);
      const { phase, pressure, velocity } = await readFlow(solver);
      return [...phase, ...pressure, ...velocity.flatMap((values) => [...values])];
    });
  },
};

describe.each([
  ['single phase', 'mirrored', false],
  ['single phase', 'periodic', true],
  ['free energy', 'walls', false],
  ['free energy', 'periodic', true],
])('%s with %s ends', (model, ends, isLooped) => {
  const domain = { ...rubble, ends, looped: [isLooped, isLooped] };

  test.each(Object.keys(backends))('has no races in slabs, and %s follows the FP64 oracle', async (kind) => {
    const exact = await runs[model]({ backend: oracleBackend(), slabs: 3 }, domain);
    const values = await runs[model]({ backend: backends[kind] }, domain);
    expect(Math.max(...exact.map(Math.abs))).toBeGreaterThan(0.01);
    expect(Math.max(...values.map((value, k) => Math.abs(value - exact[k])))).toBeLessThan(1e-6);
  });
});

describe.each(Object.keys(backends))('on the %s', (kind) => {
  const backend = backends[kind];
  const closed = { ...smallPack(), ends: 'periodic', looped: [true, false] };

  async function orderOf(solver) {
    const values = [];
    await solver.read(order, (_, value) => values.push(value));
    return values;
  }

  test('the order parameter is conserved exactly', () =>
    withSolver({ backend, slabs: 2 }, freeEnergy, closed, async (solver) => {
      await startTwoPhase(solver);
      const before = await orderOf(solver);
      await solver.step(101);
      const after = await orderOf(solver);
      expect(after).not.toEqual(before);
      expect(after.reduce((a, b) => a + b)).toBe(before.reduce((a, b) => a + b));
    }));

  test('looking at the flow does not disturb it', async () => {
    const run = (look) =>
      withSolver({ backend, slabs: 2 }, freeEnergy, { ...closed, ends: 'walls' }, async (solver) => {
        await startTwoPhase(solver);
        for (const steps of [3, 3, 4]) {
          await solver.step(steps);
          await look(solver);
        }
        return orderOf(solver);
      });
    expect(await run(readFlow)).toEqual(await run(() => undefined));
  });

  test('a stencil that reaches three voxels works across slabs one plane thick', async () => {
    const offsets = [[0, 0, 3], [0, 0, -3], [3, 1, -2], [-3, -1, 2]]; // prettier-ignore
    const lattice = defineLattice('far', [{ weight: 0.2, velocities: [[0, 0, 0], ...offsets] }]);
    const { links, site } = neighbourhood(lattice);
    const [given, copy, mixed] = ['given', 'copy', 'mixed'].map((name) => ({
      name,
      type: 'f32',
      components: 1,
      extent: 'sites',
    }));
    const pass = (name, field, value) => [
      { kernel: updateKernel(name, '', [store(field, value)]), region: 'cells' },
    ];
    const routine = [
      pass('publish', copy, own(given)),
      pass('mix', mixed, sum(lattice.moving.map((i) => mul(i, gather(copy, site(i)))))),
    ];
    const measure = byParity((parity) => sumKernel(`measure_${parity}`, '', { all: own(mixed) }));
    const model = {
      name: 'far',
      lattice,
      parameters: {},
      tables: { links },
      start: routine,
      step: byParity(() => []),
      actions: {},
      measure,
    };

    const [nx, ny, nz] = rubble.dimensions;
    const expected = Float32Array.from(rubble.pore, (isPore, voxel) => {
      const [x, y, z] = [voxel % nx, Math.floor(voxel / nx) % ny, Math.floor(voxel / (nx * ny))];
      const others = offsets.map(
        ([dx, dy, dz]) => ((x + dx + nx) % nx) + nx * (((y + dy + ny) % ny) + ny * ((z + dz + nz) % nz)),
      );
      return (
        isPore * others.reduce((total, other, k) => total + (k + 1) * rubble.pore[other] * (other + 1), 0)
      );
    });
    await withSolver(
      { backend, slabs: nz },
      model,
      { ...rubble, ends: 'periodic', looped: [true, true] },
      async (solver) => {
        solver.write(given, (voxel) => voxel + 1);
        await solver.start();
        expect(await solver.readDense(mixed)).toEqual(expected);
      },
    );
  });
});

test('a lattice is cut into slabs that fit the binding size', () => {
  const domain = { ...smallPack(), ends: 'mirrored', looped: [false, false] };
  const { slabs } = planLattice(domain, singlePhase, { maxFieldBytes: 100_000, maxSlabBytes: Infinity });
  expect(slabs.length).toBeGreaterThan(2);
  for (const { extents } of slabs) expect(extents.cells.count * 19 * 4).toBeLessThanOrEqual(100_000);
  expect(() => planLattice(domain, singlePhase, { maxFieldBytes: 1000, maxSlabBytes: Infinity })).toThrow(
    /--crop/,
  );
});

test('a lost device is an error, never a result of zeros', async () => {
  const backend = await openGpuBackend();
  const run = withSolver(
    { backend },
    singlePhase,
    { ...rubble, ends: 'mirrored', looped: [false, false] },
    async (solver) => {
      await solver.start();
      backend.gpu.device.destroy();
      await solver.step(2);
      return solver.measure();
    },
  );
  await expect(run).rejects.toThrow(DeviceLostError);
});

import type { Field } from '../../shaders/language/field.ts';
import { byParity, kernelsOf, routineFor } from '../../shaders/models/model.ts';
import type { Model, Routine } from '../../shaders/models/model.ts';
import { PARITIES } from '../../shaders/streaming/aa-pattern.ts';
import type { Parity } from '../../shaders/streaming/aa-pattern.ts';
import type { GhostField } from '../../shaders/walls/ghosts.ts';
import type { Backend, Machine, Runner, SlabMemory } from '../backends/backend.ts';
import type { PoreLattice, Slab } from '../lattice/pore-lattice.ts';
import { slabSites, writeGhostValues, writeTables } from '../lattice/tables.ts';
import type { GhostValues, WallFactor } from '../lattice/tables.ts';
import { total } from '../numbers.ts';
import { bytesOf } from '../storage/container.ts';
import { InOrder } from './in-order.ts';
import { haloRefresh, stagesOf } from './routines.ts';
import type { Planes } from './routines.ts';

export type AnySolver = Solver<string, string, string>;
export type SolverOf<M> = M extends Model<infer P, infer A, infer S> ? Solver<P, A, S> : never;

const STEP_PROGRAMS: Parity[][] = [['odd'], ['even', 'odd'], ['even']];

/** A copy of a larger state would take memory that the largest rocks need. */
const MOST_COPIED_BYTES = 2 ** 28;

export type Visitor = (voxel: number, value: number) => void;

/**
 * A model on a pore lattice on a back end. It steps and measures, and leaves every decision to its caller. Calls take
 * effect in their order, so a caller may ask for a reading, queue more steps, and only then wait for the reading.
 */
export class Solver<Parameter extends string, Action extends string, Sum extends string> {
  readonly lattice: PoreLattice;
  /** Whether its work is only queued, for a device to do while the host goes on. */
  readonly isOnDevice: boolean;
  /** Since the last `start`. */
  steps = 0;
  private readonly model: Model<Parameter, Action, Sum>;
  private readonly machine: Machine;
  private readonly prepared = new Map<string, Runner>();
  private readonly queue = new InOrder();
  private readonly sums: Record<Parity, () => Promise<number[][]>>;

  static async create<P extends string, A extends string, S extends string>(
    backend: Backend,
    given: Model<P, A, S>,
    lattice: PoreLattice,
  ): Promise<Solver<P, A, S>> {
    const model = { ...given, step: (backend.kind === 'cpu' && given.stepOnCpu) || given.step };
    const machine = await backend.createMachine(
      kernelsOf(model),
      lattice.slabs.map((slab) => slab.extents),
      PARITIES.flatMap((parity) => model.step[parity].flat()).map(({ kernel }) => kernel),
    );
    lattice.slabs.forEach((slab, k) =>
      writeTables(slabSites(lattice.scanner, slab), model.tables, machine.slabs[k]),
    );
    return new Solver(model, lattice, machine, backend.kind === 'gpu');
  }

  private constructor(
    model: Model<Parameter, Action, Sum>,
    lattice: PoreLattice,
    machine: Machine,
    isOnDevice: boolean,
  ) {
    this.isOnDevice = isOnDevice;
    this.model = model;
    this.lattice = lattice;
    this.machine = machine;
    const planes = lattice.slabs.flatMap((slab, index) =>
      Array.from({ length: slab.to - slab.from }, (_, k) => ({
        slab: index,
        ...slab.range('cells', slab.from + k),
      })),
    );
    this.sums = byParity((parity) =>
      machine.prepareSums(planes.map((plane) => ({ ...plane, kernel: model.measure[parity] }))),
    );
  }

  /** Parameters start at zero. */
  set(values: Partial<Record<Parameter, number>>): void {
    for (const [name, value] of Object.entries<number | undefined>(values)) {
      if (value !== undefined) void this.queue.start(() => this.machine.setParameter(name, value));
    }
  }

  /** Gives each solid voxel a wetting condition of its own. */
  wet(factorAt: WallFactor): void {
    const { scanner, slabs } = this.lattice;
    const { ghosts } = this.model.tables;
    slabs.forEach((slab, k) =>
      this.queue.start(() =>
        writeTables(slabSites(scanner, slab), { ghosts }, this.machine.slabs[k], factorAt),
      ),
    );
  }

  writeGhosts(fields: GhostField, valuesAt: GhostValues): void {
    const { scanner, slabs } = this.lattice;
    slabs.forEach((slab, k) =>
      this.queue.start(() =>
        writeGhostValues(slabSites(scanner, slab), fields, this.machine.slabs[k], valuesAt),
      ),
    );
  }

  start(): Promise<void> {
    this.steps = 0;
    return this.queue.hold(() => this.program('start', [[this.model.start, 'even']])(1));
  }

  /** With `isAhead`, a device is given all the steps at once. */
  step(count: number, isAhead = false): Promise<void> {
    const lead = Math.min(count, this.steps % 2);
    const times = [lead, Math.floor((count - lead) / 2), (count - lead) % 2];
    this.steps += count;
    return this.queue.hold(async () => {
      for (const [k, parities] of STEP_PROGRAMS.entries()) {
        const routines = parities.map((parity): [Routine, Parity] => [this.model.step[parity], parity]);
        if (times[k] > 0) await this.program(parities.join(), routines)(times[k], isAhead);
      }
    });
  }

  act(action: Action, planes: Planes = this.allPlanes, times = 1): Promise<void> {
    const { parity } = this;
    const routine = routineFor(this.model.actions[action], parity);
    return this.queue.hold(() =>
      this.program(`${action} ${parity} ${planes.join()}`, [[routine, parity]], planes)(times, times === 1),
    );
  }

  /** Resolves once the device has done all that was asked. */
  finished(): Promise<void> {
    return this.queue.start(() => this.machine.finished());
  }

  /** The model's sums, each with one entry a plane. */
  async measure(): Promise<Record<Sum, number[]>> {
    const { parity } = this;
    const planes = await this.queue.start(this.sums[parity]);
    const names = Object.keys(this.model.measure[parity].sums);
    return Object.fromEntries(names.map((name, k) => [name, planes.map((sums) => sums[k])])) as Record<
      Sum,
      number[]
    >;
  }

  /** One component of a field, a plane at a time, in the order of the cells. */
  readPlanes(field: Field, component = 0): Promise<(Float32Array | Int32Array)[]> {
    const { slabs, cellsInPlane } = this.lattice;
    const readSlab = async (slab: Slab, index: number): Promise<(Float32Array | Int32Array)[]> => {
      const { first, end } = slab.range('cells', slab.from, slab.to);
      const bits = await this.machine.slabs[index].read(field, first, end, component);
      const values =
        field.type === 'f32' ? new Float32Array(bits.buffer, bits.byteOffset, bits.length) : bits;
      return cellsInPlane
        .slice(slab.from, slab.to)
        .map((cells, k) =>
          values.subarray(slab.range('cells', slab.from + k).first - first).subarray(0, cells),
        );
    };
    return this.queue.start(() => Promise.all(slabs.map(readSlab)).then((planes) => planes.flat()));
  }

  /** Keeps one component of a field as it is now. The reader visits each cell by its index in the domain's mask. */
  capture(field: Field, component = 0): (visit: Visitor) => Promise<void> {
    const planes = this.readPlanes(field, component);
    return async (visit) =>
      (await planes).forEach((values, z) =>
        this.lattice.scanner.eachCell(z, (voxel, k) => visit(voxel, values[k])),
      );
  }

  read(field: Field, visit: Visitor, component = 0): Promise<void> {
    return this.capture(field, component)(visit);
  }

  /** Like `read`, into an array the shape of the domain's mask. */
  async readDense(field: Field, component = 0): Promise<Float32Array> {
    const values = new Float32Array(this.lattice.scanner.domain.pore.length);
    await this.read(field, (voxel, value) => (values[voxel] = value), component);
    return values;
  }

  /** Sets a one-component field at every cell. Halos are not refreshed until a routine writes the field. */
  write(field: Field, valueAt: (voxel: number) => number): void {
    this.writePlanes(field, (values, z) =>
      this.lattice.scanner.eachCell(z, (voxel, k) => (values[k] = valueAt(voxel))),
    );
  }

  /** Like `write`. `fill` is given each plane in turn, with an entry for each of its cells. */
  writePlanes(field: Field, fill: (values: Float32Array | Int32Array, z: number) => void): void {
    for (const [index, slab] of this.lattice.slabs.entries()) {
      for (let z = slab.from; z < slab.to; z++) {
        const { first, end } = slab.range('cells', z);
        const values = field.type === 'f32' ? new Float32Array(end - first) : new Int32Array(end - first);
        fill(values.subarray(0, this.lattice.cellsInPlane[z]), z);
        void this.queue.start(() => this.machine.slabs[index].write(field, first, values));
      }
    }
  }

  /** Whether `save` copies the whole state at its call, so that steps may follow before its pieces are taken. */
  get savesAtOnce(): boolean {
    const words = total(this.model.state.map(({ components }) => components)) * this.lattice.cellCount;
    return this.isOnDevice && 4 * words <= MOST_COPIED_BYTES;
  }

  /** The model's state, a field and then a plane at a time. It is the same whatever the back end and the slabs. */
  save(): AsyncGenerator<Uint8Array> {
    const reads = [...this.statePlanes()].map(
      ({ field, memory, first, cells }) =>
        () =>
          this.queue.start(() => memory.read(field, first, first + cells)),
    );
    const asked = this.savesAtOnce ? reads.map((read) => read()) : [];
    async function* pieces(): AsyncGenerator<Uint8Array> {
      for (const [k, read] of reads.entries()) yield bytesOf(await (asked.at(k) ?? read()));
    }
    return pieces();
  }

  /** Takes the place of `start`. `next` gives what `save` gave, piece by piece. */
  async restore(steps: number, next: (bytes: number) => Promise<Uint8Array>): Promise<void> {
    for (const { field, memory, first, cells } of this.statePlanes()) {
      memory.write(field, first, new Int32Array((await next(4 * cells * field.components)).buffer));
    }
    this.steps = steps;
    await this.machine.prepare([haloRefresh(this.lattice, this.model)])(1);
  }

  destroy(): void {
    this.machine.destroy();
  }

  private *statePlanes(): Generator<{ field: Field; memory: SlabMemory; first: number; cells: number }> {
    for (const field of this.model.state) {
      for (const [index, slab] of this.lattice.slabs.entries()) {
        for (let z = slab.from; z < slab.to; z++) {
          const { first } = slab.range('cells', z);
          yield { field, memory: this.machine.slabs[index], first, cells: this.lattice.cellsInPlane[z] };
        }
      }
    }
  }

  private get parity(): Parity {
    return this.steps % 2 === 0 ? 'even' : 'odd';
  }

  private get allPlanes(): Planes {
    return [0, this.lattice.cellsInPlane.length];
  }

  private program(key: string, routines: [Routine, Parity][], planes = this.allPlanes): Runner {
    const run =
      this.prepared.get(key) ??
      this.machine.prepare(
        routines.flatMap(([routine, parity]) => stagesOf(this.lattice, this.model, routine, parity, planes)),
      );
    this.prepared.set(key, run);
    return run;
  }
}

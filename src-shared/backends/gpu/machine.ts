import { emitWgsl, WORKGROUP_SIZE } from '../../../shaders/emitters/wgsl.ts';
import { transferWgsl } from '../../../shaders/emitters/wgsl-transfer.ts';
import { EXTENTS, fieldBytes } from '../../../shaders/language/field.ts';
import type { Extents, Field } from '../../../shaders/language/field.ts';
import type { Kernel } from '../../../shaders/language/kernel.ts';
import { resourcesOf, schedule } from '../../../shaders/language/schedule.ts';
import { addressesOf, SIGN_BIT, SUM_TILE, tilesOf } from '../backend.ts';
import type { LocalMachine, Parcel, Runner, Stages, Sweep, Transfer, Words } from '../backend.ts';
import { USAGE } from './device.ts';
import type { Dispatch, Gpu, Pipeline } from './device.ts';
import { GpuSlabMemory } from './slab-memory.ts';
import { GROUP_SIZES, Tuner } from './tuner.ts';

/** A smaller lattice is done before more pipelines would have paid for their compiling. */
const LEAST_TUNED_CELLS = 100_000;

const DATA_USAGE = USAGE.storage | USAGE.copySource | USAGE.copyTarget;

type Pipelines = Map<Kernel | 'pack' | 'unpack', Pipeline>;

function bindingsOf(kernel: Kernel): GPUBufferBindingType[] {
  const { fields, written } = schedule(kernel);
  const sums: GPUBufferBindingType[] =
    Object.keys(kernel.sums).length > 0 ? ['read-only-storage', 'storage'] : [];
  return [
    'uniform',
    'uniform',
    ...fields.map((field) => (written.has(field) ? 'storage' : 'read-only-storage')),
    ...sums,
  ];
}

export class GpuMachine implements LocalMachine {
  readonly slabs: GpuSlabMemory[] = [];
  private readonly gpu: Gpu;
  private readonly pipelines: Pipelines;
  private readonly parameters: string[];
  private readonly parameterBuffer: GPUBuffer;
  private readonly owned: GPUBuffer[] = [];

  static async create(
    gpu: Gpu,
    kernels: Kernel[],
    slabs: Extents[],
    stepping: Kernel[] = [],
  ): Promise<GpuMachine> {
    const { fields, parameters } = resourcesOf(kernels);
    const pipelines: Pipelines = new Map();
    const cells = slabs.reduce((total, extents) => total + extents.cells.count, 0);
    for (const kernel of kernels) {
      const sizes = cells >= LEAST_TUNED_CELLS && stepping.includes(kernel) ? GROUP_SIZES : undefined;
      pipelines.set(
        kernel,
        await gpu.compile(kernel.name, emitWgsl(kernel, parameters), bindingsOf(kernel), sizes),
      );
    }
    for (const name of ['pack', 'unpack'] as const) {
      pipelines.set(
        name,
        await gpu.compile(name, transferWgsl(name), ['read-only-storage', 'storage', 'storage']),
      );
    }
    const machine = new GpuMachine(gpu, pipelines, parameters);
    const bytes = slabs
      .flatMap((extents) => fields.map((field) => fieldBytes(field, extents)))
      .reduce((a, b) => a + b);
    try {
      await gpu.allocating(bytes, () => {
        for (const extents of slabs) {
          const buffers = fields.map(
            (field) => [field, machine.allocate(fieldBytes(field, extents), DATA_USAGE)] as const,
          );
          machine.slabs.push(new GpuSlabMemory(gpu, extents, new Map(buffers)));
        }
      });
    } catch (error) {
      machine.destroy();
      throw error;
    }
    return machine;
  }

  private constructor(gpu: Gpu, pipelines: Pipelines, parameters: string[]) {
    this.gpu = gpu;
    this.pipelines = pipelines;
    this.parameters = parameters;
    this.parameterBuffer = this.allocate(16 * (parameters.length + 1), USAGE.uniform | USAGE.copyTarget);
  }

  setParameter(name: string, value: number): void {
    const index = this.parameters.indexOf(name);
    if (index >= 0)
      this.gpu.device.queue.writeBuffer(this.parameterBuffer, 4 * index, Float32Array.of(value));
  }

  prepare(stages: Stages): Runner {
    const dispatches = stages
      .flat()
      .flatMap((command) =>
        'kernel' in command ? [this.sweep(command, command.end - command.first)] : this.transfer(command),
      );
    const tuner = new Tuner(dispatches.reduce((most, { variants }) => Math.max(most, variants.length), 1));
    return async (total, isAhead) => {
      for (let done = 0; done < total;) {
        const [{ variant }, times] = [tuner, Math.min(tuner.rounds, total - done)];
        this.gpu.submit(dispatches, times, variant, (ms) => tuner.record(variant, times, ms));
        done += times;
        // One submission is always queued behind the running one, so that the device never waits for the host.
        if (!isAhead) await this.gpu.drainTo(1);
      }
      this.gpu.check();
    };
  }

  prepareSums(sweeps: Sweep[]): () => Promise<number[][]> {
    const width = Object.keys(sweeps[0].kernel.sums).length;
    const groups = this.slabs.flatMap((_, slab) => {
      const tiles = sweeps.flatMap((sweep, index) =>
        sweep.slab === slab ? tilesOf(sweep, SUM_TILE).map((tile) => ({ tile, index })) : [],
      );
      if (tiles.length === 0) return [];
      const buffer = this.allocate(4 * width * tiles.length, DATA_USAGE);
      const ranges = this.upload(Int32Array.from(tiles.flatMap(({ tile }) => tile)), USAGE.storage);
      const dispatch = this.sweep(sweeps[tiles[0].index], tiles.length * WORKGROUP_SIZE, [ranges, buffer]);
      return [{ tiles, dispatch, buffer, offset: 0, bytes: buffer.size }];
    });
    const owners = groups.flatMap(({ tiles }) => tiles.map(({ index }) => index));

    return async () => {
      this.gpu.submit(groups.map(({ dispatch }) => dispatch));
      const partial = new Float32Array(await this.gpu.readBack(groups));
      const totals = sweeps.map(() => new Array<number>(width).fill(0));
      partial.forEach((value, k) => (totals[owners[Math.floor(k / width)]][k % width] += value));
      return totals;
    };
  }

  prepareParcel(field: Field, words: Words, negate: boolean): Parcel {
    const buffer = this.allocate(4 * words.words.length, DATA_USAGE);
    const [pack, unpack] = (['pack', 'unpack'] as const).map((name) =>
      this.move(name, field, words, negate, buffer),
    );
    return {
      pack: async () => {
        this.gpu.submit([pack]);
        return new Int32Array(await this.gpu.readBack([{ buffer, offset: 0, bytes: buffer.size }]));
      },
      unpack: (bits) => {
        this.gpu.device.queue.writeBuffer(buffer, 0, bits as Int32Array<ArrayBuffer>);
        this.gpu.submit([unpack]);
      },
    };
  }

  finished(): Promise<void> {
    return this.gpu.drainTo(0);
  }

  destroy(): void {
    for (const buffer of this.owned.splice(0)) buffer.destroy();
  }

  /** An empty extent still needs a buffer to bind. */
  private allocate(bytes: number, usage: number): GPUBuffer {
    const buffer = this.gpu.device.createBuffer({ size: Math.max(4, bytes), usage });
    this.owned.push(buffer);
    return buffer;
  }

  private upload(values: Int32Array<ArrayBuffer>, usage: number): GPUBuffer {
    const buffer = this.allocate(values.byteLength, usage | USAGE.copyTarget);
    this.gpu.device.queue.writeBuffer(buffer, 0, values);
    return buffer;
  }

  private dispatch(key: Kernel | 'pack' | 'unpack', buffers: GPUBuffer[], invocations: number): Dispatch {
    const pipeline = this.pipelines.get(key);
    if (!pipeline) throw new Error('A routine uses a kernel that was not compiled.');
    return this.gpu.dispatch(pipeline, buffers, invocations);
  }

  private sweep({ kernel, slab, first, end }: Sweep, invocations: number, extra: GPUBuffer[] = []): Dispatch {
    const memory = this.slabs[slab];
    const extents = EXTENTS.flatMap((name) => [memory.extents[name].first, memory.extents[name].count]);
    const job = this.upload(Int32Array.of(first, end, ...extents, 0, 0), USAGE.uniform);
    const fields = schedule(kernel).fields.map((field) => memory.buffer(field));
    return this.dispatch(kernel, [job, this.parameterBuffer, ...fields, ...extra], invocations);
  }

  private move(
    name: 'pack' | 'unpack',
    field: Field,
    words: Words,
    negate: boolean,
    parcel: GPUBuffer,
  ): Dispatch {
    const list = new Int32Array(words.words.length + 1);
    list[0] = negate ? SIGN_BIT : 0;
    list.set(addressesOf(this.slabs, field, words), 1);
    const buffers = [this.upload(list, USAGE.storage), this.slabs[words.slab].buffer(field), parcel];
    return this.dispatch(name, buffers, words.words.length);
  }

  private transfer({ field, from, to, negate }: Transfer): Dispatch[] {
    const parcel = this.allocate(4 * from.words.length, USAGE.storage);
    return [this.move('pack', field, from, negate, parcel), this.move('unpack', field, to, negate, parcel)];
  }
}

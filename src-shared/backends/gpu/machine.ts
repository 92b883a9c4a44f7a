import { emitWgsl, WORKGROUP_SIZE } from '../../../shaders/emitters/wgsl.ts';
import { transferWgsl } from '../../../shaders/emitters/wgsl-transfer.ts';
import { EXTENTS, fieldBytes } from '../../../shaders/language/field.ts';
import type { Extents } from '../../../shaders/language/field.ts';
import type { Kernel } from '../../../shaders/language/kernel.ts';
import { resourcesOf, schedule } from '../../../shaders/language/schedule.ts';
import { addressesOf, SIGN_BIT, SUM_TILE, tilesOf } from '../backend.ts';
import type { Machine, Stages, Sweep, Transfer, Words } from '../backend.ts';
import { USAGE } from './device.ts';
import type { Dispatch, Gpu, Pipeline } from './device.ts';
import { GpuSlabMemory } from './slab-memory.ts';

/** Windows resets a device that is busy for 2 s, and a long submission freezes the display. */
const SUBMISSION_MS = 40;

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

export class GpuMachine implements Machine {
  readonly slabs: GpuSlabMemory[] = [];
  private readonly gpu: Gpu;
  private readonly pipelines: Pipelines;
  private readonly parameters: string[];
  private readonly parameterBuffer: GPUBuffer;
  private readonly owned: GPUBuffer[] = [];

  static async create(gpu: Gpu, kernels: Kernel[], slabs: Extents[]): Promise<GpuMachine> {
    const { fields, parameters } = resourcesOf(kernels);
    const pipelines: Pipelines = new Map();
    for (const kernel of kernels) {
      pipelines.set(kernel, await gpu.compile(kernel.name, emitWgsl(kernel, parameters), bindingsOf(kernel)));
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

  prepare(stages: Stages): (times: number) => Promise<void> {
    const dispatches = stages
      .flat()
      .flatMap((command) =>
        'kernel' in command
          ? [this.sweep(command, Math.ceil((command.end - command.first) / WORKGROUP_SIZE))]
          : this.transfer(command),
      );
    let batch = 1;
    return async (total) => {
      // One submission is always queued behind the running one, so that the device never waits for the host.
      let previous: Promise<void> = Promise.resolve();
      for (let done = 0, mark = performance.now(); done < total; mark = performance.now()) {
        const times = Math.min(batch, total - done);
        this.gpu.submit(dispatches, times);
        const current = this.gpu.finished();
        // If `previous` throws, nothing is left to await `current`.
        current.catch(() => undefined);
        await previous;
        const elapsed = performance.now() - mark;
        if (done > 0 && times === batch) {
          if (elapsed < SUBMISSION_MS / 2) batch += Math.ceil(batch / 4);
          else if (elapsed > SUBMISSION_MS * 1.5) batch = Math.ceil(batch / 2);
        }
        previous = current;
        done += times;
      }
      await previous;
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
      const dispatch = this.sweep(sweeps[tiles[0].index], tiles.length, [ranges, buffer]);
      return [{ tiles, dispatch, buffer, offset: 0, bytes: buffer.size }];
    });
    const owners = groups.flatMap(({ tiles }) => tiles.map(({ index }) => index));
    const staging = this.allocate(4 * width * owners.length, USAGE.mapRead | USAGE.copyTarget);

    return async () => {
      this.gpu.submit(groups.map(({ dispatch }) => dispatch));
      const partial = new Float32Array(await this.gpu.readBack(staging, groups));
      const totals = sweeps.map(() => new Array<number>(width).fill(0));
      partial.forEach((value, k) => (totals[owners[Math.floor(k / width)]][k % width] += value));
      return totals;
    };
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

  private dispatch(key: Kernel | 'pack' | 'unpack', buffers: GPUBuffer[], groupCount: number): Dispatch {
    const pipeline = this.pipelines.get(key);
    if (!pipeline) throw new Error('A routine uses a kernel that was not compiled.');
    return this.gpu.dispatch(pipeline, buffers, groupCount);
  }

  private sweep({ kernel, slab, first, end }: Sweep, groupCount: number, extra: GPUBuffer[] = []): Dispatch {
    const memory = this.slabs[slab];
    const extents = EXTENTS.flatMap((name) => [memory.extents[name].first, memory.extents[name].count]);
    const job = this.upload(Int32Array.of(first, end, ...extents, 0, 0), USAGE.uniform);
    const fields = schedule(kernel).fields.map((field) => memory.buffer(field));
    return this.dispatch(kernel, [job, this.parameterBuffer, ...fields, ...extra], groupCount);
  }

  private transfer({ field, from, to, negate }: Transfer): Dispatch[] {
    const count = from.words.length;
    const parcel = this.allocate(4 * count, USAGE.storage);
    const half = (name: 'pack' | 'unpack', words: Words): Dispatch => {
      const list = new Int32Array(count + 1);
      list[0] = negate ? SIGN_BIT : 0;
      list.set(addressesOf(this.slabs, field, words), 1);
      const buffers = [this.upload(list, USAGE.storage), this.slabs[words.slab].buffer(field), parcel];
      return this.dispatch(name, buffers, Math.ceil(count / WORKGROUP_SIZE));
    };
    return [half('pack', from), half('unpack', to)];
  }
}

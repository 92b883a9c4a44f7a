import { WORKGROUP_SIZE } from '../../../shaders/emitters/wgsl.ts';
import { InputError } from '../../errors.ts';

/** The flag values of the WebGPU specification. Node has no globals for them. */
export const USAGE = { mapRead: 0x1, copySource: 0x4, copyTarget: 0x8, uniform: 0x40, storage: 0x80 };
const MAP_READ = 0x1;
const COMPUTE_STAGE = 0x4;

/** The GPU stopped working in the middle of a run. */
export class DeviceLostError extends Error {
  override readonly name = 'DeviceLostError';
}

export interface Pipeline {
  /** The first has the shader's own workgroup size. */
  variants: { pipeline: GPUComputePipeline; groupSize?: number }[];
  layout: GPUBindGroupLayout;
}

export interface Dispatch {
  bindings: GPUBindGroup;
  variants: { pipeline: GPUComputePipeline; groups: [x: number, y: number] }[];
}

export interface Piece {
  buffer: GPUBuffer;
  offset: number;
  bytes: number;
}

/** A device, with WebGPU's deferred errors turned into exceptions: unchecked, they would read back as zeros. */
export class Gpu {
  readonly device: GPUDevice;
  private failure: Error | null = null;
  /** The ends of the submissions that are under way, oldest first. */
  private readonly flights: Promise<void>[] = [];
  private lastEnd = 0;
  private readonly spareStaging: GPUBuffer[] = [];

  constructor(device: GPUDevice) {
    this.device = device;
    void device.lost.then(({ message }) => (this.failure = Gpu.lost(message)));
    device.addEventListener('uncapturederror', ({ error }) => {
      this.failure ??= new Error(`WebGPU reported an error: ${error.message}`);
    });
  }

  private static lost(reason: string): DeviceLostError {
    return new DeviceLostError(
      `The GPU stopped responding (${reason.trim()}). Run again, or use --backend cpu.`,
    );
  }

  check(): void {
    if (this.failure) throw this.failure;
  }

  /** Runs `allocate`, and refuses the run if the device had no room. */
  async allocating<T>(bytes: number, allocate: () => T): Promise<T> {
    this.device.pushErrorScope('out-of-memory');
    const allocated = allocate();
    if (!(await this.device.popErrorScope())) return allocated;
    throw new InputError(
      `This run needs ${(bytes / 1e9).toFixed(1)} GB, and the GPU does not have that much free. ` +
        'Take a smaller part with --crop, or use --backend cpu.',
    );
  }

  async compile(
    label: string,
    code: string,
    bindings: GPUBufferBindingType[],
    groupSizes?: number[],
  ): Promise<Pipeline> {
    const { device } = this;
    const layout = device.createBindGroupLayout({
      entries: bindings.map((type, binding) => ({ binding, visibility: COMPUTE_STAGE, buffer: { type } })),
    });
    const module = device.createShaderModule({ label, code });
    const variants = (groupSizes ?? [undefined]).map(async (groupSize) => ({
      groupSize,
      pipeline: await device.createComputePipelineAsync({
        label,
        layout: device.createPipelineLayout({ bindGroupLayouts: [layout] }),
        compute: { module, entryPoint: 'main', ...(groupSize && { constants: { groupSize } }) },
      }),
    }));
    return { variants: await Promise.all(variants), layout };
  }

  /** Folds the workgroups into two dimensions when one cannot hold them. */
  dispatch({ variants, layout }: Pipeline, buffers: GPUBuffer[], invocations: number): Dispatch {
    const entries = buffers.map((buffer, binding) => ({ binding, resource: { buffer } }));
    return {
      bindings: this.device.createBindGroup({ layout, entries }),
      variants: variants.map(({ pipeline, groupSize = WORKGROUP_SIZE }) => {
        const count = Math.ceil(invocations / groupSize);
        const rows = Math.ceil(count / this.device.limits.maxComputeWorkgroupsPerDimension);
        return { pipeline, groups: [Math.ceil(count / rows), rows] };
      }),
    };
  }

  /** Each dispatch sees the writes of those before it. `onEnd` learns how long the device took. */
  submit(dispatches: Dispatch[], times = 1, variant = 0, onEnd?: (ms: number) => void): void {
    const { queue } = this.device;
    const encoder = this.device.createCommandEncoder();
    const pass = encoder.beginComputePass();
    for (let round = 0; round < times; round++) {
      for (const { bindings, variants } of dispatches) {
        const { pipeline, groups } = variants[variant] ?? variants[0];
        pass.setPipeline(pipeline);
        pass.setBindGroup(0, bindings);
        pass.dispatchWorkgroups(...groups);
      }
    }
    pass.end();
    queue.submit([encoder.finish()]);
    const submitted = performance.now();
    const flight = this.watching(queue.onSubmittedWorkDone()).then(() => {
      const begun = Math.max(submitted, this.lastEnd);
      this.lastEnd = performance.now();
      this.flights.splice(this.flights.indexOf(flight), 1);
      onEnd?.(this.lastEnd - begun);
    });
    this.flights.push(flight);
  }

  /** Waits until no more than this many submissions are under way. */
  async drainTo(count: number): Promise<void> {
    await this.flights.at(-1 - count);
    this.check();
  }

  /** Returns pieces of buffers, one after another, as they are once all that was submitted has run. */
  async readBack(pieces: Piece[]): Promise<ArrayBuffer> {
    const size = pieces.reduce((total, { bytes }) => total + bytes, 0);
    const staging = this.stagingFor(size);
    const encoder = this.device.createCommandEncoder();
    let filled = 0;
    for (const { buffer, offset, bytes } of pieces) {
      encoder.copyBufferToBuffer(buffer, offset, staging, filled, bytes);
      filled += bytes;
    }
    this.device.queue.submit([encoder.finish()]);
    await this.watching(staging.mapAsync(MAP_READ, 0, size));
    this.check();
    const copy = staging.getMappedRange(0, size).slice(0);
    staging.unmap();
    this.spareStaging.push(staging);
    return copy;
  }

  /** Sizes are rounded up, so that a few buffers serve a whole run. */
  private stagingFor(bytes: number): GPUBuffer {
    const size = Math.min(this.device.limits.maxBufferSize, 2 ** Math.max(12, Math.ceil(Math.log2(bytes))));
    const spare = this.spareStaging.findIndex((buffer) => buffer.size === size);
    if (spare >= 0) return this.spareStaging.splice(spare, 1)[0];
    return this.device.createBuffer({ size, usage: USAGE.mapRead | USAGE.copyTarget });
  }

  private async watching(work: Promise<unknown>): Promise<void> {
    try {
      await work;
    } catch (error) {
      this.failure ??= Gpu.lost(error instanceof Error ? error.message : String(error));
    }
  }
}

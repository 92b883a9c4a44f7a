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
  pipeline: GPUComputePipeline;
  layout: GPUBindGroupLayout;
}

export interface Dispatch {
  pipeline: GPUComputePipeline;
  bindings: GPUBindGroup;
  groups: [x: number, y: number];
}

/** A device, with WebGPU's deferred errors turned into exceptions: unchecked, they would read back as zeros. */
export class Gpu {
  readonly device: GPUDevice;
  private failure: Error | null = null;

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

  async compile(label: string, code: string, bindings: GPUBufferBindingType[]): Promise<Pipeline> {
    const { device } = this;
    const layout = device.createBindGroupLayout({
      entries: bindings.map((type, binding) => ({ binding, visibility: COMPUTE_STAGE, buffer: { type } })),
    });
    const pipeline = await device.createComputePipelineAsync({
      label,
      layout: device.createPipelineLayout({ bindGroupLayouts: [layout] }),
      compute: { module: device.createShaderModule({ label, code }), entryPoint: 'main' },
    });
    return { pipeline, layout };
  }

  /** Folds the workgroups into two dimensions when one cannot hold them. */
  dispatch({ pipeline, layout }: Pipeline, buffers: GPUBuffer[], groupCount: number): Dispatch {
    const rows = Math.ceil(groupCount / this.device.limits.maxComputeWorkgroupsPerDimension);
    const entries = buffers.map((buffer, binding) => ({ binding, resource: { buffer } }));
    return {
      pipeline,
      bindings: this.device.createBindGroup({ layout, entries }),
      groups: [Math.ceil(groupCount / rows), rows],
    };
  }

  /** Each dispatch sees the writes of those before it. */
  submit(dispatches: Dispatch[], times = 1): void {
    const encoder = this.device.createCommandEncoder();
    const pass = encoder.beginComputePass();
    for (let round = 0; round < times; round++) {
      for (const { pipeline, bindings, groups } of dispatches) {
        pass.setPipeline(pipeline);
        pass.setBindGroup(0, bindings);
        pass.dispatchWorkgroups(...groups);
      }
    }
    pass.end();
    this.device.queue.submit([encoder.finish()]);
  }

  async finished(): Promise<void> {
    await this.watching(this.device.queue.onSubmittedWorkDone());
  }

  /** Copies pieces of buffers, one after another, into `staging`, and returns them. */
  async readBack(
    staging: GPUBuffer,
    pieces: { buffer: GPUBuffer; offset: number; bytes: number }[],
  ): Promise<ArrayBuffer> {
    const encoder = this.device.createCommandEncoder();
    let filled = 0;
    for (const { buffer, offset, bytes } of pieces) {
      encoder.copyBufferToBuffer(buffer, offset, staging, filled, bytes);
      filled += bytes;
    }
    this.device.queue.submit([encoder.finish()]);
    await this.watching(staging.mapAsync(MAP_READ));
    const copy = staging.getMappedRange().slice(0, filled);
    staging.unmap();
    return copy;
  }

  private async watching(work: Promise<unknown>): Promise<void> {
    try {
      await work;
    } catch (error) {
      this.failure ??= Gpu.lost(error instanceof Error ? error.message : String(error));
    }
    this.check();
  }
}

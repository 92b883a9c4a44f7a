import type { Backend, LocalMachine } from '../backend.ts';
import { Gpu } from './device.ts';
import { GpuMachine } from './machine.ts';

export interface GpuBackend extends Backend<LocalMachine> {
  gpu: Gpu;
}

/** A WebGPU adapter that runs on the processor, which is over ten times slower than the CPU back end. */
export function isSoftware({ info }: GPUAdapter): boolean {
  const text = [info.vendor, info.architecture, info.device, info.description].join(' ');
  return info.isFallbackAdapter || /swiftshader|llvmpipe|lavapipe|\bwarp\b|basic render|software/i.test(text);
}

/** `defaultLimits` keeps to what every device guarantees, instead of asking for the adapter's own limits. */
export async function createGpuBackend(
  adapter: GPUAdapter,
  { defaultLimits = false } = {},
): Promise<GpuBackend> {
  const { maxBufferSize, maxStorageBufferBindingSize } = adapter.limits;
  const { info } = adapter;
  const name = info.description || [info.vendor, info.architecture].join(' ').trim() || 'WebGPU device';
  const device = await adapter.requestDevice(
    defaultLimits ? {} : { requiredLimits: { maxBufferSize, maxStorageBufferBindingSize } },
  );
  const gpu = new Gpu(device);
  return {
    kind: 'gpu',
    device: isSoftware(adapter) ? `${name} (software)` : name,
    gpu,
    // Shaders index with i32, and some drivers count bytes in it too.
    maxFieldBytes: Math.min(
      device.limits.maxBufferSize,
      device.limits.maxStorageBufferBindingSize,
      2 ** 31 - 4,
    ),
    maxSlabBytes: Infinity,
    createMachine: (...args) => GpuMachine.create(gpu, ...args),
    close: async () => device.destroy(),
  };
}

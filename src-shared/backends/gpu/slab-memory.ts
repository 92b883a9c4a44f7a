import type { Extents, Field } from '../../../shaders/language/field.ts';
import { bitsOf } from '../backend.ts';
import type { SlabMemory } from '../backend.ts';
import type { Gpu } from './device.ts';

/** One buffer a field, holding one component after another. */
export class GpuSlabMemory implements SlabMemory {
  readonly extents: Extents;
  private readonly gpu: Gpu;
  private readonly buffers: Map<Field, GPUBuffer>;

  constructor(gpu: Gpu, extents: Extents, buffers: Map<Field, GPUBuffer>) {
    this.gpu = gpu;
    this.extents = extents;
    this.buffers = buffers;
  }

  buffer(field: Field): GPUBuffer {
    const buffer = this.buffers.get(field);
    if (!buffer) throw new Error(`No kernel uses the field ${field.name}.`);
    return buffer;
  }

  addressing(field: Field): (site: number, component: number) => number {
    const { first, count } = this.extents[field.extent];
    return (site, component) => component * count + site - first;
  }

  write(field: Field, first: number, values: Int32Array | Float32Array): void {
    const bits = bitsOf(values);
    const column = new Int32Array(bits.length / field.components);
    for (let component = 0; component < field.components && column.length > 0; component++) {
      for (let k = 0; k < column.length; k++) column[k] = bits[k * field.components + component];
      this.gpu.device.queue.writeBuffer(
        this.buffer(field),
        4 * this.addressing(field)(first, component),
        column,
      );
    }
  }

  async read(field: Field, first: number, end: number, component?: number): Promise<Int32Array> {
    const width = component === undefined ? field.components : 1;
    const count = end - first;
    if (count === 0) return new Int32Array(0);
    const pieces = Array.from({ length: width }, (_, k) => ({
      buffer: this.buffer(field),
      offset: 4 * this.addressing(field)(first, component ?? k),
      bytes: 4 * count,
    }));
    const columns = new Int32Array(await this.gpu.readBack(pieces));
    return width === 1
      ? columns
      : columns.map((_, k) => columns[(k % width) * count + Math.floor(k / width)]);
  }
}

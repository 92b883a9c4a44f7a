import { byteOffset, placementOf } from '../../../shaders/emitters/wasm-layout.ts';
import type { WasmLayout } from '../../../shaders/emitters/wasm-layout.ts';
import type { Field } from '../../../shaders/language/field.ts';
import { bitsOf } from '../backend.ts';
import type { SlabMemory } from '../backend.ts';

export class WasmSlabMemory implements SlabMemory {
  private readonly layout: WasmLayout;
  private readonly words: Int32Array;

  constructor(layout: WasmLayout, words: Int32Array) {
    this.layout = layout;
    this.words = words;
  }

  /** The index among the memory's words of a field's address. */
  wordAt(field: Field, address: number): number {
    return (placementOf(this.layout, field).offset + address) >> 2;
  }

  addressing(field: Field): (site: number, component: number) => number {
    const { first } = this.layout.extents[field.extent];
    const placement = placementOf(this.layout, field);
    return (site, component) => byteOffset(placement, site - first, component);
  }

  write(field: Field, first: number, values: Int32Array | Float32Array): void {
    this.copy(field, first, bitsOf(values), 'in', [0, field.components]);
  }

  async read(field: Field, first: number, end: number, component?: number): Promise<Int32Array> {
    const [from, width] = component === undefined ? [0, field.components] : [component, 1];
    const bits = new Int32Array((end - first) * width);
    this.copy(field, first, bits, 'out', [from, width]);
    return bits;
  }

  private copy(
    field: Field,
    first: number,
    bits: Int32Array,
    direction: 'in' | 'out',
    [from, width]: number[],
  ): void {
    const { words } = this;
    const base = this.wordAt(field, 0);
    const placement = placementOf(this.layout, field);
    const stride = placement.componentBytes >> 2;
    const shift = field.holdsSites ? Math.log2(this.layout.siteScale) : 0;
    const index = first - this.layout.extents[field.extent].first;
    if (placement.siteBytes === 4 && shift === 0) {
      if (direction === 'in') words.set(bits, base + index);
      else bits.set(words.subarray(base + index, base + index + bits.length));
      return;
    }
    for (let row = 0, site = index; row < bits.length; row += width, site++) {
      const start = base + (byteOffset(placement, site, from) >> 2);
      if (direction === 'in')
        for (let k = 0; k < width; k++) words[start + k * stride] = bits[row + k] << shift;
      else for (let k = 0; k < width; k++) bits[row + k] = words[start + k * stride] >> shift;
    }
  }
}

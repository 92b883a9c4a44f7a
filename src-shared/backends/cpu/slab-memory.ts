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
    this.copy(field, first, bitsOf(values), 'in');
  }

  async read(field: Field, first: number, end: number): Promise<Int32Array> {
    const bits = new Int32Array((end - first) * field.components);
    this.copy(field, first, bits, 'out');
    return bits;
  }

  private copy(field: Field, first: number, bits: Int32Array, direction: 'in' | 'out'): void {
    const { words } = this;
    const base = this.wordAt(field, 0);
    const placement = placementOf(this.layout, field);
    const stride = placement.componentBytes >> 2;
    const shift = field.holdsSites ? Math.log2(this.layout.siteScale) : 0;
    let index = first - this.layout.extents[field.extent].first;
    for (let row = 0; row < bits.length; row += field.components, index++) {
      const start = base + (byteOffset(placement, index, 0) >> 2);
      for (let component = 0; component < field.components; component++) {
        if (direction === 'in') words[start + component * stride] = bits[row + component] << shift;
        else bits[row + component] = words[start + component * stride] >> shift;
      }
    }
  }
}

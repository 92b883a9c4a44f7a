import { LANES } from '../language/field.ts';
import type { Field } from '../language/field.ts';
import { scalarsAt } from './wasm-function.ts';
import type { ConstantPool, FunctionText } from './wasm-function.ts';
import { componentBytes, VECTOR_BYTES } from './wasm-layout.ts';
import type { WasmLayout } from './wasm-layout.ts';

/** Loads and stores for four sites at a time. Addresses are byte offsets within a field. */
export class FieldAccess {
  private readonly text: FunctionText;
  private readonly pool: ConstantPool;
  private readonly layout: WasmLayout;
  private readonly records = new Map<string, string[]>();
  private readonly pendingRecords = new Map<Field, Map<number, string>>();

  constructor(text: FunctionText, pool: ConstantPool, layout: WasmLayout) {
    this.text = text;
    this.pool = pool;
    this.layout = layout;
  }

  own(field: Field, component: number): string {
    if (field.packed) return this.fromRecords(field, this.ownRecords(field), component);
    return `(v128.load offset=${this.offset(field, component)} ${this.ownBase(field)})`;
  }

  /** The four lanes of `own`, for a table whose entries are addresses already. */
  ownScalars(field: Field, component: number): string[] {
    return scalarsAt(this.offset(field, component), this.ownBase(field));
  }

  gather(field: Field, sites: string, component: number): string {
    const addresses = this.text.scalars(this.siteAddresses(field, sites));
    return field.packed
      ? this.fromRecords(field, addresses, component)
      : this.fetch(field, addresses, component);
  }

  address(field: Field, sites: string, component: number): string {
    const shift = this.pool.int(component * componentBytes(field));
    return `(i32x4.add ${this.siteAddresses(field, sites)} ${shift})`;
  }

  fetch(field: Field, [first, ...others]: string[], component = 0): string {
    const offset = this.offset(field, component);
    return others.reduce(
      (vector, address, lane) => `(v128.load32_lane offset=${offset} ${lane + 1} ${address} ${vector})`,
      `(v128.load32_zero offset=${offset} ${first})`,
    );
  }

  scatter(field: Field, addresses: string[], value: string, component = 0): void {
    const offset = this.offset(field, component);
    addresses.forEach((address, lane) => {
      this.text.lines.push(`(v128.store32_lane offset=${offset} ${lane} ${address} ${value})`);
    });
  }

  storeOwn(field: Field, component: number, value: string): void {
    if (!field.packed) {
      this.text.lines.push(
        `(v128.store offset=${this.offset(field, component)} ${this.ownBase(field)} ${value})`,
      );
      return;
    }
    const pending = this.pendingRecords.get(field) ?? new Map<number, string>();
    this.pendingRecords.set(field, pending.set(component, value));
  }

  /** Writes the packed fields, whose components go out together. */
  finish(): void {
    for (const [field, pending] of this.pendingRecords) {
      if (pending.size !== field.components) throw new Error(`${field.name} is packed: store all of it.`);
      const values = [...pending].sort(([a], [b]) => a - b).map(([, value]) => value);
      const addresses = this.ownRecords(field);
      let component = 0;
      for (; component + LANES <= values.length; component += LANES) {
        const offset = this.offset(field, component);
        this.text.transpose(values.slice(component, component + LANES)).forEach((record, lane) => {
          this.text.lines.push(`(v128.store offset=${offset} ${addresses[lane]} ${record})`);
        });
      }
      for (; component < values.length; component++)
        this.scatter(field, addresses, values[component], component);
    }
  }

  private offset(field: Field, component: number): number {
    return (this.layout.fieldOffsets.get(field) ?? NaN) + component * componentBytes(field);
  }

  private ownBase(field: Field): string {
    const index = `(i32.sub (local.get $site) (i32.const ${this.layout.extents[field.extent].first}))`;
    return this.text.share(`(i32.mul ${index} (i32.const ${4 * field.components}))`, 'i32');
  }

  private ownRecords(field: Field): string[] {
    const base = this.ownBase(field);
    return Array.from(
      { length: LANES },
      (_, lane) => `(i32.add ${base} (i32.const ${4 * field.components * lane}))`,
    );
  }

  /** `byteOffset` of component 0, for four sites. */
  private siteAddresses(field: Field, sites: string): string {
    const { first } = this.layout.extents[field.extent];
    const index = first === 0 ? sites : `(i32x4.sub ${sites} ${this.pool.int(first)})`;
    if (field.packed) return this.text.share(`(i32x4.mul ${index} ${this.pool.int(4 * field.components)})`);
    const words = `(i32x4.shl ${index} (i32.const 2))`;
    if (field.components === 1) return this.text.share(words);
    const blocks = `(i32x4.shr_u ${index} (i32.const 2))`;
    const blockGap = this.pool.int((field.components - 1) * VECTOR_BYTES);
    return this.text.share(`(i32x4.add ${words} (i32x4.mul ${blocks} ${blockGap}))`);
  }

  private fromRecords(field: Field, addresses: string[], component: number): string {
    const first = component - (component % LANES);
    if (first + LANES > field.components) return this.fetch(field, addresses, component);
    const loads = addresses.map((address) => `(v128.load offset=${this.offset(field, first)} ${address})`);
    const components =
      this.records.get(loads[0]) ?? this.text.transpose(loads.map((load) => this.text.define(load)));
    this.records.set(loads[0], components);
    return components[component - first];
  }
}

import { LANES } from '../language/field.ts';
import type { Field } from '../language/field.ts';
import { lanesOf } from './wasm-function.ts';
import type { ConstantPool, FunctionText } from './wasm-function.ts';
import { componentBytes, VECTOR_BYTES } from './wasm-layout.ts';
import type { WasmLayout } from './wasm-layout.ts';

const CACHE_LINE_BYTES = 64;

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
    if (field.packed) return this.fromRecords(field, this.ownRecords(field), component, 0);
    return `(v128.load offset=${this.offset(field, component)} ${this.ownBase(field)})`;
  }

  /**
   * Reads a field `$ahead` sites on, and drops the result. WebAssembly has no prefetch, but the processor
   * follows this steady stream, and so brings in the next plane before the scattered reads reach it.
   */
  prefetch(field: Field): void {
    const last = this.layout.extents[field.extent].count - LANES;
    const site = this.text.share('(i32.add (local.get $site) (local.get $ahead))', 'i32');
    const within = `(select ${site} (i32.const ${last}) (i32.lt_u ${site} (i32.const ${last})))`;
    const base = this.text.define(`(i32.mul ${within} (i32.const ${4 * field.components}))`, 'i32');
    for (let byte = 0; byte < VECTOR_BYTES * field.components; byte += CACHE_LINE_BYTES) {
      this.text.lines.push(`(drop (i32.load offset=${this.offset(field, 0) + byte} ${base}))`);
    }
  }

  /** The four lanes of `own`, loaded one by one, which beats splitting the vector. */
  ownScalars(field: Field, component: number): string[] {
    const [offset, base] = [this.offset(field, component), this.ownBase(field)];
    return Array.from({ length: LANES }, (_, lane) => `(i32.load offset=${offset + 4 * lane} ${base})`);
  }

  /** `sites` is a vector or four scalars. `wanted` is every component that the kernel reads at them. */
  gather(field: Field, sites: string | string[], component: number, wanted: number[]): string {
    const addresses = Array.isArray(sites)
      ? sites.map((site) => this.recordAddress(field, site))
      : lanesOf(this.siteAddresses(field, sites));
    if (!field.packed || wanted.length === 1) return this.fetch(field, addresses, component);
    if (field.components === 2) return this.fromPairs(field, addresses)[component];
    const start = Math.min(...wanted, Math.max(0, field.components - LANES));
    return this.fromRecords(field, addresses, component, start);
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
      if (values.length === 2) {
        this.text.zip(values).forEach((records, half) => {
          this.text.lines.push(
            `(v128.store offset=${this.offset(field, 0)} ${addresses[2 * half]} ${records})`,
          );
        });
        continue;
      }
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
    return this.recordAddress(field, '(local.get $site)');
  }

  /** Right for any site of a field that keeps a site's words together, and for the first of a block otherwise. */
  private recordAddress(field: Field, site: string): string {
    const index = `(i32.sub ${site} (i32.const ${this.layout.extents[field.extent].first}))`;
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

  /** Both words of four records of two. */
  private fromPairs(field: Field, addresses: string[]): string[] {
    const offset = `offset=${this.offset(field, 0)}`;
    const loads = [0, 2].map(
      (lane) =>
        `(v128.load64_lane ${offset} 1 ${addresses[lane + 1]} (v128.load64_zero ${offset} ${addresses[lane]}))`,
    );
    const components =
      this.records.get(loads[0]) ?? this.text.unzip(loads.map((load) => this.text.define(load)));
    this.records.set(loads[0], components);
    return components;
  }

  private fromRecords(field: Field, addresses: string[], component: number, start: number): string {
    const first = component - ((component - start) % LANES);
    if (first + LANES > field.components) return this.fetch(field, addresses, component);
    const loads = addresses.map((address) => `(v128.load offset=${this.offset(field, first)} ${address})`);
    const components =
      this.records.get(loads[0]) ?? this.text.transpose(loads.map((load) => this.text.define(load)));
    this.records.set(loads[0], components);
    return components[component - first];
  }
}

import { LANES } from '../language/field.ts';
import type { Field } from '../language/field.ts';
import { lanesOf } from './wasm-function.ts';
import type { ConstantPool, FunctionText } from './wasm-function.ts';
import { placementOf, VECTOR_BYTES } from './wasm-layout.ts';
import type { Placement, WasmLayout } from './wasm-layout.ts';
import { isHalf } from './wasm-pairs.ts';

const CACHE_LINE_BYTES = 64;

/** Four scalar addresses, each a byte offset within a field less `shift`. */
export interface Addresses {
  lanes: string[];
  shift: number;
}

/** A vector of site numbers, each times `scale`. */
export interface Sites {
  vector: string;
  scale: number;
}

/** Loads and stores for four sites at a time. */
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
    if (field.packed && !isHalf(field)) return this.fromRecords(field, this.ownRecords(field), component, 0);
    const load = this.stored(field, component);
    return field.holdsSites ? `(i32x4.shr_u ${load} (i32.const ${Math.log2(this.layout.siteScale)}))` : load;
  }

  /** The vector as it lies in memory. */
  stored(field: Field, component: number): string {
    const offset = this.offset(field, component) + (isHalf(field) ? field.half * VECTOR_BYTES : 0);
    return `(v128.load offset=${offset} ${this.ownBase(field)})`;
  }

  /**
   * Reads a field `$ahead` sites on, and drops the result. WebAssembly has no prefetch, but the processor
   * follows this steady stream, and so brings in the next plane before the scattered reads reach it.
   */
  prefetch(field: Field): void {
    if (isHalf(field) && field.half > 0) return;
    const { offset, siteBytes } = this.place(field);
    const last = this.layout.extents[field.extent].count - LANES;
    const site = this.text.share('(i32.add (local.get $site) (local.get $ahead))', 'i32');
    const within = `(select ${site} (i32.const ${last}) (i32.lt_u ${site} (i32.const ${last})))`;
    const base = this.text.define(`(i32.mul ${within} (i32.const ${siteBytes}))`, 'i32');
    for (let byte = 0; byte < LANES * siteBytes; byte += CACHE_LINE_BYTES) {
      this.text.lines.push(`(drop (i32.load offset=${offset + byte} ${base}))`);
    }
  }

  /** The four words of a table's entry as they are stored, loaded one by one, which beats splitting the vector. */
  ownScalars(field: Field, component: number): string[] {
    const [offset, base] = [this.offset(field, component), this.ownBase(field)];
    return Array.from({ length: LANES }, (_, lane) => `(i32.load offset=${offset + 4 * lane} ${base})`);
  }

  /** `sites` is a vector, or a table's four scalars. `wanted` is every component that the kernel reads at them. */
  gather(field: Field, sites: string | string[], component: number, wanted: number[]): string {
    const isUsed = (lane: number): boolean => !isHalf(field) || lane >> 1 === field.half;
    const lanes = Array.isArray(sites)
      ? sites.map((scaled, lane) =>
          isUsed(lane) ? this.recordAddress(field, scaled, this.layout.siteScale) : '',
        )
      : lanesOf(this.siteAddresses(field, { vector: sites, scale: 1 }));
    if (isHalf(field))
      return this.fetch(field, { lanes, shift: component * this.place(field).componentBytes });
    if (!field.packed || wanted.length === 1) return this.words(lanes, this.offset(field, component));
    const start = Math.min(...wanted, Math.max(0, field.components - LANES));
    return this.fromRecords(field, lanes, component, start);
  }

  /** Less what component `from` adds, which a load or a store can add for nothing. */
  address(field: Field, sites: Sites, component: number, from = 0): string {
    const base = this.siteAddresses(field, sites);
    const shift = (component - from) * this.place(field).componentBytes;
    return shift === 0 ? base : this.text.share(`(i32x4.add ${base} ${this.pool.int(shift)})`);
  }

  fetch(field: Field, { lanes, shift }: Addresses): string {
    const offset = this.offset(field, 0) + shift;
    if (!isHalf(field)) return this.words(lanes, offset);
    const [first, second] = lanes.slice(2 * field.half);
    return `(v128.load64_lane offset=${offset} 1 ${second} (v128.load64_zero offset=${offset} ${first}))`;
  }

  scatter(field: Field, { lanes, shift }: Addresses, value: string): void {
    const offset = this.offset(field, 0) + shift;
    const [bits, used] = isHalf(field) ? [64, lanes.slice(2 * field.half, 2 * field.half + 2)] : [32, lanes];
    used.forEach((address, lane) => {
      this.text.lines.push(`(v128.store${bits}_lane offset=${offset} ${lane} ${address} ${value})`);
    });
  }

  storeOwn(field: Field, component: number, value: string): void {
    if (field.packed && field.components > 2) {
      const pending = this.pendingRecords.get(field) ?? new Map<number, string>();
      this.pendingRecords.set(field, pending.set(component, value));
      return;
    }
    const offset = this.offset(field, component) + (isHalf(field) ? field.half * VECTOR_BYTES : 0);
    this.text.lines.push(`(v128.store offset=${offset} ${this.ownBase(field)} ${value})`);
  }

  /** Writes the packed fields, whose components go out together. */
  finish(): void {
    for (const [field, pending] of this.pendingRecords) {
      if (pending.size !== field.components) throw new Error(`${field.name} is packed: store all of it.`);
      const values = [...pending].sort(([a], [b]) => a - b).map(([, value]) => value);
      const lanes = this.ownRecords(field);
      let component = 0;
      for (; component + LANES <= values.length; component += LANES) {
        const offset = this.offset(field, component);
        this.text.transpose(values.slice(component, component + LANES)).forEach((record, lane) => {
          this.text.lines.push(`(v128.store offset=${offset} ${lanes[lane]} ${record})`);
        });
      }
      for (; component < values.length; component++)
        this.scatter(field, { lanes, shift: 4 * component }, values[component]);
    }
  }

  private place(field: Field): Placement {
    return placementOf(this.layout, isHalf(field) ? field.whole : field);
  }

  private offset(field: Field, component: number): number {
    const { offset, componentBytes } = this.place(field);
    return offset + component * componentBytes;
  }

  private ownBase(field: Field): string {
    return this.recordAddress(field, '(local.get $site)', 1);
  }

  /** Right for any site of a field that keeps a site's words together, and for the first of a block otherwise. */
  private recordAddress(field: Field, scaledSite: string, scale: number): string {
    const ratio = this.place(field).siteBytes / scale;
    const index = `(i32.sub ${scaledSite} (i32.const ${scale * this.layout.extents[field.extent].first}))`;
    if (Number.isInteger(ratio)) return this.text.share(`(i32.mul ${index} (i32.const ${ratio}))`, 'i32');
    const site = `(i32.shr_u ${index} (i32.const ${Math.log2(scale)}))`;
    return this.text.share(`(i32.mul ${site} (i32.const ${ratio * scale}))`, 'i32');
  }

  private ownRecords(field: Field): string[] {
    const [base, { laneBytes }] = [this.ownBase(field), this.place(field)];
    return Array.from({ length: LANES }, (_, lane) => `(i32.add ${base} (i32.const ${laneBytes * lane}))`);
  }

  /** `byteOffset` of component 0, for four sites. */
  private siteAddresses(field: Field, { vector, scale }: Sites): string {
    const { first } = this.layout.extents[field.extent];
    const { laneBytes, siteBytes } = this.place(field);
    if (laneBytes % scale !== 0)
      return this.siteAddresses(field, {
        vector: `(i32x4.shr_u ${vector} (i32.const ${Math.log2(scale)}))`,
        scale: 1,
      });
    const index = this.text.share(
      first === 0 ? vector : `(i32x4.sub ${vector} ${this.pool.int(first * scale)})`,
    );
    const words = this.times(index, laneBytes / scale);
    if (laneBytes === siteBytes) return this.text.share(words);
    const blocks = `(i32x4.shr_u ${index} (i32.const ${Math.log2(LANES * scale)}))`;
    return this.text.share(`(i32x4.add ${words} ${this.times(blocks, LANES * (siteBytes - laneBytes))})`);
  }

  private times(vector: string, factor: number): string {
    const shift = Math.log2(factor);
    if (!Number.isInteger(shift)) return `(i32x4.mul ${vector} ${this.pool.int(factor)})`;
    return shift === 0 ? vector : `(i32x4.shl ${vector} (i32.const ${shift}))`;
  }

  private words([first, ...others]: string[], offset: number): string {
    return others.reduce(
      (vector, address, lane) => `(v128.load32_lane offset=${offset} ${lane + 1} ${address} ${vector})`,
      `(v128.load32_zero offset=${offset} ${first})`,
    );
  }

  private fromRecords(field: Field, lanes: string[], component: number, start: number): string {
    const first = component - ((component - start) % LANES);
    if (first + LANES > field.components) return this.words(lanes, this.offset(field, component));
    const loads = lanes.map((address) => `(v128.load offset=${this.offset(field, first)} ${address})`);
    const components =
      this.records.get(loads[0]) ?? this.text.transpose(loads.map((load) => this.text.define(load)));
    this.records.set(loads[0], components);
    return components[component - first];
  }
}

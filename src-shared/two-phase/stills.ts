/** Lets the host study the fluids at one step while a device is already taking the next. */
import type { FieldReader } from '../frames/camera.ts';
import type { FluidPair, PlaneSums, Quantity } from './model.ts';

export interface StillPair extends FluidPair {
  /** Until `thaw`, the sums and these quantities read as they are now. No others can be read. */
  freeze(quantities: Quantity[]): void;
  thaw(): void;
}

export function withStills(pair: FluidPair): StillPair {
  let still: { sums: Promise<PlaneSums>; fields: Map<string, FieldReader> } | null = null;
  return {
    ...pair,
    freeze(quantities) {
      const sums = pair.measure();
      still = { sums, fields: new Map(quantities.map((one) => [JSON.stringify(one), pair.capture(one)])) };
    },
    thaw: () => void (still = null),
    measure: () => still?.sums ?? pair.measure(),
    capture(quantity) {
      const read = still ? still.fields.get(JSON.stringify(quantity)) : pair.capture(quantity);
      if (!read) throw new Error(`${JSON.stringify(quantity)} was not frozen.`);
      return read;
    },
  };
}

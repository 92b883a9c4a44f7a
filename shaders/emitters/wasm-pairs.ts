/**
 * Twin fields, and packed fields of two components, lie in memory as pairs of words. Where a kernel does the same to
 * both words of a pair, as it does to water and to oil, this rewrites it to work on two sites' pairs a vector. That
 * saves taking the pairs apart, and halves what is live at once.
 */
import { node } from '../language/expression.ts';
import type { Expr, Real } from '../language/expression.ts';
import type { Field } from '../language/field.ts';
import type { Kernel, Store } from '../language/kernel.ts';
import { remembered } from '../language/remembered.ts';
import { isLoad, schedule } from '../language/schedule.ts';
import { valueNumbering } from '../language/value-numbering.ts';
import { placementOf } from './wasm-layout.ts';
import type { WasmLayout } from './wasm-layout.ts';

/** The pairs of the first two sites of a vector, or of the last two. */
export interface HalfField extends Field {
  half: number;
  /** The field that holds the first word of each pair. */
  whole: Field;
}

export const isHalf = (field: Field): field is HalfField => 'half' in field;

type Halves = [Expr, Expr];

const shuffle = (words: number[], a: Expr, b: Expr): Expr => node(a.type, { op: 'shuffle', words }, a, b);
const zip = (a: Expr, b: Expr): Halves => [shuffle([0, 4, 1, 5], a, b), shuffle([2, 6, 3, 7], a, b)];
const unzip = ([low, high]: Halves, word: number): Expr =>
  shuffle(
    [0, 2, 4, 6].map((k) => k + word),
    low,
    high,
  );
const swap = (pairs: Expr): Expr => shuffle([1, 0, 3, 2], pairs, pairs);

/** A word of a pair in memory. */
interface Word {
  whole: Field;
  component: number;
  word: number;
}

function wordOf(layout: WasmLayout, field: Field, component = 0): Word | undefined {
  const { twins } = placementOf(layout, field);
  if (twins) return { whole: twins[0], component, word: twins.indexOf(field) };
  return field.packed && field.components === 2 ? { whole: field, component: 0, word: component } : undefined;
}

export function inPairs(kernel: Kernel, layout: WasmLayout): Kernel {
  const { unify } = valueNumbering();
  const halvesOf = remembered((whole: Field) =>
    [0, 1].map((half): HalfField => ({ ...whole, name: `${whole.name}_${half}`, half, whole })),
  );
  const loadedWord = (value: Expr): Word | undefined =>
    isLoad(value) ? wordOf(layout, value.field, 'component' in value ? value.component : 0) : undefined;

  /** Which word of a pair each value is, and the value that is the other. */
  const pairs = new Map<Expr, { word: number; other: Expr }>();
  const values = [...schedule(kernel).uses.keys()].map(unify);
  const known = new Set(values);
  for (const value of values) {
    const loaded = loadedWord(value);
    if (loaded && isLoad(value)) {
      const { twins } = placementOf(layout, value.field);
      const word = 1 - loaded.word;
      const other = unify({ ...value, ...(twins ? { field: twins[word] } : { component: word }) });
      pairs.set(value, { word: loaded.word, other }).set(other, { word, other: value });
    }
  }
  // A value's partner may be built from operands that come later, so this goes by depth.
  const depthOf: (value: Expr) => number = remembered((value) => 1 + Math.max(0, ...value.args.map(depthOf)));
  for (const value of values.toSorted((a, b) => depthOf(a) - depthOf(b))) {
    const first = value.args.map((arg) => pairs.get(arg)).find(Boolean);
    if (!first || pairs.has(value)) continue;
    const other = unify({ ...value, args: value.args.map((arg) => pairs.get(arg)?.other ?? arg) });
    if (other === value || !known.has(other)) continue;
    pairs.set(value, { word: first.word, other }).set(other, { word: 1 - first.word, other: value });
  }

  const isFixed: (value: Expr) => boolean = remembered(
    (value) => !isLoad(value) && value.op !== 'site' && value.args.every(isFixed),
  );
  /** The sum of a pair's words, and what follows from such sums. It is worked out in both, so no half waits for the other. */
  const isOfBoth: (value: Expr) => boolean = remembered((value) => {
    const [a, b] = value.args;
    if (value.op === 'add' && pairs.get(a)?.other === b) return true;
    return !isLoad(value) && value.op !== 'site' && value.args.every(isOfBoth);
  });

  /** With `value` as the first word of each pair. */
  const paired: (value: Expr) => Halves = remembered((value): Halves => {
    const pair = pairs.get(value);
    if (isFixed(value)) return [value, value];
    if (!pair && !isOfBoth(value)) return zip(plain(value), plain(value));
    if (pair?.word === 1) return paired(pair.other).map(swap) as Halves;
    const loaded = loadedWord(value);
    const half = (k: number): Expr =>
      loaded
        ? ({
            ...value,
            field: halvesOf(loaded.whole)[k],
            component: loaded.component,
            args: value.args.map(plain),
          } as Expr)
        : { ...value, args: value.args.map((arg) => paired(arg)[k]) };
    return [half(0), half(1)];
  });

  const plain: (value: Expr) => Expr = remembered((value) => {
    const pair = pairs.get(value);
    if (!pair) return { ...value, args: value.args.map(plain) };
    return unzip(paired(pair.word === 1 ? pair.other : value), pair.word);
  });

  const [alone, inHalves]: [Store[], Store[][]] = [[], [[], []]];
  const placeOf = (store: Store): [Word | undefined, Expr | undefined] =>
    'address' in store
      ? [wordOf(layout, store.field), unify(store.address)]
      : [wordOf(layout, store.field, store.component), undefined];
  for (const store of kernel.stores) {
    const [[place, address], value] = [placeOf(store), unify(store.value)];
    const where = address ? { address: plain(address) as Expr<'i32'> } : { component: place?.component ?? 0 };
    if (!place) alone.push({ ...store, ...(address && where), value: plain(value) });
    if (place?.word !== 0) continue;
    const second = kernel.stores.find((one) => {
      const [there, at] = placeOf(one);
      return (
        there?.word === 1 &&
        there.whole === place.whole &&
        there.component === place.component &&
        at === address
      );
    });
    if (!second) throw new Error(`${store.field.name} lies in pairs: store both words of each.`);
    const other = unify(second.value);
    const halves = pairs.get(value)?.other === other ? paired(value) : zip(plain(value), plain(other));
    halves.forEach((half, k) => inHalves[k].push({ field: halvesOf(place.whole)[k], value: half, ...where }));
  }
  const sums = Object.entries(kernel.sums).map(([name, value]): [string, Real] => [
    name,
    plain(unify(value)) as Real,
  ]);
  return { ...kernel, stores: [...inHalves.flat(), ...alone], sums: Object.fromEntries(sums) };
}

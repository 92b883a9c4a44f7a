/**
 * The inner loops of the filters, as WebAssembly SIMD. Each runs over a range of bytes, four voxels at a time, and
 * reaches its neighbours by the strides `$row` and `$plane`.
 */

const get = (name: string): string => `(local.get $${name})`;
const op = (name: string, ...terms: string[]): string => terms.reduce((a, b) => `(f32x4.${name} ${a} ${b})`);
const at = (base: string): string => `(i32.add ${get(base)} ${get('i')})`;
const load = (base: string, bytes = 0): string => `(v128.load offset=${bytes} ${at(base)})`;
const range = (length: number): number[] => Array.from({ length }, (_, k) => k);

/** A pointer moved by whole rows and planes. */
const moved = (base: string, rows: number, planes: number): string =>
  `(i32.add ${get(base)} (i32.add (i32.mul ${get('row')} (i32.const ${rows})) (i32.mul ${get('plane')} (i32.const ${planes}))))`;

interface Loop {
  parameters: string[];
  /** Worked out once, before the loop. */
  pointers: [name: string, value: string][];
  vectors: string[];
  before?: string[];
  body: string[];
}

function loop(name: string, { parameters, pointers, vectors, before = [], body }: Loop): string {
  const declared = ['bytes i32', 'row i32', 'plane i32', ...parameters].map((one) => `(param $${one})`);
  return `(func (export "${name}") ${declared.join(' ')} (local $i i32)
    ${pointers.map(([pointer]) => `(local $${pointer} i32)`).join(' ')}
    ${vectors.map((vector) => `(local $${vector} v128)`).join(' ')}
    ${pointers.map(([pointer, value]) => `(local.set $${pointer} ${value})`).join(' ')}
    ${before.join(' ')}
    (loop $next ${body.join('\n')}
      (br_if $next (i32.lt_u (local.tee $i (i32.add ${get('i')} (i32.const 16))) ${get('bytes')}))))`;
}

/** Batcher's odd-even merge sort, less the exchanges that the middle value does not depend on. */
function medianNetwork(count: number): [number, number][] {
  const exchanges: [number, number][] = [];
  function merge(first: number, length: number, gap: number): void {
    if (2 * gap >= length) return void exchanges.push([first, first + gap]);
    merge(first, length, 2 * gap);
    merge(first + gap, length, 2 * gap);
    for (let k = first + gap; k + gap < first + length; k += 2 * gap) exchanges.push([k, k + gap]);
  }
  function sort(first: number, length: number): void {
    if (length < 2) return;
    sort(first, length / 2);
    sort(first + length / 2, length / 2);
    merge(first, length, 1);
  }
  sort(0, 2 ** Math.ceil(Math.log2(count)));
  const needed = new Set([count >> 1]);
  return exchanges
    .reverse()
    .filter(([a, b]) => b < count && (needed.has(a) || needed.has(b)) && needed.add(a).add(b))
    .reverse();
}

/** `$corner` is the low corner of the first voxel's cube. */
function median(radius: number): string {
  const side = 2 * radius + 1;
  const loaded = new Set<number>();
  const fetch = (k: number): string =>
    loaded.has(k) || !loaded.add(k)
      ? ''
      : `(local.set $v${k} ${load(`r${Math.floor(k / side)}`, 4 * (k % side))})`;
  return loop('median', {
    parameters: ['corner i32', 'out i32'],
    pointers: range(side ** 2).map((k) => [`r${k}`, moved('corner', k % side, Math.floor(k / side))]),
    vectors: ['low', ...range(side ** 3).map((k) => `v${k}`)],
    body: [
      ...medianNetwork(side ** 3).map(([a, b]) => {
        const pair = [get(`v${a}`), get(`v${b}`)];
        return `${fetch(a)} ${fetch(b)} (local.set $low ${op('pmin', ...pair)})
          (local.set $v${b} ${op('pmax', ...pair)}) (local.set $v${a} ${get('low')})`;
      }),
      `(v128.store ${at('out')} ${get(`v${(side ** 3) >> 1}`)})`,
    ],
  });
}

/** The squared differences between two voxels' columns of three. */
const differences = (): string =>
  loop('differences', {
    parameters: ['own i32', 'other i32', 'out i32'],
    pointers: ['own', 'other'].flatMap((base) =>
      range(3).map((k): [string, string] => [base + k, moved(base, 0, k - 1)]),
    ),
    vectors: range(3).map((k) => `d${k}`),
    body: [
      ...range(3).map((k) => `(local.set $d${k} ${op('sub', load(`own${k}`), load(`other${k}`))})`),
      `(v128.store ${at('out')} ${op('add', ...range(3).map((k) => op('mul', get(`d${k}`), get(`d${k}`))))})`,
    ],
  });

/** The Taylor series of 2^f, highest power first. It is within 4e-6 for |f| ≤ ½. */
const POWER_OF_TWO = [120, 24, 6, 2, 1, 1].map((factorial, k) => Math.LN2 ** (5 - k) / factorial);

/** Adding this rounds to a whole number, and leaves that, with the exponent's bias, in the low bits. */
const ROUNDER = 1.5 * 2 ** 23 + 127;

/** A smaller weight counts for nothing, and its products would be slow subnormal numbers. */
const LEAST_EXPONENT = -40;

/** In mutable globals, since V8 would build a known constant afresh at each use. */
const CONSTANTS = [LEAST_EXPONENT, ROUNDER, 0, ...POWER_OF_TWO];
const [least, rounder, zero, ...series] = CONSTANTS.map((_, k) => get(`c${k}`));

/** Adds a neighbour with the weight 2^min(0, offset − scale × its patch's squared differences). */
const accumulate = (): string =>
  CONSTANTS.map((value, k) => `(global $g${k} (export "g${k}") (mut f32) (f32.const ${value}))`).join(' ') +
  loop('accumulate', {
    parameters: ['corner i32', 'own i32', 'other i32', 'sums i32', 'weights i32', 'scale f32', 'offset f32'],
    pointers: range(3).map((k) => [`r${k}`, moved('corner', k, 0)]),
    vectors: ['t', 'whole', 'w', 'scales', 'offsets', ...CONSTANTS.map((_, k) => `c${k}`)],
    before: [
      ...CONSTANTS.map((_, k) => `(local.set $c${k} (f32x4.splat (global.get $g${k})))`),
      ...['scale', 'offset'].map((name) => `(local.set $${name}s (f32x4.splat ${get(name)}))`),
    ],
    body: [
      `(local.set $t ${op('add', ...range(3).map((k) => op('add', ...[0, 4, 8].map((x) => load(`r${k}`, x)))))})`,
      `(local.set $t ${op('sub', get('offsets'), op('mul', get('t'), get('scales')))})`,
      `(local.set $t ${op('pmax', op('pmin', get('t'), zero), least)})`,
      `(local.set $whole ${op('add', get('t'), rounder)})`,
      `(local.set $t ${op('sub', get('t'), op('sub', get('whole'), rounder))})`,
      `(local.set $w ${op(
        'mul',
        series.reduce((sum, term) => op('add', op('mul', sum, get('t')), term)),
        `(i32x4.shl ${get('whole')} (i32.const 23))`,
      )})`,
      `(v128.store ${at('weights')} ${op('add', load('weights'), get('w'))})`,
      `(v128.store ${at('sums')} ${op('add', load('sums'), op('mul', get('w'), op('sub', load('other'), load('own'))))})`,
    ],
  });

export type FilterKernels = Record<'median' | 'differences' | 'accumulate', (...values: number[]) => void>;

const modules = new Map<number, Promise<WebAssembly.Module>>();

async function compile(medianRadius: number): Promise<WebAssembly.Module> {
  const functions = medianRadius > 0 ? median(medianRadius) : accumulate() + differences();
  const { parseWat } = await (await import('wabt')).default();
  const parsed = parseWat('filters.wat', `(module (import "host" "memory" (memory 1)) ${functions})`);
  const bytes = new Uint8Array(parsed.toBinary({}).buffer);
  parsed.destroy();
  return WebAssembly.compile(bytes);
}

/** The median of that radius, or with a radius of 0 the two loops of non-local means. */
export async function filterKernels(
  medianRadius: number,
  memory: WebAssembly.Memory,
): Promise<FilterKernels> {
  const module = modules.get(medianRadius) ?? compile(medianRadius);
  modules.set(medianRadius, module);
  return (await WebAssembly.instantiate(await module, { host: { memory } })).exports as FilterKernels;
}

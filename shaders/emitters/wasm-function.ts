import { LANES } from '../language/field.ts';
import { POOL_BYTES, VECTOR_BYTES } from './wasm-layout.ts';

/**
 * Constants live in memory, after the parameters. One load a use is cheaper than the three instructions and
 * the register that a `v128.const` costs on x86.
 */
export class ConstantPool {
  readonly start: number;
  private readonly offsets = new Map<string, number>();

  constructor(parameterCount: number) {
    this.start = parameterCount * VECTOR_BYTES;
  }

  static load(offset: number): string {
    return `(v128.load offset=${offset} (i32.const 0))`;
  }

  lanes(values: Int32Array | Float32Array): string {
    const bytes = [...new Uint8Array(values.buffer)];
    const escaped = bytes.map((byte) => `\\${byte.toString(16).padStart(2, '0')}`).join('');
    const offset = this.offsets.get(escaped) ?? this.start + this.offsets.size * VECTOR_BYTES;
    if (offset >= POOL_BYTES) throw new Error('The kernels have more constants than the pool holds.');
    this.offsets.set(escaped, offset);
    return ConstantPool.load(offset);
  }

  int(value: number): string {
    return this.lanes(new Int32Array(LANES).fill(value));
  }

  real(value: number): string {
    return this.lanes(new Float32Array(LANES).fill(value));
  }

  dataSegment(): string {
    return `(data (i32.const ${this.start}) "${[...this.offsets.keys()].join('')}")`;
  }
}

// prettier-ignore
const ZIP = [[0, 4, 1, 5], [2, 6, 3, 7]];

/** The text of one function's loop body, with its locals. */
export class FunctionText {
  readonly locals: string[] = [];
  readonly lines: string[] = [];
  private readonly remembered = new Map<string, string>();

  /** Computes a value into a new local, and returns the text that reads it. */
  define(value: string, type: 'v128' | 'i32' = 'v128'): string {
    const name = `$v${this.locals.length}`;
    this.locals.push(`(local ${name} ${type})`);
    this.lines.push(`(local.set ${name} ${value})`);
    return `(local.get ${name})`;
  }

  /** Like `define`, but the same text is computed only once. Not for anything that a store can change. */
  share(value: string, type: 'v128' | 'i32' = 'v128'): string {
    const reader = this.remembered.get(value) ?? this.define(value, type);
    this.remembered.set(value, reader);
    return reader;
  }

  /** Turns four vectors of one site each into four of one component each, or back. */
  transpose([a, b, c, d]: string[]): string[] {
    return ZIP.flatMap((half) => {
      const [upper, lower] = [this.mix(a, b, half), this.mix(c, d, half)];
      return [this.mix(upper, lower, [0, 1, 4, 5]), this.mix(upper, lower, [2, 3, 6, 7])];
    });
  }

  mix(x: string, y: string, words: number[]): string {
    const bytes = words.flatMap((word) => [0, 1, 2, 3].map((byte) => 4 * word + byte));
    return this.define(`(i8x16.shuffle ${bytes.join(' ')} ${x} ${y})`);
  }
}

/** V8 drops arithmetic that nothing reads, but keeps its loads, since they might trap. */
export function withoutUnread(lines: string[]): string[] {
  const wanted = new Set<string>();
  const kept = lines.toReversed().filter((line) => {
    const name = /^\(local\.set (\$v\d+)/.exec(line)?.[1];
    if (name && !wanted.has(name)) return false;
    for (const [local] of line.matchAll(/\$v\d+/g)) wanted.add(local);
    return true;
  });
  return kept.reverse();
}

/** Splitting a vector through memory instead stalls on the store, and takes twice as long. */
export function lanesOf(vector: string): string[] {
  return Array.from({ length: LANES }, (_, lane) => `(i32x4.extract_lane ${lane} ${vector})`);
}

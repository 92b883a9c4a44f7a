import type { Extent, Field, StoredType } from './field.ts';

export type ValueType = StoredType | 'bool';

export type Operator =
  | 'add'
  | 'sub'
  | 'mul'
  | 'mulAdd'
  | 'div'
  | 'min'
  | 'max'
  | 'neg'
  | 'abs'
  | 'sqrt'
  | 'less'
  | 'and'
  | 'select'
  | 'toReal'
  | 'roundToInt';

/** What an expression does with its `args`. */
export type Operation =
  | { op: Operator }
  | { op: 'constant'; value: number }
  | { op: 'parameter'; name: string }
  /** The number of the site being updated. */
  | { op: 'site' }
  /** One past the last site of an extent. */
  | { op: 'end'; extent: Extent }
  /** `own` reads this site, `gather` reads site `args[0]`, and `address` locates what `gather` would read. */
  | { op: 'own' | 'gather' | 'address'; field: Field; component: number }
  /** Reads address `args[0]`. */
  | { op: 'fetch'; field: Field }
  /** Four of the eight words of two vectors. Only a kernel that was rewritten for SIMD has it. */
  | { op: 'shuffle'; words: number[] };

export type Expr<T extends ValueType = ValueType> = Operation & {
  type: T;
  args: Expr[];
  /** The name it gets in printed code. */
  label?: string;
};

export type Real = Expr<'f32'>;
export type Int = Expr<'i32'>;
export type Bool = Expr<'bool'>;
export type Scalar = Real | number;

export function node<T extends ValueType>(type: T, operation: Operation, ...args: Expr[]): Expr<T> {
  return { ...operation, type, args };
}

export function real(value: Scalar): Real {
  return typeof value === 'number' ? node('f32', { op: 'constant', value: value + 0 }) : value;
}

/** Arithmetic on constants folds, so the host can evaluate the same expressions as a kernel. */
export function valueOf(folded: Real): number {
  if (folded.op !== 'constant') throw new Error('An expression did not fold to a number.');
  return folded.value;
}

export function int(value: number): Int {
  return node('i32', { op: 'constant', value });
}

/** Values that the host sets between steps. */
export function parameters<Name extends string>(...names: Name[]): Record<Name, Real> {
  const entries = names.map((name) => [name, node('f32', { op: 'parameter', name })]);
  return Object.fromEntries(entries) as Record<Name, Real>;
}

export function named<T extends ValueType>(label: string, value: Expr<T>): Expr<T> {
  return { ...value, label };
}

export const thisSite: Int = node('i32', { op: 'site' });

export function endOf(extent: Extent): Int {
  return node('i32', { op: 'end', extent });
}

export function own<T extends StoredType>(field: Field<T>, component = 0): Expr<T> {
  return node(field.type, { op: 'own', field, component });
}

export function gather<T extends StoredType>(field: Field<T>, site: Int, component = 0): Expr<T> {
  return node(field.type, { op: 'gather', field, component }, site);
}

export function addressOf(field: Field, site: Int, component: number): Int {
  return node('i32', { op: 'address', field, component }, site);
}

export function fetchAt<T extends StoredType>(field: Field<T>, address: Int): Expr<T> {
  return node(field.type, { op: 'fetch', field }, address);
}

/**
 * Arithmetic that folds as it builds. Constants are combined, and signs and constant factors move outward, so
 * that a sum over directions loses its zero terms, and opposite directions share their subexpressions.
 */
import { node, real } from './expression.ts';
import type { Bool, Expr, Int, Operator, Real, Scalar } from './expression.ts';
import type { StoredType } from './field.ts';

function apply(op: Operator, ...args: Scalar[]): Real {
  return node('f32', { op }, ...args.map(real));
}

/** Splits a value into factor × rest. A constant has no rest. A named value stays whole. */
function factorOut(value: Scalar): [factor: number, rest: Real | null] {
  const expr = real(value);
  if (expr.op === 'constant') return [expr.value, null];
  if (expr.label !== undefined) return [1, expr];
  const [first, second] = expr.args as Real[];
  if (expr.op === 'neg') {
    const [factor, rest] = factorOut(first);
    return [-factor, rest];
  }
  return expr.op === 'mul' && first.op === 'constant' ? [first.value, second] : [1, expr];
}

function scaled(factor: number, rest: Real | null): Real {
  if (rest === null || factor === 0) return real(factor);
  if (factor < 0) return apply('neg', scaled(-factor, rest));
  return factor === 1 ? rest : apply('mul', factor, rest);
}

export function mul(...factors: Scalar[]): Real {
  const parts = factors.map(factorOut);
  const rests = parts.flatMap(([, rest]) => rest ?? []);
  return scaled(
    parts.reduce((product, [factor]) => product * factor, 1),
    rests.length === 0 ? null : rests.reduce((product, rest) => apply('mul', product, rest)),
  );
}

/** Adds terms, multiplying once by each distinct constant factor. */
export function sum(terms: Scalar[]): Real {
  let constant = 0;
  const groups = new Map<number, { factor: number; total: Real }>();
  for (const [factor, rest] of terms.map(factorOut)) {
    const group = groups.get(Math.abs(factor));
    if (rest === null) constant += factor;
    else if (group) group.total = apply(factor === group.factor ? 'add' : 'sub', group.total, rest);
    else groups.set(Math.abs(factor), { factor, total: rest });
  }
  const parts: [number, Real | null][] = [...groups.values()].map(({ factor, total }) => [factor, total]);
  if (constant !== 0 || parts.length === 0) parts.push([constant, null]);
  if (parts.length === 1) return scaled(...parts[0]);
  const sign = Math.sign(parts[0][0]);
  const total = parts
    .slice(1)
    .reduce(
      (running, [factor, rest]) =>
        apply(factor * sign > 0 ? 'add' : 'sub', running, scaled(Math.abs(factor), rest)),
      scaled(Math.abs(parts[0][0]), parts[0][1]),
    );
  return scaled(sign, total);
}

export const add = (...terms: Scalar[]): Real => sum(terms);
export const neg = (value: Scalar): Real => mul(-1, value);
export const sub = (a: Scalar, b: Scalar): Real => add(a, neg(b));
export const square = (value: Scalar): Real => mul(value, value);

/** a b + c, fused in the same way wherever it stands. Other sums are fused as the emitter sees fit. */
export const mulAdd = (a: Scalar, b: Scalar, c: Scalar): Real => apply('mulAdd', a, b, c);

export function div(a: Scalar, b: Scalar): Real {
  const [factor, rest] = factorOut(b);
  return rest === null ? mul(1 / factor, a) : apply('div', a, b);
}

function folded(op: Operator, fold: (...values: number[]) => number, ...args: Scalar[]): Real {
  const parts = args.map(factorOut);
  const isConstant = parts.every(([, rest]) => rest === null);
  return isConstant ? real(fold(...parts.map(([factor]) => factor))) : apply(op, ...args);
}

export const abs = (value: Scalar): Real => folded('abs', Math.abs, value);
export const sqrt = (value: Scalar): Real => folded('sqrt', Math.sqrt, value);
export const min = (a: Scalar, b: Scalar): Real => folded('min', Math.min, a, b);
export const max = (a: Scalar, b: Scalar): Real => folded('max', Math.max, a, b);
export const clamp = (value: Scalar, low: Scalar, high: Scalar): Real => min(max(value, low), high);

export const less = (a: Scalar, b: Scalar): Bool => node('bool', { op: 'less' }, real(a), real(b));
export const and = (a: Bool, b: Bool): Bool => node('bool', { op: 'and' }, a, b);

export function select<T extends StoredType>(condition: Bool, then: Expr<T>, otherwise: Expr<T>): Expr<T> {
  return node(then.type, { op: 'select' }, condition, then, otherwise);
}

/** 1 where the condition holds, and 0 elsewhere. */
export const indicator = (condition: Bool): Real => select(condition, real(1), real(0));

export const addInt = (a: Int, b: Int): Int => node('i32', { op: 'add' }, a, b);
export const subInt = (a: Int, b: Int): Int => node('i32', { op: 'sub' }, a, b);
export const lessInt = (a: Int, b: Int): Bool => node('bool', { op: 'less' }, a, b);
export const toReal = (value: Int): Real => node('f32', { op: 'toReal' }, value);

/** To the nearest integer, ties to even. Values outside the range of i32 give an unspecified result. */
export const roundToInt = (value: Scalar): Int => node('i32', { op: 'roundToInt' }, real(value));

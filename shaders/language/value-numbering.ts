import type { Expr } from './expression.ts';

const COMMUTATIVE = new Set(['add', 'mul', 'and']);

/** Common subexpression elimination: returns a function that gives one object for all equal expressions. */
export function valueNumbering(): { unify: <E extends Expr>(expr: E) => E; values: Map<Expr, number> } {
  const seen = new Map<Expr, Expr>();
  const byKey = new Map<string, Expr>();
  const values = new Map<Expr, number>();
  function unify<E extends Expr>(expr: E): E {
    let shared = seen.get(expr);
    if (!shared) {
      const { args: given, label, ...operation }: Expr = expr;
      const args = given.map(unify);
      const numbers = args.map((arg) => values.get(arg) ?? -1);
      if (COMMUTATIVE.has(expr.op)) numbers.sort((a, b) => a - b);
      const key = JSON.stringify([operation, numbers]);
      shared = byKey.get(key) ?? { ...expr, args };
      shared.label ??= label;
      if (!values.has(shared)) values.set(shared, values.size);
      byKey.set(key, shared);
      seen.set(expr, shared);
    }
    return shared as E;
  }
  return { unify, values };
}

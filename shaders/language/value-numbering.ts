import type { Expr, Operator } from './expression.ts';
import type { Field } from './field.ts';
import { remembered } from './remembered.ts';

const COMMUTATIVE = new Set(['add', 'mul', 'and']);

/** What tells apart two operations of one kind. */
function detailOf(expr: Expr, textOf: (field: Field) => string): string | number {
  switch (expr.op) {
    case 'constant':
      return expr.value;
    case 'parameter':
      return expr.name;
    case 'end':
      return expr.extent;
    case 'own':
    case 'gather':
    case 'address':
      return `${textOf(expr.field)}.${expr.component}`;
    case 'fetch':
      return textOf(expr.field);
    case 'shuffle':
      return expr.words.join();
    default:
      // An operation that gains a property has to be listed above.
      expr.op satisfies Operator | 'site';
      return '';
  }
}

/** Common subexpression elimination: returns a function that gives one object for all equal expressions. */
export function valueNumbering(): { unify: <E extends Expr>(expr: E) => E; values: Map<Expr, number> } {
  const seen = new Map<Expr, Expr>();
  const byKey = new Map<string, Expr>();
  const values = new Map<Expr, number>();
  const textOf = remembered((field: Field) => JSON.stringify(field));
  function unify<E extends Expr>(expr: E): E {
    let shared = seen.get(expr);
    if (!shared) {
      const args = expr.args.map(unify);
      const numbers = args.map((arg) => values.get(arg) ?? -1);
      if (COMMUTATIVE.has(expr.op)) numbers.sort((a, b) => a - b);
      const key = `${expr.op} ${expr.type} ${detailOf(expr, textOf)} ${numbers.join()}`;
      shared = byKey.get(key) ?? { ...expr, args };
      shared.label ??= expr.label;
      if (!values.has(shared)) values.set(shared, values.size);
      byKey.set(key, shared);
      seen.set(expr, shared);
    }
    return shared as E;
  }
  return { unify, values };
}

/** A scalar FP64 reading of a kernel. It is the oracle for the two emitters, and far too slow for real work. */
import type { Expr, Operator } from '../language/expression.ts';
import type { Extents, Field } from '../language/field.ts';
import type { Kernel } from '../language/kernel.ts';
import { schedule } from '../language/schedule.ts';

export interface ScalarMemory {
  extents: Extents;
  parameters: Record<string, number>;
  address(field: Field, site: number, component: number): number;
  read(field: Field, address: number): number;
  write(field: Field, address: number, value: number): void;
}

function roundHalfEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

const OPERATORS: Record<Operator, (a: number, b: number, c: number) => number> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  mulAdd: (a, b, c) => a * b + c,
  div: (a, b) => a / b,
  min: (a, b) => Math.min(a, b),
  max: (a, b) => Math.max(a, b),
  neg: (a) => -a,
  abs: Math.abs,
  sqrt: Math.sqrt,
  less: (a, b) => Number(a < b),
  and: (a, b) => a & b,
  select: (condition, then, otherwise) => (condition ? then : otherwise),
  toReal: (a) => a,
  roundToInt: roundHalfEven,
};

/** Runs a kernel at one site, and returns that site's share of each sum. */
export function evaluate(kernel: Kernel, site: number, memory: ScalarMemory): number[] {
  const values = new Map<Expr, number>();
  const valueOf = (expr: Expr): number => values.get(expr) ?? NaN;

  function compute(expr: Expr): number {
    const [a, b, c] = expr.args.map(valueOf);
    switch (expr.op) {
      case 'constant':
        return expr.value;
      case 'parameter':
        return memory.parameters[expr.name] ?? 0;
      case 'site':
        return site;
      case 'end':
        return memory.extents[expr.extent].first + memory.extents[expr.extent].count;
      case 'own':
        return memory.read(expr.field, memory.address(expr.field, site, expr.component));
      case 'gather':
        if (expr.field.isReadAtGhosts && a >= memory.extents.cells.count) return NaN;
        return memory.read(expr.field, memory.address(expr.field, a, expr.component));
      case 'address':
        return memory.address(expr.field, a, expr.component);
      case 'fetch':
        return memory.read(expr.field, a);
      case 'shuffle':
        throw new Error('Only SIMD can shuffle.');
      default:
        return OPERATORS[expr.op](a, b, c);
    }
  }

  const sums: number[] = [];
  for (const statement of schedule(kernel).statements) {
    if (statement.kind === 'value') values.set(statement.value, compute(statement.value));
    else if (statement.kind === 'sum') sums.push(valueOf(statement.value));
    else {
      const { store } = statement;
      const address =
        'address' in store ? valueOf(store.address) : memory.address(store.field, site, store.component);
      memory.write(store.field, address, valueOf(store.value));
    }
  }
  return sums;
}

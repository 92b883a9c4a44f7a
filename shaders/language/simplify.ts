/**
 * Turns sums over directions, written as the papers write them, into the few operations that a hand-tuned
 * kernel would use. It changes the order of additions, so it is not for values that must cancel exactly.
 */
import { mul, sum } from './arithmetic.ts';
import { named } from './expression.ts';
import type { Expr, Real, Scalar } from './expression.ts';
import { valueNumbering } from './value-numbering.ts';

/** Coefficients by monomial. A monomial is its atoms' numbers, sorted and joined. */
type Polynomial = Map<string, number>;

/** Coefficients that are equal on paper are made equal here. */
const tidy = (coefficient: number): number =>
  Math.abs(coefficient) < 1e-13 ? 0 : Number(coefficient.toPrecision(13));

const atomsOf = (monomial: string): number[] => (monomial === '' ? [] : monomial.split('*').map(Number));

function addTo(total: Polynomial, monomial: string, coefficient: number): void {
  const value = (total.get(monomial) ?? 0) + coefficient;
  if (tidy(value) === 0) total.delete(monomial);
  else total.set(monomial, value);
}

function product(a: Polynomial, b: Polynomial): Polynomial {
  const total: Polynomial = new Map();
  for (const [left, x] of a) {
    for (const [right, y] of b) {
      addTo(total, [...atomsOf(left), ...atomsOf(right)].sort((p, q) => p - q).join('*'), x * y);
    }
  }
  return total;
}

/** Multiplies out, down to named values and to whatever is not a sum or a product. */
function expand(expr: Expr, numberOf: (atom: Expr) => number): Polynomial {
  if (expr.op === 'constant') return new Map(expr.value === 0 ? [] : [['', expr.value]]);
  if (expr.label !== undefined || !['add', 'sub', 'neg', 'mul'].includes(expr.op)) {
    return new Map([[String(numberOf(expr)), 1]]);
  }
  const [a, b] = expr.args.map((arg) => expand(arg, numberOf));
  if (expr.op === 'neg') return product(a, new Map([['', -1]]));
  if (expr.op === 'mul') return product(a, b);
  for (const [monomial, coefficient] of b) addTo(a, monomial, expr.op === 'add' ? coefficient : -coefficient);
  return a;
}

/** A sum of terms, as coefficients by the terms' numbers. */
type Row = Map<number, number>;

/** The two terms that most rows hold in one ratio. Among equals, a ratio of ±1 saves a multiplication. */
function commonestPair(rows: Row[]): { a: number; b: number; ratio: number; rows: Row[] } | undefined {
  const pairs = new Map<string, NonNullable<ReturnType<typeof commonestPair>>>();
  for (const row of rows) {
    for (const [a, x] of row) {
      for (const [b, y] of row) {
        if (a >= b) continue;
        const ratio = tidy(y / x);
        const pair = pairs.get(`${a} ${b} ${ratio}`) ?? { a, b, ratio, rows: [] };
        pair.rows.push(row);
        pairs.set(`${a} ${b} ${ratio}`, pair);
      }
    }
  }
  const worth = (pair: { ratio: number; rows: Row[] }): number =>
    pair.rows.length - (Math.abs(pair.ratio) === 1 ? 0 : 0.9);
  return [...pairs.values()].filter((pair) => pair.rows.length > 1).sort((p, q) => worth(q) - worth(p))[0];
}

/** Multiplies the values out, cancels what cancels, and computes what they have in common once. */
export function simplify(values: Real[]): Real[] {
  const { unify } = valueNumbering();
  const atoms: Expr[] = [];
  function numberOf(atom: Expr): number {
    const shared = unify(atom);
    return atoms.includes(shared) ? atoms.indexOf(shared) : atoms.push(shared) - 1;
  }
  const polynomials = values.map((value) => expand(value, numberOf));
  const monomials = [...new Set(polynomials.flatMap((polynomial) => [...polynomial.keys()]))];
  const terms = monomials.map((monomial) => mul(...atomsOf(monomial).map((atom) => atoms[atom] as Real)));
  const rows = polynomials.map(
    (polynomial): Row => new Map([...polynomial].map(([monomial, c]) => [monomials.indexOf(monomial), c])),
  );

  for (let pair = commonestPair(rows); pair; pair = commonestPair(rows)) {
    const shared = terms.push(sum([terms[pair.a], mul(pair.ratio, terms[pair.b])])) - 1;
    for (const row of pair.rows) {
      row.set(shared, row.get(pair.a) ?? 0);
      row.delete(pair.a);
      row.delete(pair.b);
    }
  }
  // Positive terms lead, so that no sum has to be negated.
  return rows.map((row) =>
    sum([...row].sort(([, x], [, y]) => y - x).map(([term, c]) => mul(tidy(c), terms[term]))),
  );
}

/** The same value, worked out as this multiple of it, so that whatever takes that multiple needs no multiplication. */
export const scaled = (factor: number, value: Scalar): Scalar =>
  typeof value === 'number' ? value : mul(1 / factor, named('scaled', simplify([mul(factor, value)])[0]));

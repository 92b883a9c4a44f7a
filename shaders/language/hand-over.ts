/**
 * Moves work from a kernel to an earlier one that reads the same fields. Where the later kernel needs a field only
 * through sums and differences of its components, as a collision needs moments, the earlier one leaves those in the
 * components' place. The later one then loads each as it needs it, and does not hold them all in registers.
 */
import { own } from './expression.ts';
import type { Expr, Real } from './expression.ts';
import type { Field } from './field.ts';
import { store, updateKernel } from './kernel.ts';
import type { Kernel, Store } from './kernel.ts';
import { schedule } from './schedule.ts';

/** The sums of a field's components that anything but another such sum takes. Twin fields get theirs in one order. */
function sumsTaken(values: Expr[], stores: Store[], field: Field): Expr[] {
  const forms = new Map<Expr, string>();
  for (const value of values) {
    const terms = value.args.map((arg) => forms.get(arg));
    if (value.op === 'own' && value.field === field) forms.set(value, String(value.component));
    else if (['add', 'sub', 'neg'].includes(value.op) && !terms.includes(undefined))
      forms.set(value, `${value.op}(${terms.join()})`);
  }
  const taken = new Set([
    ...values.flatMap((value) => (forms.has(value) ? [] : value.args)),
    ...stores.map(({ value }) => value),
  ]);
  const inOrder = [...forms].sort(([, a], [, b]) => (a < b ? -1 : 1));
  return inOrder.flatMap(([sum]) => (taken.has(sum) ? [sum] : []));
}

/**
 * For fields that `later` reads and rewrites whole at its own site, and that nothing reads between the two kernels.
 * Undefined if the sums outnumber the components.
 */
export function handOver(earlier: Kernel, later: Kernel, fields: Field[]): [Kernel, Kernel] | undefined {
  const { statements } = schedule(later);
  const values = statements.flatMap((one) => (one.kind === 'value' ? [one.value] : []));
  const stores = statements.flatMap((one) => (one.kind === 'store' ? [one.store] : []));
  const handed = fields.flatMap((field) =>
    sumsTaken(values, stores, field).map((sum, slot) => ({ sum, field, slot })),
  );
  if (handed.some(({ field, slot }) => slot >= field.components)) return undefined;

  const replaced = new Map(handed.map(({ sum, field, slot }): [Expr, Expr] => [sum, own(field, slot)]));
  const newFor = (value: Expr): Expr => replaced.get(value) as Expr;
  for (const value of values)
    if (!replaced.has(value)) replaced.set(value, { ...value, args: value.args.map(newFor) });
  return [
    updateKernel(`${earlier.name}_ahead`, earlier.summary, [
      ...earlier.stores,
      ...handed.map(({ sum, field, slot }) => store(field, sum as Real, slot)),
    ]),
    updateKernel(
      `${later.name}_handed`,
      later.summary,
      stores.map((one) => ({ ...one, value: newFor(one.value) })),
    ),
  ];
}

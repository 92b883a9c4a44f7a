import { valueAt } from '../studies/keys.ts';
import type { LaboratoryCurve, Study } from '../studies/schema.ts';
import { shortened } from './names.ts';

/** A sweep or a comparison keeps its experiment's keys under `base`. */
const ownValue = (study: Study, key: string): unknown => valueAt(study, key) ?? valueAt(study, `base.${key}`);

export const hasGas = (study: Study): boolean => ownValue(study, 'fluids.secondFluid') === 'gas';

/** The names stay as they are. */
export function asGas(text: string, [name, ...others]: string[] = []): string {
  if (name === undefined) return text.replace(/\boil\b/g, 'gas').replace(/\bOil\b/g, 'Gas');
  return text
    .split(name)
    .map((part) => asGas(part, others))
    .join(name);
}

function reworded(value: unknown, kept: string[]): unknown {
  if (typeof value === 'string') return asGas(value, kept);
  if (Array.isArray(value)) return value.map((part) => reworded(part, kept));
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(
    Object.entries(value as object).map(([key, part]) => [key, reworded(part, kept)]),
  );
}

/** Calls the oil a gas, if it is one. The only text of the user's that `shown` may hold is a laboratory curve's name. */
export function inFluidWords<T>(study: Study, shown: T): T {
  if (!hasGas(study)) return shown;
  const curves = (ownValue(study, 'laboratory') ?? []) as LaboratoryCurve[];
  const names = curves.flatMap(({ name }) => [name, shortened(name)]).filter((name) => /oil/i.test(name));
  return reworded(shown, [...new Set(names)]) as T;
}

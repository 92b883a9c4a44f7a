import { mul, sqrt, sum } from './arithmetic.ts';
import { named } from './expression.ts';
import type { Real, Scalar } from './expression.ts';

export type Triple<T> = readonly [x: T, y: T, z: T];
export type Vector = Triple<Real>;

export const AXIS_NAMES = ['x', 'y', 'z'] as const;

export function vector(component: (axis: number) => Real): Vector {
  return [component(0), component(1), component(2)];
}

export function namedVector(label: string, component: (axis: number) => Real): Vector {
  return vector((axis) => named(`${label}_${AXIS_NAMES[axis]}`, component(axis)));
}

export function dot(a: Triple<Scalar>, b: Triple<Scalar>): Real {
  return sum(a.map((component, axis) => mul(component, b[axis])));
}

export function length(a: Vector): Real {
  return sqrt(dot(a, a));
}

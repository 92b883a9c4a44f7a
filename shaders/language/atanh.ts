import { add, div, mul, sqrt, square, sub } from './arithmetic.ts';
import { named, real } from './expression.ts';
import type { Real, Scalar } from './expression.ts';

const HALVINGS = 3;
const TERMS = 6;

/** ½ ln((1 + x)/(1 − x)), to about 1e-6 for |x| up to 0.99. WebAssembly has no logarithm. */
export function atanh(x: Scalar): Real {
  let small = real(x);
  for (let n = 0; n < HALVINGS; n++) small = named('halved', div(small, add(1, sqrt(sub(1, square(small))))));
  let series = real(0);
  for (let n = TERMS - 1; n >= 0; n--) series = add(1 / (2 * n + 1), mul(square(small), series));
  return named('atanh', mul(2 ** HALVINGS, small, series));
}

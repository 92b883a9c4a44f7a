import { add, max, mul, square } from './arithmetic.ts';
import { named, real } from './expression.ts';
import type { Real, Scalar } from './expression.ts';

const SQUARINGS = 4;
const TERMS = 7;

/** eˣ for x ≤ 0, to about 1e-6. WebAssembly has no such instruction, and this is the same on both back ends. */
export function exp(x: Scalar): Real {
  const small = named('exponent', max(mul(2 ** -SQUARINGS, x), -1));
  let value = real(1);
  for (let n = TERMS; n > 0; n--) value = add(1, mul(1 / n, small, value));
  for (let n = 0; n < SQUARINGS; n++) value = square(named('root', value));
  return value;
}

/** Two ideal gases that repel each other (Swift 1996, eq. 37 and 38; Scarbolo 2013, eq. 38). */
import { add, clamp, div, mul, square, sub } from '../language/arithmetic.ts';
import { atanh } from '../language/atanh.ts';
import { named, parameters } from '../language/expression.ts';
import type { Real, Scalar } from '../language/expression.ts';
import type { Well } from './double-well.ts';

/** The slope is `thermal` artanh x − `repulsion` x, where the composition x = Δn/n is `contrast` times φ. */
export const mixing = parameters('thermal', 'repulsion', 'contrast', 'wellFloor');
export type Mixing<T = Scalar> = Record<keyof typeof mixing, T>;

const MOST_COMPOSITION = 0.99;

export function mixingWell({ thermal, repulsion, contrast, wellFloor }: Mixing): Well {
  const composition = (phi: Scalar): Real =>
    named('composition', clamp(mul(contrast, phi), -MOST_COMPOSITION, MOST_COMPOSITION));
  return {
    slope: (phi) => sub(mul(thermal, atanh(composition(phi))), mul(repulsion, composition(phi))),
    energy(phi) {
      const x = composition(phi);
      // ½ ln(1 − x²) is −artanh(x² / (2 − x²)).
      const entropy = sub(mul(x, atanh(x)), atanh(div(square(x), sub(2, square(x)))));
      return sub(div(add(mul(thermal, entropy), mul(-0.5, repulsion, square(x))), contrast), wellFloor);
    },
  };
}

import type { Distribution } from '../collisions/moments.ts';
import { add, mul, sum } from '../language/arithmetic.ts';
import { named } from '../language/expression.ts';
import type { Real, Scalar } from '../language/expression.ts';
import type { Vector } from '../language/vector.ts';
import { D3Q19 } from '../lattices/d3q19.ts';
import { lengthSquared } from '../lattices/lattice.ts';
import type { Offset } from '../lattices/lattice.ts';
import { inertialEquilibrium } from './hydrodynamic.ts';

const STRESSES = [[0, 0], [1, 1], [2, 2], [0, 1], [1, 2], [0, 2]]; // prettier-ignore

/** w_i^αβ of Alpak 2019, eq. 25, chosen to cancel most of the spurious current. */
function stressWeight(e: Offset, alpha: number, beta: number): number {
  if (alpha !== beta) return (e[alpha] * e[beta]) / 4;
  if (lengthSquared(e) === 1) return e[alpha] !== 0 ? 5 / 12 : -1 / 3;
  return e[alpha] !== 0 ? -1 / 24 : 1 / 12;
}

/**
 * Alpak 2019, eq. 22, on D3Q19. Its second moment is [p_s − (κ/2)|∇φ|²] I + κ ∇φ∇φ + uu, where the scalar
 * pressure is p_s = p_b − κ φ ∇²φ (the paper drops the φ).
 */
export function capillaryEquilibrium(
  scalarPressure: Scalar,
  u: Vector,
  kappa: Scalar,
  gradient: Vector,
): Distribution {
  const flow = inertialEquilibrium(D3Q19, scalarPressure, u);
  const stresses = STRESSES.map(([alpha, beta]): Real =>
    named(`stress_${alpha}${beta}`, mul(kappa, gradient[alpha], gradient[beta])),
  );
  return (i) => {
    const e = D3Q19.velocities[i];
    const capillary = sum(STRESSES.map(([alpha, beta], k) => mul(stressWeight(e, alpha, beta), stresses[k])));
    return { even: add(flow(i).even, capillary), odd: flow(i).odd };
  };
}

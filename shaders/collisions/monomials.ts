/** D3Q19 in the basis of plain monomials (Li 2019, eq. 7 to 10), whose transforms are sparse. */
import type { FlowState } from '../forcing/schemes.ts';
import { add, mul, sub, sum } from '../language/arithmetic.ts';
import { named } from '../language/expression.ts';
import type { Real, Scalar } from '../language/expression.ts';
import { scaled, simplify } from '../language/simplify.ts';
import type { Vector } from '../language/vector.ts';
import { D3Q19 } from '../lattices/d3q19.ts';
import type { Lattice } from '../lattices/lattice.ts';
import { densityOf, halves, momentumOf } from './moments.ts';

export type Pairwise = (a: number, b: number) => Real;

/** Σ f times 1, e_a, e_a e_b, e_a² e_b and e_a² e_b². The last two are for a ≠ b. */
export interface Monomials {
  density: Real;
  momentum: Vector;
  second: Pairwise;
  third: Pairwise;
  fourth: Pairwise;
}

export const CS2 = 1 / 3;
const AXES = [0, 1, 2];
const othersOf = (a: number): number[] => AXES.filter((b) => b !== a);

export const traceOf = (tensor: Pairwise): Real => named('trace', sum(AXES.map((a) => tensor(a, a))));

export const deviatorOf =
  (tensor: Pairwise): Pairwise =>
  (a, b) =>
    a === b ? sub(tensor(a, a), mul(1 / 3, traceOf(tensor))) : tensor(a, b);

/** `normal` is `second(a, a)` less a part that all three axes share, which a deviator does without. */
export function monomialsOf(f: Real[]): Monomials & { normal(a: number): Real } {
  const split = halves(D3Q19, f);
  const { forward, velocities } = D3Q19;
  /** Over the directions that move along these axes and no other. */
  function over(
    axes: number[],
    part: 'even' | 'odd',
    sign: (e: readonly number[]) => number = () => 1,
  ): Real {
    const chosen = forward.filter((i) => AXES.every((a) => (velocities[i][a] !== 0) === axes.includes(a)));
    return named('moment', sum(chosen.map((i) => mul(2 * sign(velocities[i]), split(i)[part]))));
  }
  const third: Pairwise = (a, b) => over([a, b], 'odd', (e) => e[b]);
  const fourth: Pairwise = (a, b) => over([a, b], 'even');
  const [x, y, z] = AXES.map((b) =>
    named(
      'j',
      add(
        over([b], 'odd', (e) => e[b]),
        ...othersOf(b).map((a) => third(a, b)),
      ),
    ),
  );
  return {
    density: named(
      'density',
      add(add(f[0], ...AXES.map((a) => over([a], 'even'))), sum(AXES.map((a) => fourth(a, (a + 1) % 3)))),
    ),
    momentum: [x, y, z],
    second: (a, b) =>
      a === b
        ? named('second', add(over([a], 'even'), ...othersOf(a).map((other) => fourth(a, other))))
        : over([a, b], 'even', (e) => e[a] * e[b]),
    third,
    fourth,
    normal: (a) => named('normal', sub(over([a], 'even'), fourth((a + 1) % 3, (a + 2) % 3))),
  };
}

/** On D3Q19 by way of the monomials, which its collisions need anyway. */
export const momentsOf = (lattice: Lattice, f: Real[]): { density: Real; momentum: Vector } =>
  lattice === D3Q19 ? monomialsOf(f) : { density: densityOf(lattice, f), momentum: momentumOf(lattice, f) };

export function populationsOf(m: Monomials): Real[] {
  // Scaled first, so that each factor joins the products that make the moment.
  const share = (factor: number, moment: Real): Real => named('share', simplify([mul(factor, moment)])[0]);
  const third: Pairwise = (a, b) => share(1 / 4, m.third(a, b));
  const fourth: Pairwise = (a, b) => share(1 / 4, m.fourth(Math.min(a, b), Math.max(a, b)));
  const overOthers = (a: number, moment: (other: number) => Real): Real =>
    mul(2, sum(othersOf(a).map(moment)));
  const along = AXES.map((a) =>
    named(
      'even',
      sub(
        share(1 / 2, m.second(a, a)),
        overOthers(a, (other) => fourth(a, other)),
      ),
    ),
  );
  function halvesOf(e: readonly number[]): Real[] {
    const [a, b] = AXES.filter((axis) => e[axis] !== 0) as [number, number?];
    if (b === undefined)
      return [
        along[a],
        mul(
          e[a],
          sub(
            mul(0.5, m.momentum[a]),
            overOthers(a, (other) => third(other, a)),
          ),
        ),
      ];
    const shear = simplify([mul(1 / 4, m.second(a, b))])[0];
    return [add(fourth(a, b), mul(e[a] * e[b], shear)), add(mul(e[a], third(b, a)), mul(e[b], third(a, b)))];
  }
  const f: Real[] = [];
  for (const i of D3Q19.forward) {
    const [even, odd] = halvesOf(D3Q19.velocities[i]);
    [f[i], f[D3Q19.opposite[i]]] = [add(even, odd), sub(even, odd)];
  }
  f[0] = sub(m.density, add(mul(2, sum(along)), mul(4, sum(AXES.map((a) => fourth(a, (a + 1) % 3))))));
  return f;
}

/** The equilibrium to second order. `density` is that of the stored populations, which may be offsets. */
export function equilibriumOf(
  density: Real,
  { momentum, flux }: Pick<FlowState, 'momentum' | 'flux'>,
): Monomials {
  const half = (a: number): Scalar =>
    scaled(1 / 4, mul(CS2, add(scaled(1 / 12, mul(CS2 / 2, density)), flux(a, a))));
  return {
    density,
    momentum,
    second: (a, b) => add(a === b ? mul(CS2, density) : 0, flux(a, b)),
    third: (_, b) => mul(CS2, momentum[b]),
    fourth: (a, b) => add(half(a), half(b)),
  };
}

/** How far the momentum flux is from a state's. */
export function stressOf(m: Monomials, reference: FlowState): Pairwise {
  return (a, b) => named('stress', sub(m.second(a, b), equilibriumOf(m.density, reference).second(a, b)));
}

/** The third moments, less the part that only carries momentum, which has a rate of its own. */
export const heatFluxOf =
  (m: Monomials): Pairwise =>
  (a, b) =>
    sub(m.third(a, b), mul(CS2, m.momentum[b]));

/** ρ u_a² u_b. */
export const cubicOf =
  ({ density, velocity }: FlowState): Pairwise =>
  (a, b) =>
    mul(named('carried', mul(density, velocity[a], velocity[a])), velocity[b]);

export const keptAt = (rate: Scalar): Scalar =>
  typeof rate === 'number' ? 1 - rate : named('kept', sub(1, rate));

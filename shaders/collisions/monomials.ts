/** D3Q19 in the basis of plain monomials (Li 2019, eq. 7 to 10), whose transforms are sparse. */
import type { FlowState } from '../forcing/schemes.ts';
import { add, mul, sub, sum } from '../language/arithmetic.ts';
import { named } from '../language/expression.ts';
import type { Real, Scalar } from '../language/expression.ts';
import { simplify } from '../language/simplify.ts';
import type { Vector } from '../language/vector.ts';
import { D3Q19 } from '../lattices/d3q19.ts';
import type { Lattice } from '../lattices/lattice.ts';
import { densityOf, halves, momentumOf, whole } from './moments.ts';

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

export function monomialsOf(f: Real[]): Monomials {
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
    density: named('density', add(f[0], ...AXES.flatMap((a) => [over([a], 'even'), fourth(a, (a + 1) % 3)]))),
    momentum: [x, y, z],
    second: (a, b) =>
      a === b
        ? named('second', add(over([a], 'even'), ...othersOf(a).map((other) => fourth(a, other))))
        : over([a, b], 'even', (e) => e[a] * e[b]),
    third,
    fourth,
  };
}

/** On D3Q19 by way of the monomials, which its collisions need anyway. */
export const momentsOf = (lattice: Lattice, f: Real[]): { density: Real; momentum: Vector } =>
  lattice === D3Q19 ? monomialsOf(f) : { density: densityOf(lattice, f), momentum: momentumOf(lattice, f) };

export function populationsOf(m: Monomials): Real[] {
  // Scaled first, so that each factor joins the products that make the moment.
  const quarter = (moment: Real): Real => named('quarter', simplify([mul(0.25, moment)])[0]);
  const third: Pairwise = (a, b) => quarter(m.third(a, b));
  const fourth: Pairwise = (a, b) => quarter(m.fourth(Math.min(a, b), Math.max(a, b)));
  return whole(
    D3Q19,
    (i) => {
      const e = D3Q19.velocities[i];
      const [a, b] = AXES.filter((axis) => e[axis] !== 0) as [number, number?];
      if (b !== undefined)
        return {
          even: add(fourth(a, b), mul(e[a] * e[b], quarter(m.second(a, b)))),
          odd: add(mul(e[a], third(b, a)), mul(e[b], third(a, b))),
        };
      const overOthers = (moment: (other: number) => Real): Real => mul(2, sum(othersOf(a).map(moment)));
      return {
        even: sub(
          mul(0.5, named('second', m.second(a, a))),
          overOthers((other) => fourth(a, other)),
        ),
        odd: mul(
          e[a],
          sub(
            mul(0.5, m.momentum[a]),
            overOthers((other) => third(other, a)),
          ),
        ),
      };
    },
    m.density,
  );
}

/** The equilibrium to second order. `density` is that of the stored populations, which may be offsets. */
export function equilibriumOf(
  density: Real,
  { momentum, flux }: Pick<FlowState, 'momentum' | 'flux'>,
): Monomials {
  return {
    density,
    momentum,
    second: (a, b) => add(a === b ? mul(CS2, density) : 0, flux(a, b)),
    third: (_, b) => mul(CS2, momentum[b]),
    fourth: (a, b) => mul(CS2, add(mul(CS2, density), flux(a, a), flux(b, b))),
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

/** The moments of the equilibrium and of the force term (Alpak 2019, eq. 17), over random states. */
import { whole } from '../../../shaders/collisions/moments.ts';
import { evaluate } from '../../../shaders/emitters/evaluate.ts';
import { capillaryEquilibrium } from '../../../shaders/equilibria/capillary.ts';
import { guoForce } from '../../../shaders/forcing/guo.ts';
import { own, real } from '../../../shaders/language/expression.ts';
import type { Extents, Field } from '../../../shaders/language/field.ts';
import { store, updateKernel } from '../../../shaders/language/kernel.ts';
import { vector } from '../../../shaders/language/vector.ts';
import { D3Q19 } from '../../../shaders/lattices/d3q19.ts';
import { total } from '../../numbers.ts';
import type { Compute } from '../../solver/compute.ts';
import { below } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';
import { sequence } from '../sheet.ts';

const STATES = 200;
const Q = D3Q19.velocities.length;

/** δρ, p_s, κ, and then u, ∇φ and F. */
const state: Field<'f32'> = { name: 'state', type: 'f32', components: 12, extent: 'cells' };
const terms: Field<'f32'> = { name: 'terms', type: 'f32', components: 2 * Q, extent: 'cells' };

const [u, gradient, force] = [3, 6, 9].map((first) => vector((axis) => own(state, first + axis)));
const kernel = updateKernel(
  'terms',
  'writes the equilibrium and the force term',
  [
    ...whole(D3Q19, capillaryEquilibrium(own(state, 1), u, own(state, 2), gradient), own(state, 0)),
    ...whole(D3Q19, guoForce(D3Q19, force, u), real(0)),
  ].map((value, component) => store(terms, value, component)),
);

const none = { first: STATES, count: 0 };
const extents: Extents = {
  cells: { first: 0, count: STATES },
  narrowGhosts: none,
  wideGhosts: none,
  sites: { first: 0, count: STATES },
};

/** Scattered over ±0.3, the same on every run. */
const states = new Float32Array(STATES * state.components).map((_, k) => 0.3 * Math.sin(k * k + 1));

function worstError(values: ArrayLike<number>): number {
  const errors = sequence(STATES).flatMap((site) => {
    const [density, pressure, kappa, ...rest] = states.subarray(12 * site, 12 * (site + 1));
    const [u, g, F] = [0, 3, 6].map((first) => rest.slice(first, first + 3));
    const moment = (term: number, ...axes: number[]): number =>
      total(
        D3Q19.velocities.map((e, i) =>
          axes.reduce((product, axis) => product * e[axis], values[(2 * site + term) * Q + i]),
        ),
      );
    const isotropic = pressure - (kappa / 2) * total(g.map((slope) => slope * slope));
    return [
      moment(0) - density,
      moment(1),
      ...sequence(3).flatMap((a) => [
        moment(0, a) - u[a],
        moment(1, a) - F[a],
        ...sequence(3).flatMap((b) => [
          moment(0, a, b) - (a === b ? isotropic : 0) - kappa * g[a] * g[b] - u[a] * u[b],
          moment(1, a, b) - u[a] * F[b] - F[a] * u[b],
        ]),
      ]),
    ];
  });
  return Math.max(...errors.map(Math.abs));
}

function inDoublePrecision(): Float64Array {
  const values = new Float64Array(STATES * terms.components);
  for (const site of sequence(STATES)) {
    evaluate(kernel, site, {
      extents,
      parameters: {},
      address: (field, at, component) => at * field.components + component,
      read: (_, address) => states[address],
      write: (_, address, value) => (values[address] = value),
    });
  }
  return values;
}

async function onBackend({ backend }: Compute): Promise<Float32Array> {
  const machine = await backend.createMachine([kernel], [extents]);
  try {
    machine.slabs[0].write(state, 0, states);
    await machine.prepare([[{ kernel, slab: 0, first: 0, end: STATES }]])(1);
    return new Float32Array((await machine.slabs[0].read(terms, 0, STATES)).buffer);
  } finally {
    machine.destroy();
  }
}

export const equilibriumMoments: Experiment = {
  paper: 'alpak-2019',
  reference: 'Eq. 17: ρ, ρu and P + ρuu; and 0, F and uF + Fu',
  checks: [below(1e-12, 'A0 moments, FP64: largest error'), below(1e-6, 'A0 moments, FP32: largest error')],
  measure: async (compute) => [worstError(inDoublePrecision()), worstError(await onBackend(compute))],
};

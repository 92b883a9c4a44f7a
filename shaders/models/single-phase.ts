/** Creeping flow of one fluid under a body force along z: D3Q19, two relaxation times, Λ = 3/16. */
import { densityOf, velocityOf, whole } from '../collisions/moments.ts';
import { collide, magicOddRate, shearRate } from '../collisions/mrt.ts';
import { stokesEquilibrium } from '../equilibria/hydrodynamic.ts';
import { stokesForce } from '../forcing/guo.ts';
import { mul } from '../language/arithmetic.ts';
import { named, parameters, real } from '../language/expression.ts';
import type { Real } from '../language/expression.ts';
import type { Field } from '../language/field.ts';
import { store, sumKernel, updateKernel } from '../language/kernel.ts';
import type { Kernel } from '../language/kernel.ts';
import { dot, length, vector } from '../language/vector.ts';
import type { Vector } from '../language/vector.ts';
import { D3Q19 } from '../lattices/d3q19.ts';
import { incoming, sendOut, streamByTable, upwardFlux } from '../streaming/aa-pattern.ts';
import type { Parity } from '../streaming/aa-pattern.ts';
import { byParity } from './model.ts';
import type { Model, Routine } from './model.ts';

const p = parameters('viscosity', 'drive', 'alongX', 'alongY', 'alongZ');
const streaming = streamByTable(D3Q19);
const { populations, slots } = streaming;
const force: Vector = [real(0), real(0), p.drive];

function collision(parity: Parity): Kernel {
  const f = incoming(streaming, parity);
  const omega = named('omega', shearRate(p.viscosity));
  const equilibrium = stokesEquilibrium(D3Q19, mul(1 / 3, densityOf(D3Q19, f)), velocityOf(D3Q19, f, force));
  const rates = { even: omega, odd: named('oddRate', magicOddRate(omega)) };
  const collided = collide(D3Q19, f, equilibrium, stokesForce(D3Q19, force), rates);
  return updateKernel(`collide_${parity}`, 'streams and collides', sendOut(streaming, parity, collided));
}

// Starting from u = 0, which is a momentum of −F/2, leaves the undamped chequerboard mode unexcited.
const atRest = whole(
  D3Q19,
  stokesEquilibrium(
    D3Q19,
    0,
    vector((axis) => mul(-0.5, force[axis])),
  ),
  real(0),
);
const start = updateKernel(
  'start',
  'puts the fluid at rest',
  atRest.map((value, i) => store(populations, value, i)),
);

/** Where the `show` actions leave their values. */
export const probe: Field<'f32'> = { name: 'probe', type: 'f32', components: 1, extent: 'cells' };

function show(name: string, value: (f: Real[]) => Real): Record<Parity, Routine> {
  return byParity((parity) => {
    const stores = [store(probe, value(incoming(streaming, parity)))];
    return [
      [
        {
          kernel: updateKernel(`${name}_${parity}`, `leaves the ${name} in \`probe\``, stores),
          region: 'cells',
        },
      ],
    ];
  });
}

export const singlePhase: Model<keyof typeof p, 'showSpeed' | 'showPressure' | 'showVelocity', 'flux'> = {
  name: 'single-phase',
  lattice: D3Q19,
  parameters: p,
  state: [populations],
  tables: { slots: { table: slots, populations } },
  start: [[{ kernel: start, region: 'cells' }]],
  step: byParity((parity) => [[{ kernel: collision(parity), region: 'cells', streams: [populations] }]]),
  actions: {
    showSpeed: show('speed', (f) => length(velocityOf(D3Q19, f, force))),
    showVelocity: show('velocity', (f) => dot(velocityOf(D3Q19, f, force), [p.alongX, p.alongY, p.alongZ])),
    showPressure: show('pressure', (f) => mul(1 / 3, densityOf(D3Q19, f))),
  },
  measure: byParity((parity) =>
    sumKernel(`measure_${parity}`, 'adds up the flow out of each plane', {
      flux: upwardFlux(streaming, parity),
    }),
  ),
};

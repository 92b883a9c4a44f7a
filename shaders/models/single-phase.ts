/** Creeping flow of one fluid under a body force along z: D3Q19, two relaxation times, Λ = 3/16. */
import { densityOf, velocityOf, whole } from '../collisions/moments.ts';
import { collide, magicOddRate, shearRate } from '../collisions/mrt.ts';
import { stokesEquilibrium } from '../equilibria/hydrodynamic.ts';
import { stokesForce } from '../forcing/guo.ts';
import { add, mul } from '../language/arithmetic.ts';
import { named, own, parameters, real } from '../language/expression.ts';
import type { Real } from '../language/expression.ts';
import type { Field } from '../language/field.ts';
import { store, sumKernel, updateKernel } from '../language/kernel.ts';
import { dot, length, vector } from '../language/vector.ts';
import type { Vector } from '../language/vector.ts';
import { D3Q19 } from '../lattices/d3q19.ts';
import { incoming, massGained, sendOut, streamByTable, upwardFlux } from '../streaming/aa-pattern.ts';
import type { Parity } from '../streaming/aa-pattern.ts';
import { byParity } from './model.ts';
import type { Model, Routine } from './model.ts';

export const flowParameters = parameters('viscosity', 'drive', 'alongX', 'alongY', 'alongZ');
const p = flowParameters;
export const flowStreaming = streamByTable(D3Q19);
const { populations, slots } = flowStreaming;

/** Where the `show` actions leave their values. */
export const probe: Field<'f32'> = { name: 'probe', type: 'f32', components: 1, extent: 'cells' };

/** What one cell does with the populations that have streamed in. */
export interface CellRule {
  force: Vector;
  outgoing(f: Real[]): Real[];
  velocity(f: Real[]): Vector;
  pressure(f: Real[]): Real;
}

export function openPore(drive: Real): CellRule {
  const force: Vector = [real(0), real(0), drive];
  const velocity = (f: Real[]): Vector => velocityOf(D3Q19, f, force);
  const pressure = (f: Real[]): Real => mul(1 / 3, densityOf(D3Q19, f));
  function outgoing(f: Real[]): Real[] {
    const omega = named('omega', shearRate(p.viscosity));
    const equilibrium = stokesEquilibrium(D3Q19, pressure(f), velocity(f));
    const rates = { even: omega, odd: named('oddRate', magicOddRate(omega)) };
    return collide(D3Q19, f, equilibrium, stokesForce(D3Q19, force), rates);
  }
  return { force, outgoing, velocity, pressure };
}

function show(name: string, value: (f: Real[], parity: Parity) => Real): Record<Parity, Routine> {
  return byParity((parity) => {
    const stores = [store(probe, value(incoming(flowStreaming, parity), parity))];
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

/** At rest. */
export const withMass = (f: Real[], mass: Real): Real[] =>
  f.map((value, i) => add(value, mul(D3Q19.weights[i], mass)));

const stored = D3Q19.velocities.map((_, i) => own(populations, i));
const addMass = updateKernel(
  'add_mass',
  'adds the mass in `probe`, after an even number of steps',
  withMass(stored, own(probe)).map((value, i) => store(populations, value, i)),
);

export type FlowAction = 'showSpeed' | 'showPressure' | 'showVelocity' | 'showGain' | 'addMass';
export type FlowModel = Model<keyof typeof p, FlowAction, 'flux'>;

export function creepingFlow(name: string, { force, outgoing, velocity, pressure }: CellRule): FlowModel {
  // Starting from u = 0, which is a momentum of −F/2, leaves the undamped chequerboard mode unexcited.
  const momentum = vector((axis) => mul(-0.5, force[axis]));
  const atRest = whole(D3Q19, stokesEquilibrium(D3Q19, 0, momentum), real(0));
  const start = updateKernel(
    'start',
    'puts the fluid at rest',
    atRest.map((value, i) => store(populations, value, i)),
  );
  return {
    name,
    lattice: D3Q19,
    parameters: p,
    state: [populations],
    tables: { slots: { table: slots, populations } },
    start: [[{ kernel: start, region: 'cells' }]],
    step: byParity((parity) => {
      const stores = sendOut(flowStreaming, parity, outgoing(incoming(flowStreaming, parity)));
      const kernel = updateKernel(`collide_${parity}`, 'streams and collides', stores);
      return [[{ kernel, region: 'cells', streams: [populations] }]];
    }),
    actions: {
      showSpeed: show('speed', (f) => length(velocity(f))),
      showVelocity: show('velocity', (f) => dot(velocity(f), [p.alongX, p.alongY, p.alongZ])),
      showPressure: show('pressure', pressure),
      showGain: show('gain', (_, parity) => massGained(flowStreaming, parity)),
      addMass: [[{ kernel: addMass, region: 'cells' }]],
    },
    measure: byParity((parity) =>
      sumKernel(`measure_${parity}`, 'adds up the flow out of each plane', {
        flux: upwardFlux(flowStreaming, parity),
      }),
    ),
  };
}

export const singlePhase = creepingFlow('single-phase', openPore(p.drive));

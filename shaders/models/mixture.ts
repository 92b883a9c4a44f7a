/** Water and oil as two components of a pseudopotential scheme. */
import { bodyForceOn, fluidParameters, viscosityAt } from '../interface/two-fluids.ts';
import { contrast, phaseOf, split, withPhase } from '../interface/composition.ts';
import { BULK_PHASE, waterShare } from '../interface/double-well.ts';
import {
  abs,
  add,
  and,
  clamp,
  div,
  indicator,
  less,
  min,
  mul,
  neg,
  select,
  sub,
} from '../language/arithmetic.ts';
import { named, own, parameters, real } from '../language/expression.ts';
import type { Real } from '../language/expression.ts';
import { sumKernel } from '../language/kernel.ts';
import { dot, length } from '../language/vector.ts';
import { upwardFlux } from '../streaming/aa-pattern.ts';
import type { Parity } from '../streaming/aa-pattern.ts';
import { endPasses, forgetPassed, passed, passedSums } from '../walls/end-planes.ts';
import type { EndKind } from '../walls/end-planes.ts';
import { movingEnd } from '../walls/moving-end.ts';
import type { Conditions, PairSum } from '../interface/two-fluids.ts';
import { byParity } from './model.ts';
import type { Model, Pass, Routine } from './model.ts';
import { pseudopotential } from './pseudopotential.ts';
import type { Cell, Pseudopotential, Scheme } from './pseudopotential.ts';
import type { Field } from '../language/field.ts';

/** The density and pressure of bulk fluid at rest, and the direction of `showVelocity`. */
const p = parameters('restDensity', 'restPressure', 'fillPhase', 'alongX', 'alongY', 'alongZ');

export type MixtureAction =
  | 'fill'
  | 'rewrite'
  | 'forgetPassed'
  | 'showPhase'
  | 'showSpeed'
  | 'showPressure'
  | 'showVelocity'
  | 'showWater'
  | 'showOil';
export type MixtureModel = Model<string, MixtureAction, PairSum> & { probes: Field<'f32'>[] };

const pressureOf = (cell: Cell): Real => sub(cell.pressure, p.restPressure);

function measurement(core: Pseudopotential, parity: Parity, ends: EndKind): Record<PairSum, Real> {
  const cell = core.cellAt(parity);
  const [water, oil] = cell.densities;
  const phi = phaseOf(cell.densities);
  const overPores = (value: Real): Real => select(core.around.isPore, value, real(0));
  const bulk = named('bulk', select(less(BULK_PHASE, abs(phi)), real(1), real(1e-3)));
  // Spurious currents exceed the flow at an interface, and only the mass that the links carry is free of them.
  const [waterMoved, oilMoved] = core.streams.map((stream) => named('moved', upwardFlux(stream, parity)));
  const [moved, phaseMoved] = [add(waterMoved, oilMoved), div(sub(waterMoved, oilMoved), contrast)];
  const isSound = and(less(abs(sub(cell.density, 1.6)), 1.4), less(-0.1, min(water, oil)));
  return {
    water: overPores(waterShare(phi)),
    waterFlux: overPores(mul(0.5, add(moved, phaseMoved))),
    oilFlux: overPores(mul(0.5, sub(moved, phaseMoved))),
    ...passedSums(ends),
    phase: overPores(div(sub(water, oil), contrast)),
    density: overPores(sub(cell.density, p.restDensity)),
    bulkWeight: overPores(bulk),
    bulkPressure: overPores(mul(bulk, pressureOf(cell))),
    soundCells: overPores(indicator(isSound)),
  };
}

/** A plate passes bulk fluid only, since the bulk pressure means nothing inside an interface. */
const PLATE_PHASES = [0.6, 0.9];

function endsOf(core: Pseudopotential, parity: Parity, kind: EndKind): Pass[] {
  // The cell has just written its populations where it read them, each reversed.
  const cell = core.cellAt(parity);
  const phi = phaseOf(cell.densities);
  const [low, high] = PLATE_PHASES;
  return endPasses(kind, parity, {
    isPore: core.around.isPore,
    phi,
    speed: neg(add(...cell.momenta.map((j) => j[2]))),
    pressure: pressureOf(cell),
    pressureOf: () => pressureOf(cell),
    shareOf: (fluid) => clamp(div(sub(mul(fluid, phi), low), high - low), 0, 1),
    pass: (end, speed, phaseFlux) =>
      split(speed, phaseFlux).flatMap((mass, k) => movingEnd(core.streams[k], end, mass)),
  });
}

export function mixture(name: string, scheme: Scheme, conditions: Conditions): MixtureModel {
  const { ends } = conditions;
  const core = pseudopotential(scheme, {
    components: ['water', 'oil'],
    restDensity: 0.5,
    viscosity: (densities) => viscosityAt(phaseOf(densities), conditions),
    bodyForce: (densities) => bodyForceOn(phaseOf(densities), conditions),
  });
  const show = (what: string, value: (cell: Cell) => Real): Record<Parity, Routine> =>
    byParity((parity) => core.show(parity, what, value));
  const turnTo = (what: string, region: Pass['region'], phi: Real): Record<Parity, Routine> =>
    byParity((parity) => {
      const { densities } = core.cellAt(parity);
      const gains = withPhase(densities, phi).map((density, k) => named('gain', sub(density, densities[k])));
      return core.addMass(parity, what, region, gains);
    });
  return {
    name,
    lattice: scheme.interaction.links,
    parameters: { ...p, ...fluidParameters },
    state: [...core.streams.map(({ populations }) => populations), ...(ends === 'open' ? [passed] : [])],
    tables: core.tables,
    probes: core.probes,
    start: core.start,
    step: byParity((parity) => [...core.step(parity), endsOf(core, parity, ends)]),
    actions: {
      fill: turnTo('fill', 'chosen', p.fillPhase),
      rewrite: turnTo('rewrite', 'cells', own(core.probes[0])),
      forgetPassed: forgetPassed(ends),
      showPhase: show('phase', (cell) => phaseOf(cell.densities)),
      showWater: show('waterDensity', (cell) => cell.densities[0]),
      showOil: show('oilDensity', (cell) => cell.densities[1]),
      showSpeed: show('speed', (cell) => length(cell.velocity)),
      showPressure: show('pressure', pressureOf),
      showVelocity: show('velocity', (cell) => dot(cell.velocity, [p.alongX, p.alongY, p.alongZ])),
    },
    measure: byParity((parity) =>
      sumKernel(`measure_${parity}`, 'adds up the state of each plane', measurement(core, parity, ends)),
    ),
  };
}

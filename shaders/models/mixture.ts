/** Water and oil as two components of a pseudopotential scheme. */
import { contrast, phaseOf, split, withPhase } from '../interface/composition.ts';
import { waterShare } from '../interface/double-well.ts';
import { bodyForceOn, viscosityAt } from '../interface/two-fluids.ts';
import type { Conditions } from '../interface/two-fluids.ts';
import { abs, add, and, div, less, min, mul, neg, sub } from '../language/arithmetic.ts';
import { named, parameters } from '../language/expression.ts';
import type { Field } from '../language/field.ts';
import { upwardFlux } from '../streaming/aa-pattern.ts';
import type { Parity } from '../streaming/aa-pattern.ts';
import { movingEnd } from '../walls/moving-end.ts';
import { stepsOnCpu } from './cpu-steps.ts';
import { fluidPair } from './fluid-pair.ts';
import type { PairCore, PairModel } from './fluid-pair.ts';
import { byParity } from './model.ts';
import { pseudopotential } from './pseudopotential.ts';
import type { Pseudopotential, Scheme } from './pseudopotential.ts';

/** Of bulk fluid at rest. */
const p = parameters('restDensity', 'restPressure');

export type MixtureAction = keyof MixtureModel['actions'];

export interface MixtureModel extends PairModel<'showWater' | 'showOil'> {
  probes: Field<'f32'>[];
}

function pairCell(core: Pseudopotential, parity: Parity): ReturnType<PairCore['cellAt']> {
  const cell = core.cellAt(parity);
  const [water, oil] = cell.densities;
  const phi = phaseOf(cell.densities);
  // Spurious currents exceed the flow at an interface, and only the mass that the links carry is free of them.
  const [waterMoved, oilMoved] = core.streams.map((stream) => named('moved', upwardFlux(stream, parity)));
  const [moved, phaseMoved] = [add(waterMoved, oilMoved), div(sub(waterMoved, oilMoved), contrast)];
  return {
    phi,
    water: waterShare(phi),
    fluxes: [mul(0.5, add(moved, phaseMoved)), mul(0.5, sub(moved, phaseMoved))],
    phase: div(sub(water, oil), contrast),
    density: sub(cell.density, p.restDensity),
    pressure: sub(cell.pressure, p.restPressure),
    velocity: cell.velocity,
    isSound: and(less(abs(sub(cell.density, 1.6)), 1.4), less(-0.1, min(water, oil))),
  };
}

export function mixture(name: string, scheme: Scheme, conditions: Conditions): MixtureModel {
  const core = pseudopotential(scheme, {
    components: ['water', 'oil'],
    restDensity: 0.5,
    viscosity: (densities) => viscosityAt(phaseOf(densities), conditions),
    bodyForce: (densities) => bodyForceOn(phaseOf(densities), conditions),
  });
  const asPair: PairCore = {
    ...core,
    state: core.streams.map(({ populations }) => populations),
    probe: core.probes[0],
    cellAt: (parity) => pairCell(core, parity),
    collidedSpeed: (parity) => neg(add(...core.cellAt(parity).momenta.map((j) => j[2]))),
    pass: (end, speed, phaseFlux) =>
      split(speed, phaseFlux).flatMap((mass, k) => movingEnd(core.streams[k], end, mass)),
    turnTo(parity, what, region, phi) {
      const { densities } = core.cellAt(parity);
      const gains = withPhase(densities, phi).map((density, k) => named('gain', sub(density, densities[k])));
      return core.addMass(parity, what, region, gains);
    },
    show: (parity, what, value) => core.show(parity, what, () => value),
  };
  const model = fluidPair(name, asPair, conditions);
  const [showWater, showOil] = ['waterDensity', 'oilDensity'].map((what, k) =>
    byParity((parity) => core.show(parity, what, (cell) => cell.densities[k])),
  );
  // The end planes are a step's last stage.
  const steps = stepsOnCpu(core.streams, model.step.even.slice(0, -1));
  const stepOnCpu = byParity((parity) => [...steps[parity], ...model.step[parity].slice(-1)]);
  return { ...model, stepOnCpu, probes: core.probes, actions: { ...model.actions, showWater, showOil } };
}

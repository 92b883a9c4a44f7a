/** What the two end planes of the free-energy model let through. */
import { densityOf } from '../collisions/moments.ts';
import { order, ownCarrier, toOrder } from '../interface/cahn-hilliard.ts';
import { scalarPressure, waterShare } from '../interface/double-well.ts';
import type { DoubleWell } from '../interface/double-well.ts';
import { add, addInt, less, mul, select } from '../language/arithmetic.ts';
import { named, own, parameters, real } from '../language/expression.ts';
import type { Real } from '../language/expression.ts';
import type { Field } from '../language/field.ts';
import { store, updateKernel } from '../language/kernel.ts';
import type { Neighbourhood } from '../lattices/neighbourhood.ts';
import { incoming } from '../streaming/aa-pattern.ts';
import type { Parity, Streaming } from '../streaming/aa-pattern.ts';
import { movingEnd } from '../walls/moving-end.ts';
import { INWARD, speedHolding } from '../walls/open-ends.ts';
import type { End } from '../walls/open-ends.ts';
import type { Pass } from './model.ts';

/**
 * `moving` ends pump at a set speed. `open` ones hold set pressures too, when `openness` is 1. `plates` hold the
 * pressure of one fluid each, and pass that fluid alone: oil at the inlet, and water at the outlet.
 */
export type EndKind = 'moving' | 'open' | 'plates';

export const endParameters = parameters(
  'endSpeed',
  'injectedPhase',
  'openness',
  'inletPressure',
  'outletPressure',
);
const p = endParameters;

/** What each cell of an open end has passed along z. The host empties it, since FP32 cannot add for long. */
export const passed: Field<'f32'> = { name: 'passed', type: 'f32', components: 2, extent: 'cells' };
export const PASSED = { volume: 0, phase: 1 };

interface Parts {
  well: DoubleWell;
  streaming: Streaming;
  around: Neighbourhood;
  parity: Parity;
  phi: Real;
}

const PLATE_PHASE = { inlet: -1, outlet: 1 };

function flowThrough(kind: EndKind, end: End, parts: Parts): { speed: Real; carried(speed: Real): Real } {
  const { well, streaming, parity, phi } = parts;
  // The outlet takes whichever fluid reaches it.
  const fed = end === 'inlet' ? p.injectedPhase : phi;
  if (kind === 'moving') return { speed: p.endSpeed, carried: () => fed };

  // The cell has just written its populations where it read them, and collision keeps their sum.
  const density = densityOf(streaming.lattice, incoming(streaming, parity));
  const { u, mu } = ownCarrier;
  const wanted = p[`${end}Pressure`];
  if (kind === 'open') {
    const held = speedHolding(end, wanted, scalarPressure(well, density, phi, mu), u[2]);
    return {
      speed: add(p.endSpeed, mul(p.openness, held)),
      carried: (speed) => select(less(0, speed), fed, phi),
    };
  }
  // ρ/3 ± μ is a fluid's pressure in its bulk. At rest it is the same inside an interface, so nothing circulates.
  const fluid = PLATE_PHASE[end];
  const held = speedHolding(end, wanted, add(mul(1 / 3, density), mul(fluid, mu)), u[2]);
  return { speed: mul(waterShare(mul(fluid, phi)), held), carried: () => real(fluid) };
}

export function endPasses(kind: EndKind, parts: Parts): Pass[] {
  return (['inlet', 'outlet'] as const).map((end) => {
    const flow = flowThrough(kind, end, parts);
    const speed = named('speed', select(parts.around.isPore, flow.speed, real(0)));
    const phaseFlux = mul(speed, flow.carried(speed));
    const stores = [
      ...movingEnd(parts.streaming, end, speed),
      store(order, addInt(own(order), toOrder(mul(INWARD[end], phaseFlux)))),
    ];
    if (kind === 'open') {
      stores.push(
        store(passed, add(own(passed, PASSED.volume), speed), PASSED.volume),
        store(passed, add(own(passed, PASSED.phase), phaseFlux), PASSED.phase),
      );
    }
    const purpose = `passes fluid through the ${end} plane`;
    return { kernel: updateKernel(`${end}_${parts.parity}`, purpose, stores), region: end };
  });
}

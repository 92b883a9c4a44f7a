/** Two fluids whose densities differ widely: flow core × marker. */
import { CS2 } from '../collisions/monomials.ts';
import { densityAt } from '../cores/flow-core.ts';
import type { FlowCore } from '../cores/flow-core.ts';
import { momentumBased } from '../cores/momentum-based.ts';
import { sharpJump } from '../cores/sharp-jump.ts';
import { unitDensity } from '../cores/unit-density.ts';
import { velocityBased } from '../cores/velocity-based.ts';
import {
  carrier,
  order,
  orderAfter,
  ownCarrier,
  phase,
  storeCarrier,
  storeOrder,
  toOrder,
  transportedOrder,
} from '../interface/cahn-hilliard.ts';
import { filteredIndex } from '../interface/filtered-index.ts';
import { levelSet } from '../interface/level-set.ts';
import { amount, markAt } from '../interface/marker.ts';
import type { Marker } from '../interface/marker.ts';
import { densities } from '../interface/phase-carrier.ts';
import { phaseField } from '../interface/phase-field.ts';
import { bodyForceOn, fluxesAt, isSoundAt, viscosityOfShare } from '../interface/two-fluids.ts';
import type { Conditions } from '../interface/two-fluids.ts';
import { add, addInt, div, less, mul, neg, select, sub } from '../language/arithmetic.ts';
import { named, own, real } from '../language/expression.ts';
import type { Int, Real } from '../language/expression.ts';
import { store } from '../language/kernel.ts';
import type { Store } from '../language/kernel.ts';
import { vector } from '../language/vector.ts';
import { D3Q19 } from '../lattices/d3q19.ts';
import type { Neighbourhood } from '../lattices/neighbourhood.ts';
import { otherParity } from '../streaming/aa-pattern.ts';
import type { Parity } from '../streaming/aa-pattern.ts';
import { wettingPasses } from '../walls/geometric.ts';
import { ghostClasses } from '../walls/ghosts.ts';
import { INWARD } from '../walls/open-ends.ts';
import { fluidPair } from './fluid-pair.ts';
import type { PairCore, PairModel } from './fluid-pair.ts';
import { stage } from './model.ts';
import type { CellPass, Routine } from './model.ts';
import { probe } from './single-phase.ts';

export interface UnlikeScheme {
  core(around: Neighbourhood): FlowCore;
  marker: Marker;
}

export const kim: UnlikeScheme = { core: velocityBased, marker: phaseField };
export const chao: UnlikeScheme = { core: momentumBased, marker: filteredIndex };
export const safi: UnlikeScheme = { core: unitDensity, marker: levelSet };
export const hufnagel: UnlikeScheme = { core: sharpJump, marker: levelSet };

/** The φ of the lighter fluid. */
const light = named('light', select(less(densities.waterDensity, densities.oilDensity), real(1), real(-1)));

const inTurn = (passes: CellPass[]): Routine =>
  passes.map(({ name, summary, stores }) => stage({ region: 'cells' }, name, summary, stores));

export function unlikeFluids(
  name: string,
  { core, marker }: UnlikeScheme,
  conditions: Conditions,
): PairModel {
  const { around, phi } = marker;
  const flow = core(around);
  const ghosts = ghostClasses(around.lattice);
  const share = named('share', marker.shareOf(markAt(around)(0)));
  // A wall's value sets the angle, and is no fluid with a density.
  const shareAt = (i: number): Real =>
    i === 0
      ? share
      : named(`share_${i}`, select(around.isFluid(i), marker.shareOf(markAt(around)(i)), share));
  const inertia = flow.isStiff ? densityAt(share) : undefined;
  const streams = [flow.populations, ...marker.streams];
  // A phase field must let the gas give way to compression. A corrected marker keeps the gas's volume instead.
  const yielding = marker.isAmount ? light : neg(light);
  const keep = (moved: Int): Store[] => (marker.isAmount ? storeOrder(moved) : [store(order, moved)]);
  const bring = (inflows: [number, Real][]): Store[] =>
    keep(named('moved', orderAfter(around, inflows, yielding)));
  const [prepare, correct] = [
    marker.prepare,
    [...(flow.correct?.(share, bring) ?? []), ...marker.correct],
  ].map(inTurn);
  const wetting = wettingPasses(marker.wall, ghosts);

  function collision(parity: Parity): Store[] {
    const { stores, u } = flow.collide(parity, {
      shareAt,
      viscosityOf: (water) => viscosityOfShare(water, conditions),
      bodyForce: bodyForceOn(sub(share, 0.5), conditions),
      capillaryForce: marker.force(light),
    });
    return [
      ...storeCarrier({ phi: marker.carried, u, mu: marker.potential }),
      ...stores,
      ...(marker.sendOut?.(parity, u) ?? []),
    ];
  }

  function survey(next: Parity): Store[] {
    const moved = named(
      'moved',
      transportedOrder({ ...around, lattice: D3Q19 }, { ...marker.mobility, yielding }),
    );
    return [...keep(moved), ...flow.survey(next, share), ...(marker.survey?.(next) ?? [])];
  }

  function turnTo(target: Real): Store[] {
    const turned = marker.turnTo(target);
    return [...turned.stores, store(order, toOrder(turned.amount))];
  }

  const pair: PairCore = {
    around,
    tables: { links: around.links, ghosts },
    state: [...streams, order, phase, carrier, ...flow.others, ...marker.others],
    probe,
    start: [
      stage({ region: 'cells' }, 'place', 'takes the phase from the probe', turnTo(own(probe))),
      stage({ region: 'cells' }, 'start', 'puts the fluids at rest', [
        ...D3Q19.velocities.map((_, i) => store(flow.populations, real(0), i)),
        ...storeCarrier({ phi: amount, u: vector(() => real(0)), mu: real(0) }),
        ...flow.atRest(),
      ]),
      wetting,
      ...prepare,
    ],
    cellAt(parity) {
      const { u } = ownCarrier;
      const pressure = flow.pressureAt(parity);
      const stored = named('stored', div(pressure, mul(CS2, inertia ?? 1)));
      const water = marker.water;
      return {
        phi,
        water,
        velocity: u,
        fluxes: fluxesAt(water, u),
        phase: add(amount, mul(yielding, stored)),
        density: stored,
        pressure: add(pressure, marker.pressure?.(light) ?? 0),
        isSound: isSoundAt(phi, u, stored),
      };
    },
    step: (parity) => [
      wetting,
      ...prepare,
      stage(
        { region: 'cells', streams },
        `collide_${parity}`,
        'streams, finds u, and collides',
        collision(parity),
      ),
    ],
    afterEnds: (parity) => [
      flow.carrying
        ? stage(
            { region: 'cells' },
            `carrying_${parity}`,
            'finds the velocity that moves the fluids',
            storeCarrier({ ...ownCarrier, u: flow.carrying(otherParity(parity)) }),
          )
        : [],
      stage({ region: 'cells' }, `survey_${parity}`, 'moves the fluids', survey(otherParity(parity))),
      ...correct,
    ],
    collidedSpeed: () => ownCarrier.u[2],
    inertia,
    pass: (end, speed, phaseFlux) => [
      ...flow.pass(end, speed, phaseFlux, share),
      ...(marker.pass?.(end, phaseFlux) ?? []),
      store(order, addInt(own(order), toOrder(mul(INWARD[end], sub(phaseFlux, mul(yielding, speed)))))),
    ],
    turnTo: (parity, what, region, target) => [
      stage({ region }, `${what}_${parity}`, 'changes the phase', turnTo(target)),
    ],
  };
  return fluidPair(name, pair, conditions);
}

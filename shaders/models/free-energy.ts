/** Two fluids of equal density: the free-energy D3Q19 MRT model of Alpak et al. 2019, over any well. */
import { densityOf, velocityOf, whole } from '../collisions/moments.ts';
import { collide, halfWayRates } from '../collisions/mrt.ts';
import { capillaryEquilibrium } from '../equilibria/capillary.ts';
import { guoForce } from '../forcing/guo.ts';
import {
  carrier,
  order,
  ownCarrier,
  phase,
  storeCarrier,
  storeOrder,
  toOrder,
  transportedOrder,
} from '../interface/cahn-hilliard.ts';
import { chemicalPotential, quarticWell, scalarPressure, waterShare } from '../interface/double-well.ts';
import type { Well } from '../interface/double-well.ts';
import {
  bodyForceOn,
  byConditions,
  fluidParameters,
  fluxesAt,
  isSoundAt,
  pairSums,
  viscosityAt,
} from '../interface/two-fluids.ts';
import type { Conditions, PairCell, PairSum } from '../interface/two-fluids.ts';
import { add, addInt, mul, subInt } from '../language/arithmetic.ts';
import { own, parameters, real } from '../language/expression.ts';
import type { Real } from '../language/expression.ts';
import { store, sumKernel, updateKernel } from '../language/kernel.ts';
import type { Kernel } from '../language/kernel.ts';
import { length, vector } from '../language/vector.ts';
import { D3Q19 } from '../lattices/d3q19.ts';
import { neighbourhood } from '../lattices/neighbourhood.ts';
import { derivatives } from '../lattices/stencils.ts';
import { incoming, sendOut, streamByLinks } from '../streaming/aa-pattern.ts';
import type { Parity } from '../streaming/aa-pattern.ts';
import { cahnWetting } from '../walls/cahn-wetting.ts';
import { ghostClasses } from '../walls/ghosts.ts';
import { endParameters, endPasses, forgetPassed, passed } from '../walls/end-planes.ts';
import type { EndKind } from '../walls/end-planes.ts';
import { movingEnd } from '../walls/moving-end.ts';
import { INWARD } from '../walls/open-ends.ts';
import { byParity, stage } from './model.ts';
import type { Model, Pass, Routine } from './model.ts';

const p = parameters('a', 'kappa', 'gamma', 'bulkShare', 'wettingSlope', 'fillPhase', 'settleRate');

const around = neighbourhood(D3Q19);
const ghosts = ghostClasses(D3Q19);
const streaming = streamByLinks(around);
const { value: phi, gradient, laplacian } = derivatives(around, phase, 'phi');
const potentialIn = (well: Well): Real => chemicalPotential(well, p.kappa, phi, laplacian);
const densityAt = (parity: Parity): Real => densityOf(D3Q19, incoming(streaming, parity));

function collision(well: Well, parity: Parity, conditions: Conditions): Kernel {
  const force = bodyForceOn(phi, conditions);
  const f = incoming(streaming, parity);
  const [u, mu] = [velocityOf(D3Q19, f, force), potentialIn(well)];
  const equilibrium = capillaryEquilibrium(
    scalarPressure(well, densityAt(parity), phi, mu),
    u,
    p.kappa,
    gradient,
  );
  // The paper relaxes odd moments at 1, which moves the walls with viscosity: by −29% to +51% in k in tight pores.
  const rates = halfWayRates(viscosityAt(phi, conditions));
  const collided = collide(D3Q19, f, equilibrium, guoForce(D3Q19, force, u), rates);
  return updateKernel(`collide_${parity}`, 'streams, finds u and μ, and collides', [
    ...storeCarrier({ phi, u, mu }),
    ...sendOut(streaming, parity, collided),
  ]);
}

function cellAt(well: Well, parity: Parity): PairCell {
  const here = ownCarrier;
  const [density, water] = [densityAt(parity), waterShare(here.phi)];
  return {
    phi: here.phi,
    water,
    fluxes: fluxesAt(water, here.u),
    phase: here.phi,
    density,
    pressure: scalarPressure(well, density, here.phi, here.mu),
    // Comparisons with NaN are false, so it counts as unsound too.
    isSound: isSoundAt(here.phi, here.u, density),
  };
}

function endsOf(well: Well, kind: EndKind, parity: Parity): Pass[] {
  // The cell has just written its populations where it read them, and collision keeps their sum.
  const density = densityAt(parity);
  return endPasses(kind, parity, {
    isPore: around.isPore,
    phi,
    speed: ownCarrier.u[2],
    pressure: scalarPressure(well, density, phi, ownCarrier.mu),
    // ρ/3 ± μ is a fluid's pressure in its bulk. At rest it is the same inside an interface, so nothing circulates.
    pressureOf: (fluid) => add(mul(1 / 3, density), mul(fluid, ownCarrier.mu)),
    shareOf: (fluid) => waterShare(mul(fluid, phi)),
    pass: (end, speed, phaseFlux) => [
      ...movingEnd(streaming, end, speed),
      store(order, addInt(own(order), toOrder(mul(INWARD[end], phaseFlux)))),
    ],
  });
}

const still = vector(() => real(0));
const transport = stage(
  { region: 'cells' },
  'transport',
  'moves φ along the fluid links',
  storeOrder(transportedOrder(around, p)),
);
const wetting = ghosts.map((one): Pass => ({
  kernel: cahnWetting(one, phase, p.wettingSlope),
  region: one.extent,
}));
const publish = stage({ region: 'cells' }, 'publish', 'copies φ for the stencils', storeOrder(own(order)));

export type FreeEnergyAction = 'fill' | 'settle' | 'refresh' | 'forgetPassed' | 'showPressure' | 'showSpeed';
export type FreeEnergyParameter = keyof typeof p | keyof typeof fluidParameters | keyof typeof endParameters;
export type FreeEnergyModel = Model<FreeEnergyParameter, FreeEnergyAction, PairSum>;

function startIn(well: Well): Routine {
  const mu = potentialIn(well);
  const atRest = whole(
    D3Q19,
    capillaryEquilibrium(scalarPressure(well, 0, phi, mu), still, p.kappa, gradient),
    real(0),
  );
  return [
    publish,
    wetting,
    stage({ region: 'cells' }, 'start', 'puts the fluids at rest', [
      ...storeCarrier({ phi, u: still, mu }),
      ...atRest.map((value, i) => store(streaming.populations, value, i)),
    ]),
  ];
}

function actionsIn(well: Well, ends: EndKind): FreeEnergyModel['actions'] {
  const refresh: Routine = [
    publish,
    wetting,
    stage(
      { region: 'cells' },
      'potential',
      'finds μ',
      storeCarrier({ phi, u: ownCarrier.u, mu: potentialIn(well) }),
    ),
  ];
  return {
    fill: [
      stage({ region: 'chosen' }, 'fill', 'fills cells with one fluid', [store(order, toOrder(p.fillPhase))]),
      ...refresh,
    ],
    settle: [
      stage({ region: 'cells' }, 'settle', 'lets φ slide toward μ = 0, without conserving it', [
        store(order, subInt(own(order), toOrder(mul(p.settleRate, ownCarrier.mu)))),
      ]),
      ...refresh,
    ],
    refresh,
    forgetPassed: forgetPassed(ends),
    // Every step and action rewrites `phase` before reading it, so borrowing it leaves the run undisturbed.
    showSpeed: [
      stage({ region: 'cells' }, 'speed', 'leaves the speed in `phase`', [
        store(phase, length(ownCarrier.u)),
      ]),
    ],
    showPressure: byParity((parity) => [
      stage({ region: 'cells' }, `pressure_${parity}`, 'leaves the pressure in `phase`', [
        store(phase, cellAt(well, parity).pressure),
      ]),
    ]),
  };
}

export function freeEnergyOver(name: string, well: Well, conditions: Conditions): FreeEnergyModel {
  const { ends } = conditions;
  return {
    name,
    lattice: D3Q19,
    parameters: { ...p, ...fluidParameters, ...endParameters },
    state: [streaming.populations, order, carrier, ...(ends === 'open' ? [passed] : [])],
    tables: { links: around.links, ghosts },
    start: startIn(well),
    step: byParity((parity) => [
      transport,
      wetting,
      [{ kernel: collision(well, parity, conditions), region: 'cells', streams: [streaming.populations] }],
      endsOf(well, ends, parity),
    ]),
    actions: actionsIn(well, ends),
    measure: byParity((parity) =>
      sumKernel(
        `measure_${parity}`,
        'adds up the state of each plane',
        pairSums(cellAt(well, parity), around.isPore, ends),
      ),
    ),
  };
}

export const freeEnergyWith = byConditions((conditions) =>
  freeEnergyOver('free-energy', quarticWell(p.a), conditions),
);

export const freeEnergy = freeEnergyWith();

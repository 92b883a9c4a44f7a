/** Two fluids of equal density: the free-energy D3Q19 MRT model of Alpak et al. 2019. */
import { densityOf, velocityOf, whole } from '../collisions/moments.ts';
import { collide, magicOddRate, SHEAR_MODES, shearRate } from '../collisions/mrt.ts';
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
import { BULK_PHASE, chemicalPotential, scalarPressure, waterShare } from '../interface/double-well.ts';
import { bodyForceOn, byConditions, fluidParameters, viscosityAt } from '../interface/two-fluids.ts';
import type { Conditions, PairSum } from '../interface/two-fluids.ts';
import { abs, add, addInt, and, indicator, less, mul, select, sub, subInt } from '../language/arithmetic.ts';
import { named, own, parameters, real } from '../language/expression.ts';
import type { Real } from '../language/expression.ts';
import { store, sumKernel, updateKernel } from '../language/kernel.ts';
import type { Kernel } from '../language/kernel.ts';
import { dot, length, vector } from '../language/vector.ts';
import { D3Q19 } from '../lattices/d3q19.ts';
import { neighbourhood } from '../lattices/neighbourhood.ts';
import { derivatives } from '../lattices/stencils.ts';
import { incoming, sendOut, streamByLinks } from '../streaming/aa-pattern.ts';
import type { Parity } from '../streaming/aa-pattern.ts';
import { cahnWetting } from '../walls/cahn-wetting.ts';
import { ghostClasses } from '../walls/ghosts.ts';
import { endParameters, endPasses, forgetPassed, passed, passedSums } from '../walls/end-planes.ts';
import type { EndKind } from '../walls/end-planes.ts';
import { movingEnd } from '../walls/moving-end.ts';
import { INWARD } from '../walls/open-ends.ts';
import { byParity } from './model.ts';
import type { Model, Pass, Routine } from './model.ts';

const p = parameters('a', 'kappa', 'gamma', 'bulkShare', 'wettingSlope', 'fillPhase', 'settleRate');

const around = neighbourhood(D3Q19);
const ghosts = ghostClasses(D3Q19);
const streaming = streamByLinks(around);
const { value: phi, gradient, laplacian } = derivatives(around, phase, 'phi');
const mu = chemicalPotential(p, phi, laplacian);

function collision(parity: Parity, conditions: Conditions): Kernel {
  const force = bodyForceOn(phi, conditions);
  const f = incoming(streaming, parity);
  const u = velocityOf(D3Q19, f, force);
  const equilibrium = capillaryEquilibrium(
    scalarPressure(p, densityOf(D3Q19, f), phi, mu),
    u,
    p.kappa,
    gradient,
  );
  const omega = named('omega', shearRate(viscosityAt(phi, conditions)));
  // The paper relaxes odd moments at 1, which moves the walls with viscosity: by −29% to +51% in k in tight pores.
  const rates = {
    even: 1,
    odd: named('oddRate', magicOddRate(omega)),
    own: { modes: SHEAR_MODES, rate: omega },
  };
  const collided = collide(D3Q19, f, equilibrium, guoForce(D3Q19, force, u), rates);
  return updateKernel(`collide_${parity}`, 'streams, finds u and μ, and collides', [
    ...storeCarrier({ phi, u, mu }),
    ...sendOut(streaming, parity, collided),
  ]);
}

function pressureAt(parity: Parity): Real {
  return scalarPressure(p, densityOf(D3Q19, incoming(streaming, parity)), ownCarrier.phi, ownCarrier.mu);
}

function measurement(parity: Parity, ends: EndKind): Record<PairSum, Real> {
  const here = ownCarrier;
  const density = densityOf(D3Q19, incoming(streaming, parity));
  // Interfaces keep a little weight, so that a mean exists even where they fill a plane.
  const bulk = named('bulk', select(less(BULK_PHASE, abs(here.phi)), real(1), real(1e-3)));
  // Comparisons with NaN are false, so it counts as unsound too.
  const isSound = and(
    less(abs(here.phi), 1.9),
    and(less(dot(here.u, here.u), 0.3 ** 2), less(abs(density), 0.9)),
  );
  const overPores = (value: Real): Real => select(around.isPore, value, real(0));
  const water = waterShare(here.phi);
  return {
    water: overPores(water),
    waterFlux: overPores(mul(water, here.u[2])),
    oilFlux: overPores(mul(sub(1, water), here.u[2])),
    ...passedSums(ends),
    phase: overPores(here.phi),
    density: overPores(density),
    bulkWeight: overPores(bulk),
    bulkPressure: overPores(mul(bulk, pressureAt(parity))),
    soundCells: overPores(indicator(isSound)),
  };
}

function endsOf(kind: EndKind, parity: Parity): Pass[] {
  // The cell has just written its populations where it read them, and collision keeps their sum.
  const density = densityOf(D3Q19, incoming(streaming, parity));
  return endPasses(kind, parity, {
    isPore: around.isPore,
    phi,
    speed: ownCarrier.u[2],
    pressure: scalarPressure(p, density, phi, ownCarrier.mu),
    // ρ/3 ± μ is a fluid's pressure in its bulk. At rest it is the same inside an interface, so nothing circulates.
    pressureOf: (fluid) => add(mul(1 / 3, density), mul(fluid, ownCarrier.mu)),
    shareOf: (fluid) => waterShare(mul(fluid, phi)),
    pass: (end, speed, phaseFlux) => [
      ...movingEnd(streaming, end, speed),
      store(order, addInt(own(order), toOrder(mul(INWARD[end], phaseFlux)))),
    ],
  });
}

const stage = (region: Pass['region'], ...args: Parameters<typeof updateKernel>): Pass[] => [
  { kernel: updateKernel(...args), region },
];

const still = vector(() => real(0));
const atRest = whole(
  D3Q19,
  capillaryEquilibrium(scalarPressure(p, 0, phi, mu), still, p.kappa, gradient),
  real(0),
);
const transport = stage(
  'cells',
  'transport',
  'moves φ along the fluid links',
  storeOrder(transportedOrder(around, p)),
);
const wetting = ghosts.map((one): Pass => ({
  kernel: cahnWetting(one, phase, p.wettingSlope),
  region: one.extent,
}));
const refresh: Routine = [
  stage('cells', 'publish', 'copies φ for the stencils', storeOrder(own(order))),
  wetting,
  stage('cells', 'potential', 'finds μ', storeCarrier({ phi, u: ownCarrier.u, mu })),
];

export type FreeEnergyAction = 'fill' | 'settle' | 'refresh' | 'forgetPassed' | 'showPressure' | 'showSpeed';
export type FreeEnergyParameter = keyof typeof p | keyof typeof fluidParameters | keyof typeof endParameters;
export type FreeEnergyModel = Model<FreeEnergyParameter, FreeEnergyAction, PairSum>;

const start: Routine = [
  ...refresh.slice(0, 2),
  stage('cells', 'start', 'puts the fluids at rest', [
    ...storeCarrier({ phi, u: still, mu }),
    ...atRest.map((value, i) => store(streaming.populations, value, i)),
  ]),
];

const actions = {
  fill: [
    stage('chosen', 'fill', 'fills cells with one fluid', [store(order, toOrder(p.fillPhase))]),
    ...refresh,
  ],
  settle: [
    stage('cells', 'settle', 'lets φ slide toward μ = 0, without conserving it', [
      store(order, subInt(own(order), toOrder(mul(p.settleRate, ownCarrier.mu)))),
    ]),
    ...refresh,
  ],
  refresh,
  // Every step and action rewrites `phase` before reading it, so borrowing it leaves the run undisturbed.
  showSpeed: [stage('cells', 'speed', 'leaves the speed in `phase`', [store(phase, length(ownCarrier.u))])],
  showPressure: byParity((parity) => [
    stage('cells', `pressure_${parity}`, 'leaves the pressure in `phase`', [
      store(phase, pressureAt(parity)),
    ]),
  ]),
};

function compose(conditions: Conditions): FreeEnergyModel {
  const { ends } = conditions;
  return {
    name: 'free-energy',
    lattice: D3Q19,
    parameters: { ...p, ...fluidParameters, ...endParameters },
    state: [streaming.populations, order, carrier, ...(ends === 'open' ? [passed] : [])],
    tables: { links: around.links, ghosts },
    start,
    step: byParity((parity) => [
      transport,
      wetting,
      [
        {
          kernel: collision(parity, conditions),
          region: 'cells',
          streams: [streaming.populations],
        },
      ],
      endsOf(ends, parity),
    ]),
    actions: {
      ...actions,
      forgetPassed: forgetPassed(ends),
    },
    measure: byParity((parity) =>
      sumKernel(`measure_${parity}`, 'adds up the state of each plane', measurement(parity, ends)),
    ),
  };
}

export const freeEnergyWith = byConditions(compose);

export const freeEnergy = freeEnergyWith();

/** One flow that is blind to colour, with a phase that it carries: carrier × collision × capillary stress × wall. */
import type { FlowCollision, Motion } from '../collisions/flow.ts';
import { momentsOf } from '../collisions/monomials.ts';
import { phase } from '../interface/cahn-hilliard.ts';
import { capillarity } from '../interface/marker.ts';
import type { CarriedCell, PhaseCarrier } from '../interface/phase-carrier.ts';
import { bodyForceOn, fluxesAt, isSoundAt, viscosityAt } from '../interface/two-fluids.ts';
import type { Conditions } from '../interface/two-fluids.ts';
import { abs, add, and, div, less, mul, neg, sqrt, sub } from '../language/arithmetic.ts';
import { gather, named, own, real } from '../language/expression.ts';
import type { Real, Scalar } from '../language/expression.ts';
import type { Field } from '../language/field.ts';
import { store } from '../language/kernel.ts';
import type { Store } from '../language/kernel.ts';
import { dot, namedVector } from '../language/vector.ts';
import { gradientOf } from '../lattices/stencils.ts';
import { otherParity } from '../streaming/aa-pattern.ts';
import type { Parity } from '../streaming/aa-pattern.ts';
import { wettingPasses } from '../walls/geometric.ts';
import type { PhaseWall } from '../walls/geometric.ts';
import { ghostClasses } from '../walls/ghosts.ts';
import { fluidPair } from './fluid-pair.ts';
import type { PairCore, PairModel } from './fluid-pair.ts';
import { stage } from './model.ts';
import { probe } from './single-phase.ts';

/** k in the stress k (∇φ ∇φ − |∇φ|² I), from |∇φ|. The stress has no part normal to an interface. */
export type Capillarity = (steepness: Real) => Scalar;

/** Gunstensen 1991, eq. 17, made isotropic. `capillarity` is the tension, whatever the profile. */
export const colourStress: Capillarity = (steepness) =>
  named('kappa', mul(0.5, capillarity, div(1, steepness)));

/** Its divergence is the force of Premnath 2007, eq. 4, less a gradient. The tension is `capillarity` × ∫ |∇φ|² dn. */
export const squareGradientStress: Capillarity = () => capillarity;

export interface CarriedScheme {
  carrier: PhaseCarrier;
  collision: FlowCollision;
  /** Miscible fluids have neither. With no wall, no step looks at a neighbour's φ. */
  stress?: Capillarity;
  wall?: PhaseWall;
}

const keptGradient: Field<'f32'> = { name: 'keptGradient', type: 'f32', components: 3, extent: 'cells' };

/** Its root is far below the least gradient that FP32 can show of φ. */
const LEAST_SQUARED_GRADIENT = 1e-20;

export function carriedPhase(name: string, scheme: CarriedScheme, conditions: Conditions): PairModel {
  const { carrier, stress, wall } = scheme;
  const { around, streams } = carrier;
  const { lattice } = around;
  const ghosts = wall && ghostClasses(lattice);
  const moves = (parity: Parity): boolean => parity === 'even' || !carrier.restsOnOddSteps;

  function motionOf(cell: CarriedCell): Motion {
    const force = bodyForceOn(cell.phi, conditions);
    const j = momentsOf(lattice, cell.f).momentum;
    const momentum = namedVector('momentum', (axis) => add(j[axis], mul(0.5, force[axis])));
    return { force, momentum, u: namedVector('u', (axis) => mul(momentum[axis], div(1, cell.inertia))) };
  }

  function collision(parity: Parity): Store[] {
    const cell = carrier.cellAt(parity);
    const motion = motionOf(cell);
    const { momentum, u } = motion;
    const gradient = moves(parity)
      ? gradientOf(lattice, 'phi', (i) => named(`phi_${i}`, gather(phase, around.site(i))))
      : namedVector('grad_phi', (axis) => own(keptGradient, axis));
    const steepness = named(
      'steepness',
      sqrt(add(named('squared', dot(gradient, gradient)), LEAST_SQUARED_GRADIENT)),
    );
    const normal = namedVector('normal', (axis) => mul(gradient[axis], div(1, steepness)));
    const pulled = namedVector('pulled', (axis) => mul(stress?.(steepness) ?? 0, gradient[axis]));
    const along = named('along', dot(pulled, gradient));
    const { inertiaSlope } = carrier;
    const f = scheme.collision(lattice, cell.f, {
      ...motion,
      pressure: cell.pressure,
      flux(...axes) {
        const [a, b] = axes.sort();
        return named(
          'flux',
          add(mul(momentum[a], u[b]), stress ? sub(mul(pulled[a], gradient[b]), a === b ? along : 0) : 0),
        );
      },
      viscosity: div(viscosityAt(cell.phi, conditions), cell.inertia),
      denser: inertiaSlope && namedVector('denser', (axis) => mul(inertiaSlope, gradient[axis])),
    });
    return [
      ...(wall?.steepness ? [store(wall.steepness, steepness)] : []),
      ...(moves(otherParity(parity)) ? [] : gradient.map((slope, axis) => store(keptGradient, slope, axis))),
      ...carrier.sendOut(parity, { f, u, gradient, normal }),
    ];
  }

  const wetting = ghosts ? wettingPasses(wall, ghosts) : [];
  const published = (phi: Real): Store[] => (wall ? [store(phase, phi)] : []);

  const core: PairCore = {
    around,
    tables: { ...carrier.tables, ghosts },
    state: [
      ...streams,
      ...carrier.others,
      ...(wall ? [phase] : []),
      ...(moves('odd') ? [] : [keptGradient]),
      ...(wall?.steepness ? [wall.steepness] : []),
    ],
    probe,
    start: [
      stage({ region: 'cells' }, 'start', 'puts the fluids at rest', [
        ...carrier.atRest(own(probe)),
        ...published(own(probe)),
        ...(wall?.steepness ? [store(wall.steepness, real(0))] : []),
      ]),
    ],
    cellAt(parity) {
      const cell = carrier.cellAt(parity);
      const { u } = motionOf(cell);
      return {
        ...cell,
        density: cell.stored,
        velocity: u,
        fluxes: carrier.fluxes?.(parity) ?? fluxesAt(cell.water, u),
        isSound: and(isSoundAt(cell.phi, u, cell.stored), less(abs(cell.pressure), 0.3)),
      };
    },
    step: (parity) => [
      moves(parity) ? wetting : [],
      stage(
        { region: 'cells', streams },
        `collide_${parity}`,
        'streams, collides and recolours',
        collision(parity),
      ),
    ],
    // Last, so that on a CPU it finds in the cache what the collision has written.
    afterEnds: (parity) =>
      wall && moves(parity)
        ? [stage({ region: 'cells' }, `survey_${parity}`, 'finds φ', carrier.survey(otherParity(parity)))]
        : [],
    collidedSpeed(parity) {
      const { f, inertia } = carrier.cellAt(parity);
      return neg(div(momentsOf(lattice, f).momentum[2], inertia));
    },
    pass: carrier.pass,
    turnTo(parity, what, region, phi) {
      const stores = [...carrier.turnTo(parity, phi), ...published(phi)];
      const streamed = streams.filter((field) => stores.some((one) => one.field === field));
      return [stage({ region, streams: streamed }, `${what}_${parity}`, 'changes the phase', stores)];
    },
  };
  return fluidPair(name, core, conditions);
}

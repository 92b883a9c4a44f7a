/**
 * How a force enters a collision. Each scheme is f* = target + (I − S)(f − reference), so that any of them goes with
 * any collision.
 */
import type { Distribution } from '../collisions/moments.ts';
import { add, div, max, mul, sub } from '../language/arithmetic.ts';
import { named } from '../language/expression.ts';
import type { Real, Scalar } from '../language/expression.ts';
import { scaled } from '../language/simplify.ts';
import { namedVector } from '../language/vector.ts';
import type { Vector } from '../language/vector.ts';

/** The moments of an equilibrium. */
export interface FlowState {
  density: Real;
  momentum: Vector;
  /** The momentum flux beyond the pressure. */
  flux(a: number, b: number): Real;
  /** For the terms of third order and above. */
  velocity: Vector;
}

export interface Forced {
  target: FlowState;
  reference: FlowState;
  /** The target's flux less this share of the reference's, where that has a shorter form. */
  fluxGain?(kept: Scalar): FlowState['flux'];
  /** An isotropic stress for the trace alone to relax toward. Only the non-orthogonal collision takes it. */
  pressure?: Real;
  /** A further even part of the equilibrium. Only the BGK collision takes it. */
  beyond?: Distribution;
}

export interface Forcing {
  /** The share of the force that counts in the velocity which the components have in common. */
  forceShare: number;
  /** `acceleration` is that of all the components together. */
  states(density: Real, u: Vector, force: Vector, tau: Real, acceleration: Vector): Forced;
}

/** The equilibrium at u, with a share of Guo's source term. */
function state(density: Real, u: Vector, force?: Vector, share = 0): FlowState {
  const pushed = (axis: number): Scalar =>
    force ? mul(Math.sign(share), named('pushed', mul(Math.abs(share), force[axis]))) : 0;
  const momentum = namedVector('momentum', (axis) => add(mul(density, u[axis]), pushed(axis)));
  return {
    density,
    momentum,
    flux(...axes) {
      const [a, b] = axes.sort();
      if (a === b) return named('flux', mul(u[a], add(momentum[a], pushed(a))));
      return named('flux', add(mul(momentum[a], u[b]), mul(u[a], pushed(b))));
    },
    velocity: u,
  };
}

/** A component can vanish, and the force on it then vanishes too. */
const LEAST_DENSITY = 1e-6;

function accelerated(density: Real, u: Vector, force: Vector, time: Scalar): FlowState {
  const perForce = named('perForce', div(time, max(density, LEAST_DENSITY)));
  return state(
    density,
    namedVector('v', (axis) => add(u[axis], mul(perForce, force[axis]))),
  );
}

/** Porter 2012, eq. 12 and 13. To second order in u this is Guo's forcing. */
export const explicitForcing: Forcing = {
  forceShare: 0.5,
  states: (density, u, force) => ({
    target: state(density, u, force, 0.5),
    reference: state(density, u, force, -0.5),
    // It is u_a G_b + u_b G_a, and the populations take a quarter of it.
    fluxGain(kept) {
      const moved = scaled(1 / 8, mul(scaled(1 / 8, sub(1, kept)), density));
      const pushed = (a: number): Real =>
        mul(scaled(1 / 4, add(1, kept)), named('pushed', mul(0.5, force[a])));
      const G = (a: number): Scalar => scaled(1 / 4, add(mul(0.5, moved, u[a]), pushed(a)));
      return (a, b) => add(mul(u[a], G(b)), mul(u[b], G(a)));
    },
  }),
};

/** Gong and Cheng 2012, eq. 24: f^eq(u + F/ρ) − f^eq(u) is added after the collision. */
export const exactDifference: Forcing = {
  forceShare: 0,
  states: (density, u, force) => ({
    target: accelerated(density, u, force, 1),
    reference: state(density, u),
  }),
};

/**
 * In a mixture the difference holds a stress F F / ρ, from the forces with which the components push each other
 * apart. It would pile up over τ steps, and raise the tension by 15% at a viscosity ratio of 10. Here it lasts one
 * step, which is the same at τ = 1.
 */
export const exactDifferenceInMixture: Forcing = {
  forceShare: 0,
  states(density, u, force, tau, acceleration) {
    const { target, reference } = exactDifference.states(density, u, force, tau, acceleration);
    const apart = namedVector('apart', (axis) => sub(force[axis], mul(density, acceleration[axis])));
    const perForce = named('perForce', div(1, max(density, LEAST_DENSITY)));
    const flux: FlowState['flux'] = (a, b) =>
      add(
        reference.flux(a, b),
        mul(named('parting', mul(perForce, apart[Math.min(a, b)])), apart[Math.max(a, b)]),
      );
    return { target, reference: { ...reference, flux } };
  },
};

/** Shan and Chen's: the equilibrium is taken at u + τF/ρ. Tension then depends on τ. For BGK only. */
export const velocityShift: Forcing = {
  forceShare: 0,
  states(density, u, force, tau) {
    const shifted = accelerated(density, u, force, tau);
    return { target: shifted, reference: shifted };
  },
};

/** One substance, as liquid and vapour. */
import { bgk } from '../collisions/bgk.ts';
import { nonOrthogonalMrt } from '../collisions/non-orthogonal.ts';
import { exactDifference, explicitForcing } from '../forcing/schemes.ts';
import type { FlowState, Forced } from '../forcing/schemes.ts';
import { blendedCohesion, isotherm } from '../interaction/cohesion.ts';
import type { Cohesion } from '../interaction/cohesion.ts';
import { densityPressure, galileanStress, gradientStress } from '../interaction/square-gradient.ts';
import type { EquationOfState } from '../interaction/equations-of-state.ts';
import { add, and, clamp, div, indicator, less, mul, select, square, sub } from '../language/arithmetic.ts';
import { named, parameters, real } from '../language/expression.ts';
import type { Real } from '../language/expression.ts';
import type { Field } from '../language/field.ts';
import { sumKernel } from '../language/kernel.ts';
import { dot, length, vector } from '../language/vector.ts';
import { D3Q19 } from '../lattices/d3q19.ts';
import type { Parity } from '../streaming/aa-pattern.ts';
import { adhesion } from '../walls/adhesive.ts';
import { adsorbingWall, adsorption } from '../walls/adsorbing.ts';
import { byParity } from './model.ts';
import type { Model, Routine } from './model.ts';
import { pseudopotential } from './pseudopotential.ts';
import type { Cell, Scheme } from './pseudopotential.ts';

export interface LiquidVapourScheme extends Scheme {
  interaction: Cohesion;
  /** The stress in |F|² by which a scheme moves its coexistence densities. */
  forcePressure(cell: Cell): Real;
  /** Adds to the states whatever stress does not come with the forcing. */
  correct?(states: Forced, cell: Cell): Forced;
}

const forceSquared = ({ forces: [force] }: Cell): Real => named('forceSquared', dot(force, force));

/** Gong and Cheng 2012: BGK, the blended force and exact-difference forcing. */
export function gongCheng(equation: EquationOfState, beta: number): LiquidVapourScheme {
  return {
    lattice: D3Q19,
    collision: bgk(2),
    forcing: exactDifference,
    interaction: blendedCohesion(equation, beta),
    wall: adsorbingWall,
    forcePressure: (cell) => div(forceSquared(cell), mul(4, cell.density)),
  };
}

/** Li 2019, with the rates of section 4.1. `sigma` is the constant of eq. 16, and no tension. */
export function li(equation: EquationOfState, sigma: number): LiquidVapourScheme {
  // Eq. 16 times (1 − s_e/2) is 3 s_e times this.
  const forcePressure = (cell: Cell): Real =>
    mul(2 * sigma, div(forceSquared(cell), square(cell.potentials[0])));
  return {
    lattice: D3Q19,
    collision: nonOrthogonalMrt(() => ({ bulk: 0.8, third: 1.2, fourth: 1.2 })),
    forcing: explicitForcing,
    interaction: blendedCohesion(equation, 1),
    wall: adsorbingWall,
    forcePressure,
    correct:
      sigma === 0
        ? undefined
        : (states, cell) => ({ ...states, pressure: named('correction', forcePressure(cell)) }),
  };
}

/** Swift 1996, section II: no force, but the pressure tensor of a free energy in the equilibrium. */
export function swift(equation: EquationOfState, kappa: number): LiquidVapourScheme {
  return {
    lattice: D3Q19,
    collision: bgk(2),
    forcing: explicitForcing,
    interaction: densityPressure(equation, kappa),
    wall: adsorbingWall,
    forcePressure: () => real(0),
    correct({ target, reference }, cell) {
      const stress = galileanStress(cell, p.viscosity);
      const stressed = (state: FlowState): FlowState => ({
        ...state,
        flux: (a, b) => add(state.flux(a, b), stress(a, b)),
      });
      return {
        target: stressed(target),
        reference: stressed(reference),
        beyond: gradientStress(equation, kappa, cell),
      };
    },
  };
}

const p = {
  ...isotherm,
  ...adsorption,
  adhesion,
  ...parameters('viscosity', 'liquidDensity', 'vapourDensity', 'vapourPotential'),
  /** The reservoir: what it holds each phase at, and the density that it gives in a step for a unit of pressure. */
  ...parameters('liquidPressure', 'vapourPressure', 'exchange'),
};

export type LiquidVapourModel = Model<
  keyof typeof p,
  'showDensity' | 'showPhase' | 'showSpeed' | 'showPressure',
  'liquid' | 'mass' | 'soundCells'
> & { probe: Field<'f32'> };

/** 0 in vapour and 1 in liquid. */
const liquidShare = ({ density }: Cell): Real =>
  named('liquidShare', div(sub(density, p.vapourDensity), sub(p.liquidDensity, p.vapourDensity)));

/** From −1 in vapour to 1 in liquid, by ψ. The tension acts where this is 0, half a voxel outside the mid density. */
function phaseOf({ potentials: [psi] }: Cell): Real {
  const share = div(sub(psi, p.vapourPotential), sub(p.liquidPotential, p.vapourPotential));
  return named('phase', clamp(sub(mul(2, share), 1), -1, 1));
}

/** Rises from 0 to 1 between two shares. */
const between = (share: Real, low: number, high: number): Real =>
  clamp(div(sub(share, low), high - low), 0, 1);

/** The reservoir reaches this far into an interface from either side, as a share of the step in density. */
const FRINGE = { vapour: [0.15, 0.05], liquid: [0.7, 0.85] } as const;

/** An open model trades mass with a reservoir, in every cell of bulk liquid or vapour. */
export function liquidVapour(name: string, scheme: LiquidVapourScheme, isOpen = false): LiquidVapourModel {
  const normalPressure = (cell: Cell): Real =>
    named(
      'normalPressure',
      add(
        mul(1 / 3, cell.density),
        scheme.interaction.normalPressure(cell.potentials, cell.shownAlong),
        scheme.forcePressure(cell),
      ),
    );
  function gains(cell: Cell): Real[] {
    const toward = (phase: 'liquid' | 'vapour'): Real =>
      mul(
        between(liquidShare(cell), FRINGE[phase][0], FRINGE[phase][1]),
        sub(p[`${phase}Pressure`], normalPressure(cell)),
      );
    return [named('gain', mul(p.exchange, add(toward('liquid'), toward('vapour'))))];
  }
  const core = pseudopotential(scheme, {
    components: ['fluid'],
    // A thin vapour would lose its digits as an offset from anything denser.
    restDensity: 0,
    viscosity: () => p.viscosity,
    bodyForce: () => vector(() => real(0)),
    gains: isOpen ? gains : undefined,
  });
  const show = (what: string, value: (cell: Cell) => Real): Record<Parity, Routine> =>
    byParity((parity) => core.show(parity, what, value));
  function measurement(cell: Cell): Record<'liquid' | 'mass' | 'soundCells', Real> {
    const overPores = (value: Real): Real => select(core.around.isPore, value, real(0));
    const hasRoot = less(0, cell.potentials[0]);
    const isSound = and(and(less(0, cell.density), less(liquidShare(cell), 2)), hasRoot);
    return {
      // Steeper than the phase, so that neither vapour gathered at a wall nor stretched liquid counts as a mixture.
      liquid: overPores(between(phaseOf(cell), -0.4, 0.4)),
      mass: overPores(cell.density),
      soundCells: overPores(indicator(isSound)),
    };
  }
  return {
    name,
    lattice: scheme.interaction.links,
    parameters: p,
    state: core.streams.map(({ populations }) => populations),
    tables: core.tables,
    probe: core.probes[0],
    start: core.start,
    step: byParity((parity) => core.step(parity, scheme.correct)),
    actions: {
      showDensity: show('density', (cell) => cell.density),
      showPhase: show('phase', phaseOf),
      showSpeed: show('speed', (cell) => length(cell.velocity)),
      showPressure: show('pressure', normalPressure),
    },
    measure: byParity((parity) =>
      sumKernel(`measure_${parity}`, 'adds up the state of each plane', measurement(core.cellAt(parity))),
    ),
  };
}

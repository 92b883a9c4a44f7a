/**
 * A study fixes only Ca, the viscosity ratio and the angle. Where tension and viscosity in lattice units are free, the
 * steps for a pore volume go as ν/σ, so this takes the largest σ/ν that stays stable and accurate.
 */
import { rounded } from '../numbers.ts';
import type { TwoPhaseStudy } from '../studies/schema.ts';
import type { Demand, Flowing, LatticeFluids, RockSummary } from './model.ts';
import { fromLesser } from './ratios.ts';

/** Alpak 2019's σ and ν, at which spurious currents are 7e-4. They grow with σ/ν. */
const MOST_TENSION = 0.0117;
const LEAST_VISCOSITY_PER_TENSION = 1 / 60 / MOST_TENSION;
const LEAST_VISCOSITY = 0.005;

/** The lattice fluid is compressible: this single-phase drop changes its density by 7.5% from end to end. */
const MOST_PRESSURE_DROP = 0.025;

/** Of the mean speed in the pores, which throats exceed several times. */
export const MOST_PORE_SPEED = 0.01;
const MOST_REYNOLDS_NUMBER = 2;

export interface FlowChoice {
  fluids: Flowing & { tension: number };
  /** Of the thinner fluid. */
  viscosity: number;
  poreSpeed: number;
}

/** The density over the viscosity of the fluid with more inertia, beside the thinner fluid at a density of 1. */
function inertiaOf({ fluids: { viscosityRatio }, lattice: { densityRatio = 1 } }: TwoPhaseStudy): number {
  const [density, viscosity] = [fromLesser(densityRatio), fromLesser(viscosityRatio)];
  return Math.max(density.water / viscosity.water, density.oil / viscosity.oil);
}

/** The study's fluids, when the thinner has this lattice viscosity. */
export function flowingAt({ fluids }: TwoPhaseStudy, viscosity: number): Flowing {
  const { water, oil } = fromLesser(fluids.viscosityRatio, viscosity);
  return { waterViscosity: water, oilViscosity: oil, contactAngleDeg: fluids.contactAngleDeg };
}

interface Needs {
  /** The tension that Laplace's law shows over that which the model is given. */
  shown?: number;
  /** How many times the usual ν/σ it needs. */
  thicker?: number;
  /** Kinematic, in a model whose limits count each fluid's own density. */
  leastViscosity?: number;
}

export function chooseFlow(
  study: TwoPhaseStudy,
  rock: RockSummary,
  demand: Demand,
  { shown = 1, thicker = 1, leastViscosity }: Needs = {},
): FlowChoice {
  const [drive, dropPerTension] = [demand.speed * shown, demand.pressureDrop * shown];
  const tension = study.lattice.tension ?? Math.min(MOST_TENSION, MOST_PRESSURE_DROP / dropPerTension);
  const speedTimesViscosity = (drive * tension) / rock.porosity;
  const inertia = leastViscosity ? inertiaOf(study) : 1;
  const viscosity =
    study.lattice.viscosity ??
    Math.max(
      leastViscosity ? leastViscosity * inertia : thicker * LEAST_VISCOSITY,
      thicker * (LEAST_VISCOSITY_PER_TENSION * tension),
      speedTimesViscosity / MOST_PORE_SPEED,
      Math.sqrt((inertia * speedTimesViscosity * 2 * rock.throatRadius) / MOST_REYNOLDS_NUMBER),
    );
  return {
    fluids: { tension, ...flowingAt(study, viscosity) },
    viscosity,
    poreSpeed: speedTimesViscosity / viscosity,
  };
}

/** What to change after a run with this choice went unstable. */
export function flowRemedy(study: TwoPhaseStudy, { tension }: LatticeFluids): string {
  if (study.lattice.tension !== undefined || study.lattice.viscosity !== undefined)
    return 'Lower --lattice-tension or raise --lattice-viscosity, or leave both out.';
  const gentler = 'capillaryNumber' in study ? '--capillary-number' : 'pressure';
  return `Run again with --lattice-tension ${rounded(tension / 3, 2)}, which is slower, or with a lower ${gentler}.`;
}

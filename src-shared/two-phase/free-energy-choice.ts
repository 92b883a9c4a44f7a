/**
 * A study fixes only Ca, the viscosity ratio and the angle. Tension and viscosity in lattice units are free, and
 * the steps for a pore volume go as ν/σ, so this takes the largest σ/ν that stays stable and accurate.
 */
import { mobilityLimit } from '../../shaders/interface/cahn-hilliard.ts';
import { doubleWellFor } from '../../shaders/interface/double-well.ts';
import type { TwoPhaseStudy } from '../studies/schema.ts';
import { effectiveTension } from './free-energy.ts';
import type { Demand, LatticeFluids, RockSummary } from './model.ts';

/** Alpak 2019's σ and ν, at which spurious currents are 7e-4. They grow with σ/ν. */
const MOST_TENSION = 0.0117;
const LEAST_VISCOSITY_PER_TENSION = 1 / 60 / MOST_TENSION;
const LEAST_VISCOSITY = 0.005;

/** The lattice fluid is compressible: this single-phase drop changes its density by 7.5% from end to end. */
const MOST_PRESSURE_DROP = 0.025;

/** Of the mean speed in the pores, which throats exceed several times. */
const MOST_PORE_SPEED = 0.01;
const MOST_REYNOLDS_NUMBER = 2;

/** Γν, which fixes how much diffusion goes with capillary motion, at the value that the validation cases use. */
const MOBILITY_TIMES_VISCOSITY = 4 / 60;

/** Γa over the pore speed. With less, the flow pulls an interface out of shape. */
const LEAST_DIFFUSIVITY_PER_SPEED = 15;

export function stableMobility({
  tension,
  interfaceWidth,
}: Pick<LatticeFluids, 'tension' | 'interfaceWidth'>): number {
  const { a, kappa } = doubleWellFor(tension, interfaceWidth);
  return mobilityLimit(a, kappa);
}

export function chooseLatticeFluids(study: TwoPhaseStudy, rock: RockSummary, demand: Demand): LatticeFluids {
  const { viscosityRatio, contactAngleDeg } = study.fluids;
  const { interfaceWidth } = study.lattice;
  const shown = effectiveTension({ tension: 1, interfaceWidth });
  const [drive, dropPerTension] = [demand.speed * shown, demand.pressureDrop * shown];
  const tension = study.lattice.tension ?? Math.min(MOST_TENSION, MOST_PRESSURE_DROP / dropPerTension);
  const speedTimesViscosity = (drive * tension) / rock.porosity;
  const viscosity =
    study.lattice.viscosity ??
    Math.max(
      LEAST_VISCOSITY,
      LEAST_VISCOSITY_PER_TENSION * tension,
      speedTimesViscosity / MOST_PORE_SPEED,
      Math.sqrt((speedTimesViscosity * 2 * rock.throatRadius) / MOST_REYNOLDS_NUMBER),
    );
  const wanted = Math.max(
    MOBILITY_TIMES_VISCOSITY / viscosity,
    (LEAST_DIFFUSIVITY_PER_SPEED * speedTimesViscosity) /
      viscosity /
      doubleWellFor(tension, interfaceWidth).a,
  );
  return {
    tension,
    interfaceWidth,
    mobility: study.lattice.mobility ?? Math.min(wanted, stableMobility({ tension, interfaceWidth }) / 2),
    waterViscosity: viscosity * Math.max(1, 1 / viscosityRatio),
    oilViscosity: viscosity * Math.max(1, viscosityRatio),
    contactAngleDeg,
  };
}

/**
 * A flood fixes only Ca, the viscosity ratio and the angle. Tension and viscosity in lattice units are free, and
 * the steps for a pore volume go as ν/σ, so this takes the largest σ/ν that stays stable and accurate.
 */
import { mobilityLimit } from '../../shaders/interface/cahn-hilliard.ts';
import { doubleWellFor } from '../../shaders/interface/double-well.ts';
import type { FloodStudy, StageName } from '../studies/schema.ts';
import { effectiveTension } from '../two-phase/free-energy.ts';
import type { LatticeFluids } from '../two-phase/free-energy.ts';

/** In voxels. */
export interface RockSummary {
  length: number;
  porosity: number;
  permeability: number;
  throatRadius: number;
}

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

export function injectedViscosity(
  stage: StageName,
  fluids: Pick<LatticeFluids, 'waterViscosity' | 'oilViscosity'>,
): number {
  return stage === 'drainage' ? fluids.oilViscosity : fluids.waterViscosity;
}

/** From Ca = μ q / σ. */
export function darcyVelocity(stage: StageName, capillaryNumber: number, fluids: LatticeFluids): number {
  return (capillaryNumber * effectiveTension(fluids)) / injectedViscosity(stage, fluids);
}

export function stableMobility({
  tension,
  interfaceWidth,
}: Pick<LatticeFluids, 'tension' | 'interfaceWidth'>): number {
  const { a, kappa } = doubleWellFor(tension, interfaceWidth);
  return mobilityLimit(a, kappa);
}

export function chooseLatticeFluids(study: FloodStudy, rock: RockSummary): LatticeFluids {
  const { viscosityRatio, contactAngleDeg } = study.fluids;
  const { interfaceWidth } = study.lattice;
  // Viscosities over that of the thinner fluid.
  const relative = {
    waterViscosity: Math.max(1, 1 / viscosityRatio),
    oilViscosity: Math.max(1, viscosityRatio),
  };
  const thickest = Math.max(relative.waterViscosity, relative.oilViscosity);
  // q ν / σ in the fastest stage, with ν that of the thinner fluid.
  const drive =
    (study.capillaryNumber * effectiveTension({ tension: 1, interfaceWidth })) /
    Math.min(...study.stages.map((stage) => injectedViscosity(stage, relative)));

  const dropPerTension = (drive * thickest * rock.length) / rock.permeability;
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
    waterViscosity: viscosity * relative.waterViscosity,
    oilViscosity: viscosity * relative.oilViscosity,
    contactAngleDeg,
  };
}

/** To inject all of a stage's pore volumes. */
export function stepsFor(
  stage: StageName,
  study: FloodStudy,
  rock: RockSummary,
  fluids: LatticeFluids,
): number {
  return (
    (study.poreVolumes * rock.porosity * rock.length) / darcyVelocity(stage, study.capillaryNumber, fluids)
  );
}

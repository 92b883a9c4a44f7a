/** What drives each stage of a flood, and how long that should take. */
import { tripleInFlowAxes } from '../geometry/orientation.ts';
import { findTwoPhaseModel } from '../models/catalogue.ts';
import { radians } from '../numbers.ts';
import type { StudyPlan } from '../studies/plan.ts';
import type { FloodStudy, StageName } from '../studies/schema.ts';
import type { LatticeFluids, RockSummary, Triple } from '../two-phase/model.ts';
import { fromLesser } from '../two-phase/ratios.ts';
import { curvatureOf } from '../units/scales.ts';
import { AXES } from '../volume/volume.ts';

const STANDARD_GRAVITY = 9.80665;

/** However weak the drive, menisci rearrange at about this share of a throat's capillary pressure. */
const LEAST_CAPILLARY_SHARE = 0.25;

type Plan = StudyPlan<FloodStudy>;

export interface StageDrive {
  /** Whether the ends hold a pressure drop. Otherwise they pump. */
  isHeld: boolean;
  /** The Darcy velocity; under a held pressure, what the thicker fluid alone would reach. */
  speed: number;
  /** The pump's speed or the pressure drop, whichever is set. The pump is as wide as the box around a plug. */
  level: number;
  /** To inject all its pore volumes at that speed. */
  steps: number;
  /** The user's limit. */
  mostSteps: number;
}

export const isHeld = ({ control }: FloodStudy, stage: StageName): boolean =>
  control === 'pressure' || (control === 'spontaneous' && stage === 'imbibition');

/** The stage whose fluid's viscosity the capillary number counts. */
const ratedAs = ({ capillaryNumberOf }: FloodStudy, stage: StageName): StageName =>
  capillaryNumberOf === 'water' ? 'imbibition' : stage;

/** The weight of oil less that of water, over σ, in voxels. */
function weightOf({ study, sample }: Pick<Plan, 'study' | 'sample'>): number {
  const { accelerationG, oilDensityKgPerM3, waterDensityKgPerM3 } = study.gravity;
  const weight = (oilDensityKgPerM3 - waterDensityKgPerM3) * STANDARD_GRAVITY * accelerationG;
  return curvatureOf(weight * sample.voxelSizeUm * 1e-6, sample.voxelSizeUm, study.fluids.tensionMnPerM);
}

/** Δρ g k / σ, whether or not the study applies gravity. */
export const bondNumberOf = (plan: Pick<Plan, 'study' | 'sample'>, { permeability }: RockSummary): number =>
  Math.abs(weightOf(plan)) * permeability;

/** Only a flood with gravity or a gas has densities that were chosen. */
export const hasBondNumber = ({ gravity, fluids }: FloodStudy): boolean =>
  gravity.direction !== 'none' || fluids.secondFluid === 'gas';

/** That weight, along the flow's axes. */
export function buoyancyOf(plan: Plan): Triple | undefined {
  const { study } = plan;
  const { direction } = study.gravity;
  if (direction === 'none') return undefined;
  const size = weightOf(plan);
  const parts = AXES.map((axis) => (direction === `+${axis}` ? size : direction === `-${axis}` ? -size : 0));
  return tripleInFlowAxes(parts as Triple, study.axis);
}

/** Pressures here are over σ, in voxels. */
function headOf(plan: Plan): number {
  const sides = plan.axes[0].pores.dimensions;
  return Math.hypot(...(buoyancyOf(plan) ?? [0]).map((part, k) => part * sides[k]));
}

function appliedDrop({ study, sample }: Plan): number {
  const dropPa = study.control === 'pressure' ? (study.pressureDropPa ?? 0) : 0;
  return curvatureOf(dropPa, sample.voxelSizeUm, study.fluids.tensionMnPerM);
}

/** In spontaneous imbibition the two ends are joined through oil, with the free water level at the inlet face. */
function heldDrop(plan: Plan): number {
  const { study, axes } = plan;
  if (study.control !== 'spontaneous') return appliedDrop(plan);
  return -(buoyancyOf(plan)?.[2] ?? 0) * (axes[0].pores.dimensions[2] + study.lattice.bufferVoxels - 0.5);
}

/** μ q / σ for one fluid alone, under all that pushes a held stage. */
function heldCapillaryNumber(plan: Plan, stage: StageName, rock: RockSummary): number {
  const suction = (stage === 'imbibition' ? 1 : -1) * Math.cos(radians(plan.study.fluids.contactAngleDeg));
  const capillary = (2 * Math.max(suction, LEAST_CAPILLARY_SHARE)) / rock.throatRadius;
  return ((appliedDrop(plan) + capillary + headOf(plan)) * rock.permeability) / rock.length;
}

export function floodFluids(plan: Plan, rock: RockSummary): LatticeFluids {
  const { study } = plan;
  // Viscosities over that of the thinner fluid.
  const { water, oil } = fromLesser(study.fluids.viscosityRatio);
  const relative = { drainage: oil, imbibition: water };
  const thickest = Math.max(relative.drainage, relative.imbibition);
  const resistance = rock.length / rock.permeability;
  const demands = study.stages.map((stage) => {
    if (isHeld(study, stage)) return [heldCapillaryNumber(plan, stage, rock), appliedDrop(plan)];
    const speed = study.capillaryNumber / relative[ratedAs(study, stage)];
    return [speed, speed * thickest * resistance];
  });
  const head = headOf(plan);
  return findTwoPhaseModel(study.model).chooseFluids(study, rock, {
    speed: Math.max(head / resistance, ...demands.map(([speed]) => speed)),
    pressureDrop: head + Math.max(...demands.map(([, drop]) => drop)),
  });
}

export function stageDrives(plan: Plan, rock: RockSummary, fluids: LatticeFluids): StageDrive[] {
  const { study } = plan;
  const tension = findTwoPhaseModel(study.model).tensionOf(fluids);
  const { waterViscosity, oilViscosity } = fluids;
  return study.stages.map((stage) => {
    const held = isHeld(study, stage);
    const speed = held
      ? (heldCapillaryNumber(plan, stage, rock) * tension) / Math.max(waterViscosity, oilViscosity)
      : (study.capillaryNumber * tension) /
        (ratedAs(study, stage) === 'drainage' ? oilViscosity : waterViscosity);
    const steps = (study.poreVolumes * rock.porosity * rock.length) / speed;
    const level = held ? heldDrop(plan) * tension : speed * (plan.sample.bulkShare ?? 1);
    return { isHeld: held, speed, level, steps, mostSteps: study.maxStageSteps ?? Infinity };
  });
}

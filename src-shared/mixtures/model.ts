/** A preset as a two-phase model. Its tension and interface are fixed, so only its viscosity is left to choose. */
import calibrations from '../../resources/calibrations/mixtures.json' with { type: 'json' };
import { leastAngleIn } from '../two-phase/angle-table.ts';
import { driveOption, fixedLatticeFault } from '../two-phase/compression.ts';
import { clamp, rounded } from '../numbers.ts';
import type { TwoPhaseStudy } from '../studies/schema.ts';
import { flowingAt, MOST_PORE_SPEED } from '../two-phase/flow-choice.ts';
import { INTERFACE_VOXELS_PER_WIDTH } from '../two-phase/free-energy.ts';
import type { Demand, LatticeFluids, RockSummary, TwoPhaseModel } from '../two-phase/model.ts';
import { contrastOf } from '../two-phase/ratios.ts';
import { mutualDiffusivity } from './miscibility.ts';
import { kernelsOfPreset, withMixture } from './pair.ts';
import type { Calibration, MixturePreset } from './preset.ts';

export const calibrationOf = ({ name }: MixturePreset): Calibration =>
  (calibrations as unknown as Record<string, Calibration>)[name];

/** A viscosity above this relaxes slowly, and slips at walls. The thicker fluid goes past it only when it must. */
const EASY_VISCOSITY = 1;

/** Pc / σ times the interface's thickness. Tighter menisci are no wider than the interface. */
const MOST_CURVATURE = 2.9;

/** `wanted` is the least that the thinner fluid should have. */
export function thinnerViscosity({ viscosity }: MixturePreset, viscosityRatio: number, wanted = 0): number {
  const contrast = contrastOf(viscosityRatio);
  const easy = Math.min(viscosity.usual, EASY_VISCOSITY / contrast);
  return clamp(Math.max(easy, wanted), viscosity.least, viscosity.most / contrast);
}

function chooseFluids(
  preset: MixturePreset,
  study: TwoPhaseStudy,
  rock: RockSummary,
  demand: Demand,
): LatticeFluids {
  const { viscosityRatio } = study.fluids;
  const { tension, thickness } = calibrationOf(preset);
  const slowEnough = (demand.speed * tension) / rock.porosity / MOST_PORE_SPEED;
  const viscosity = study.lattice.viscosity ?? thinnerViscosity(preset, viscosityRatio, slowEnough);
  return {
    tension,
    interfaceWidth: thickness / INTERFACE_VOXELS_PER_WIDTH,
    mobility: preset.hasOneRate ? viscosity : mutualDiffusivity(preset.scheme.lattice, 1, 0, 1),
    ...flowingAt(study, viscosity),
    // The density is 1 in the middle.
    compression: {
      expected: (demand.pressureDrop * tension) / preset.scheme.lattice.soundSpeedSquared,
      most: 2 * (1 - preset.mixesAt),
    },
  };
}

function faultOf(preset: MixturePreset, study: TwoPhaseStudy): string | null {
  const { name, viscosity } = preset;
  const { lattice } = study;
  const fixed = fixedLatticeFault(study, ['tension']);
  if (fixed) return fixed;
  const contrast = contrastOf(study.fluids.viscosityRatio);
  const [least, most] = [rounded(viscosity.least), rounded(viscosity.most / contrast)];
  if (lattice.viscosity !== undefined && clamp(lattice.viscosity, least, most) !== lattice.viscosity)
    return `At this viscosity ratio the ${name} model is stable for lattice viscosities from ${least} to ${most}. Correct --lattice-viscosity, or leave it out.`;
  return null;
}

export function mixtureModel(preset: MixturePreset): TwoPhaseModel {
  const calibration = calibrationOf(preset);
  return {
    kernels: () => kernelsOfPreset(preset),
    method: `a pseudopotential lattice Boltzmann model of two components, with ${preset.method}`,
    carriesGrey: preset.carriesGrey,
    get range() {
      return { viscosityRatio: preset.mostViscosityRatio, leastAngleDeg: leastAngleIn(calibration) };
    },
    fault: (study) => faultOf(preset, study),
    chooseFluids: (...asked) => chooseFluids(preset, ...asked),
    tensionOf: ({ tension }) => tension,
    interfaceThickness: () => calibration.thickness,
    mostCurvature: () => MOST_CURVATURE / calibration.thickness,
    doubts: () => [],
    remedy: (study) => `Lower the ${driveOption(study)}, or give --model free-energy.`,
    withPair: (compute, vessel, fluids, use) =>
      withMixture(compute, { preset, calibration, vessel, fluids }, use),
  };
}

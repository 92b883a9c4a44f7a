/** A preset as a two-phase model. Its interface is fixed, and its tension and viscosity are chosen. */
import calibrations from '../../resources/calibrations/carried.json' with { type: 'json' };
import type { TwoPhaseStudy } from '../studies/schema.ts';
import { leastAngleIn } from '../two-phase/angle-table.ts';
import { fixedLatticeFault } from '../two-phase/compression.ts';
import { chooseFlow, flowRemedy } from '../two-phase/flow-choice.ts';
import type { FlowChoice } from '../two-phase/flow-choice.ts';
import { INTERFACE_VOXELS_PER_WIDTH } from '../two-phase/free-energy.ts';
import { anglesOf } from '../two-phase/model.ts';
import type { LatticeFluids, TwoPhaseModel } from '../two-phase/model.ts';
import { contrastOf } from '../two-phase/ratios.ts';
import { thickerFor } from './calibrate.ts';
import { kernelsOfCarried, withCarried } from './pair.ts';
import type { Calibration, CarriedPreset } from './presets.ts';

export const calibrationOf = ({ name }: CarriedPreset): Calibration =>
  (calibrations as unknown as Record<string, Calibration>)[name];

/** Pc / σ of a sphere with a radius of 3 voxels. However thin the interface is, the lattice shows none tighter. */
const MOST_CURVATURE = 2 / 3;

const PINNED =
  'This model’s interface is so thin that it catches on the lattice. Its contact angles can be 25° out, and slow menisci stick. The colour-gradient model has neither fault.';

/** How many times the usual ν/σ the study's contact angles need. */
export const thickerIn = (preset: CarriedPreset, study: TwoPhaseStudy): number =>
  Math.max(...anglesOf(study).map((angle) => thickerFor(preset, angle)));

export const latticeFluidsOf = (
  preset: CarriedPreset,
  study: TwoPhaseStudy,
  { fluids }: FlowChoice,
): LatticeFluids => ({
  ...fluids,
  interfaceWidth: calibrationOf(preset).thickness / INTERFACE_VOXELS_PER_WIDTH,
  mobility: preset.mobility,
  densityRatio: study.lattice.densityRatio,
});

export function carriedModel(preset: CarriedPreset): TwoPhaseModel {
  const calibration = calibrationOf(preset);
  return {
    kernels: () => kernelsOfCarried(preset),
    method: preset.method,
    keepsDrops: !preset.hasIndex,
    range: {
      viscosityRatio: preset.mostViscosityRatio,
      densityRatio: preset.mostDensityRatio,
      leastAngleDeg: leastAngleIn(calibration),
    },
    fault: (study) => fixedLatticeFault(study, []),
    chooseFluids(study, rock, demand) {
      // The denser fluid must keep a kinematic viscosity that is stable.
      const thicker = contrastOf(study.lattice.densityRatio ?? 1) * thickerIn(preset, study);
      return latticeFluidsOf(preset, study, chooseFlow(study, rock, demand, { thicker }));
    },
    tensionOf: ({ tension }) => tension,
    interfaceThickness: () => calibration.thickness,
    mostCurvature: () => MOST_CURVATURE,
    doubts: () => (preset.isPinned ? [PINNED] : []),
    remedy: flowRemedy,
    withPair: (compute, vessel, fluids, use) =>
      withCarried(compute, { preset, calibration, vessel, fluids }, use),
  };
}

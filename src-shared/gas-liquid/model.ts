/** A gas-liquid preset as a two-phase model. The lighter fluid's lattice density is 1. */
import { carriedModel, latticeFluidsOf, thickerIn } from '../carried/model.ts';
import { chooseFlow } from '../two-phase/flow-choice.ts';
import { mobilityFor } from '../two-phase/free-energy-choice.ts';
import type { TwoPhaseModel } from '../two-phase/model.ts';
import { contrastOf } from '../two-phase/ratios.ts';
import type { GasLiquidPreset } from './presets.ts';

/** Of the usual ν/σ, in the thinner fluid. */
const LEAST_THICKNESS = 0.2;

export function gasLiquidModel(preset: GasLiquidPreset): TwoPhaseModel {
  const base = carriedModel(preset);
  return {
    ...base,
    keepsDrops: preset.keepsDrops,
    range: { ...base.range, leastAngleDeg: preset.wets ? base.range.leastAngleDeg : 90 },
    chooseFluids(study, rock, demand) {
      const wedge = thickerIn(preset, study);
      const contrast = contrastOf(study.fluids.viscosityRatio);
      const thicker = preset.isBalanced ? Math.max(wedge / contrast, LEAST_THICKNESS) : wedge;
      const choice = chooseFlow(study, rock, demand, { thicker, leastViscosity: preset.leastViscosity });
      const fluids = latticeFluidsOf(preset, study, choice);
      // Diffusion should keep pace with capillary motion, which the thicker fluid sets.
      const viscosity = Math.max(fluids.waterViscosity, fluids.oilViscosity);
      return preset.keepsDrops ? fluids : { ...fluids, mobility: mobilityFor({ ...choice, viscosity }, 1) };
    },
    doubts: () => (preset.doubt ? [preset.doubt] : []),
  };
}

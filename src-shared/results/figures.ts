import { crossoverSaturation } from '../relperm/fits.ts';
import type { SweepFigures } from './curves.ts';
import type { SingleResult } from './result.ts';

/** Why a result is not what was asked for; null for one that ran to its end. */
export function failureOf(result: SingleResult): string | null {
  return 'stopReason' in result ? result.stopReason : null;
}

export function figuresOf(result: SingleResult): SweepFigures {
  const figures: { [Key in keyof SweepFigures]: number | null } = {
    permeabilityMd: Object.values(result.permeabilityMd).at(0),
  };
  if (result.kind === 'flood') {
    const { irreducibleWaterSaturation, residualOilSaturation } = result;
    const { finalWaterSaturation, finalPressureDropPa } = result.stages[result.stages.length - 1];
    Object.assign(figures, {
      irreducibleWaterSaturation,
      residualOilSaturation,
      finalWaterSaturation,
      finalPressureDropPa,
    });
  }
  if (result.kind === 'miscible') {
    figures.dispersionOverDiffusivity = result.dispersion?.overDiffusivity;
    figures.dispersivityUm = result.dispersion?.dispersivityUm;
  }
  if (result.kind === 'relperm')
    figures.crossoverSaturation = crossoverSaturation(
      result.points.filter(({ stage }) => stage === result.study.stages[0]),
    );
  if (result.kind === 'capillary-pressure')
    figures.finalWaterSaturation = result.points.at(-1)?.waterSaturation;
  return Object.fromEntries(Object.entries(figures).filter(([, value]) => typeof value === 'number'));
}

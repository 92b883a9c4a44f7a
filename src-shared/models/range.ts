/** Refuses fluids that a model cannot carry, and names one that can. */
import { InputError } from '../errors.ts';
import { rounded } from '../numbers.ts';
import type { TwoPhaseStudy } from '../studies/schema.ts';
import { requireCompression } from '../two-phase/compression.ts';
import { anglesOf } from '../two-phase/model.ts';
import type { LatticeFluids, TwoPhaseModel } from '../two-phase/model.ts';
import { contrastOf } from '../two-phase/ratios.ts';
import { findTwoPhaseModel, listModels } from './catalogue.ts';

function ratioOutside(noun: string, ratio: number, most: number): string | null {
  if (rounded(contrastOf(ratio), 9) <= most) return null;
  const span =
    most === 1 ? `a ${noun} ratio of 1 only` : `${noun} ratios from ${rounded(1 / most)} to ${most}`;
  return `is stable for ${span}, and this study has ${ratio}`;
}

function outOfRange({ range, hasTemperature }: TwoPhaseModel, study: TwoPhaseStudy): string | null {
  const { fluids, lattice } = study;
  const excess =
    ratioOutside('viscosity', fluids.viscosityRatio, range.viscosityRatio) ??
    ratioOutside('lattice density', lattice.densityRatio ?? 1, range.densityRatio ?? 1);
  if (excess) return excess;
  if (lattice.reducedTemperature !== undefined && !hasTemperature) return 'takes no reduced temperature';
  const least = range.leastAngleDeg;
  const stray = anglesOf(study).find((angle) => Math.abs(angle - 90) > 90 - least);
  const held =
    least === 90 ? 'a contact angle of 90° only' : `contact angles from ${least}° to ${180 - least}°`;
  return stray === undefined ? null : `holds ${held}, and this study has ${stray}°`;
}

export function requireRange(study: TwoPhaseStudy, fluids: LatticeFluids): void {
  const model = findTwoPhaseModel(study.model);
  const excess = outOfRange(model, study);
  if (excess) {
    const needsGrey = (study.image.microporous ?? []).length > 0;
    const able = listModels().find(({ name, floodsRock }) => {
      const other = floodsRock && findTwoPhaseModel(name);
      return other && !outOfRange(other, study) && (other.carriesGrey ?? !needsGrey);
    });
    const remedy = able
      ? `Give --model ${able.name}, which can do it.`
      : 'No model can do all that it asks, so change that value.';
    const isOfInertia = !outOfRange(model, { ...study, lattice: { ...study.lattice, densityRatio: 1 } });
    const other = isOfInertia
      ? ' For slow flow, --lattice-density-ratio 1 will do too: gravity keeps the real densities.'
      : '';
    throw new InputError(`The ${study.model} model ${excess}. ${remedy}${other}`);
  }
  const fault = model.fault?.(study);
  if (fault) throw new InputError(fault);
  requireCompression(study, fluids, true);
}

/** What a study can and cannot do with microporous labels. */
import { InputError } from '../errors.ts';
import { findTwoPhaseModel, listModels } from '../models/catalogue.ts';
import { rounded } from '../numbers.ts';
import { millidarcies } from '../units/scales.ts';
import type { MicroporousLabel } from '../volume/microporosity.ts';
import type { Sample } from '../volume/sample.ts';
import type { SingleStudy } from './schema.ts';

/** In voxel². The first is the inside of a slit one voxel wide, and the second of one 3.5 voxels wide. */
const PERMEABILITY = { doubtful: 1 / 12, most: 1 };

interface Declared {
  microporous?: MicroporousLabel[];
  voxelSizeUm: number;
}

function labelAbove(
  { microporous, voxelSizeUm }: Declared,
  limit: number,
): [text: string, md: number] | null {
  const limitMd = millidarcies(limit, voxelSizeUm);
  const found = microporous?.find(({ permeabilityMd }) => permeabilityMd > limitMd);
  if (!found) return null;
  const width = rounded(Math.sqrt((12 * found.permeabilityMd) / millidarcies(1, voxelSizeUm)), 2);
  return [
    `Label ${found.label} has ${found.permeabilityMd} mD, which takes pores at least ${width} voxels wide at ${voxelSizeUm} µm.`,
    rounded(0.99 * limitMd),
  ];
}

function carrierFault(study: SingleStudy): string | false {
  if (!('model' in study)) return false;
  const remedy = 'Leave out --microporous, so that the label counts as solid';
  if (study.kind === 'condensation' || study.kind === 'miscible')
    return `A ${study.kind} study knows open pores only, and a label is microporous. ${remedy}.`;
  if ('method' in study && study.method !== 'steady-state' && study.method !== 'porous-plate')
    return `The ${study.method} method knows open pores only, and a label is microporous. ${remedy}.`;
  const carrier = listModels().find(
    ({ name, floodsRock }) => floodsRock && findTwoPhaseModel(name).carriesGrey,
  );
  return (
    !findTwoPhaseModel(study.model).carriesGrey &&
    `The ${study.model} model cannot carry two fluids through a microporous label. Give --model ${carrier?.name}. Or leave out --microporous, so that the label counts as solid.`
  );
}

export function requireSubVoxel(sample: Declared): void {
  const large = labelAbove(sample, PERMEABILITY.most);
  if (!large) return;
  throw new InputError(
    `${large[0]} Those are not below the resolution. Lower it in --microporous to ${large[1]} mD or less, check the voxel size, or make the label pore.`,
  );
}

export function checkMicroporousStudy(study: SingleStudy, sample: Sample): void {
  requireSubVoxel(sample);
  const fault = sample.microporous && carrierFault(study);
  if (fault) throw new InputError(fault);
}

const TWO_FLUIDS_IN_GREY =
  'A microporous voxel holds a whole voxel of fluid, whatever its porosity, and has no capillary pressure of its own. ' +
  'So saturations and pore volumes count it as open pore, and oil enters it too easily.';

export function microporousWarnings(study: SingleStudy, sample: Sample): string[] {
  const large = labelAbove(sample, PERMEABILITY.doubtful);
  return [
    ...(large ? [`${large[0]} The scan should show such pores, so check the value and the voxel size.`] : []),
    ...(sample.microporous && 'fluids' in study ? [TWO_FLUIDS_IN_GREY] : []),
  ];
}

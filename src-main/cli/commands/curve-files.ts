import { parseStudy } from '../../../src-shared/studies/parse.ts';
import type { LaboratoryCurve, Study } from '../../../src-shared/studies/schema.ts';
import { readPressureCurves } from '../../exports/pressure-curves.ts';
import { readLaboratoryFile } from '../../studies/read-study.ts';

export interface CurveFiles {
  lab?: string[];
  capillaryPressure?: string;
}

/** Reads the files that the options name into the study, which then needs them no more. */
export async function withCurves(study: Study, { lab = [], capillaryPressure }: CurveFiles): Promise<Study> {
  if (!('laboratory' in study)) return study;
  const laboratory: LaboratoryCurve[] = [];
  const isChoice = capillaryPressure === 'morphological' || capillaryPressure === 'none';
  if (capillaryPressure !== undefined && !isChoice && 'fluids' in study)
    laboratory.push(...(await readPressureCurves(capillaryPressure, study.fluids)));
  for (const file of lab) laboratory.push(...(await readLaboratoryFile(file)));
  return parseStudy(
    { ...study, laboratory, ...(isChoice && { swofPressure: capillaryPressure }) },
    () => 'The curves of --lab',
  );
}

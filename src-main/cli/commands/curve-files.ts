import { InputError } from '../../../src-shared/errors.ts';
import { parseStudy } from '../../../src-shared/studies/parse.ts';
import type { LaboratoryCurve, Study } from '../../../src-shared/studies/schema.ts';
import { readLaboratoryFile } from '../../studies/read-study.ts';

export interface CurveFiles {
  lab?: string[];
  capillaryPressure?: string;
}

async function pressureCurve(source: string): Promise<LaboratoryCurve> {
  const curve = (await readLaboratoryFile(source)).find(({ quantity }) => quantity === 'capillaryPressurePa');
  if (curve) return curve;
  throw new InputError(
    `${source} holds no capillary pressure. Give a file with a column such as "Pc (kPa)".`,
  );
}

/** Reads the files that the options name into the study, which then needs them no more. */
export async function withCurves(study: Study, { lab = [], capillaryPressure }: CurveFiles): Promise<Study> {
  if (!('laboratory' in study)) return study;
  const laboratory: LaboratoryCurve[] = [];
  const isChoice = capillaryPressure === 'morphological' || capillaryPressure === 'none';
  if (capillaryPressure !== undefined && !isChoice) laboratory.push(await pressureCurve(capillaryPressure));
  for (const file of lab) laboratory.push(...(await readLaboratoryFile(file)));
  return parseStudy(
    { ...study, laboratory, ...(isChoice && { swofPressure: capillaryPressure }) },
    () => 'The curves of --lab',
  );
}

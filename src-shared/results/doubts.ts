/** Which of a flood's figures should not be taken at their word. */
import type { StageName } from '../studies/schema.ts';
import type { SweepFigures } from './curves.ts';
import type { StageResult, SweepPoint } from './result.ts';

export const LEFT_BY: Partial<Record<keyof SweepFigures, StageName>> = {
  residualOilSaturation: 'imbibition',
  irreducibleWaterSaturation: 'drainage',
};

/** Whether the figure is what a flood left, and more flooding would have lowered it. */
export function isUpperBound(result: SweepPoint['result'], key: keyof SweepFigures): boolean {
  if (result?.kind !== 'flood' || !LEFT_BY[key]) return false;
  return result.stages.findLast(({ name }) => name === LEFT_BY[key])?.endedBy !== 'steady';
}

export function endPointDoubt({ endPoint, breakthrough }: StageResult): string | null {
  if (!endPoint?.converged) return 'not converged';
  return breakthrough ? null : 'before breakthrough';
}

import { relativePressureText } from '../liquid-vapour/kelvin.ts';
import { usesRock } from '../liquid-vapour/steps.ts';
import { FROM_UM, quantity } from '../reports/display-units.ts';
import { exact, NO_VALUE, saturation, significant } from '../reports/format.ts';
import { STAGE_TITLES } from '../reports/names.ts';
import type { Curves } from '../results/curves.ts';
import type { CondensationStudy } from '../studies/schema.ts';
import type { PointTable } from './point-table.ts';

/** The isotherm, or the coexistence curve of a study that has none. */
export function condensationTable(
  study: CondensationStudy,
  { isotherm = [], coexistence = [] }: Curves,
): PointTable {
  const rest = (converged: boolean): { doubts: string[]; waterSaturation: null } => ({
    doubts: converged ? [] : ['Not converged'],
    waterSaturation: null,
  });
  if (usesRock(study)) {
    const rows = isotherm.map((point, part) => ({
      part,
      group: STAGE_TITLES[point.stage],
      cells: [
        relativePressureText(point.relativePressure),
        quantity(point.kelvinRadiusUm, FROM_UM),
        saturation(point.liquidSaturation),
      ],
      ...rest(point.converged),
    }));
    return { columns: ['p/p₀', 'Radius', 'Liquid'], rows };
  }
  const rows = coexistence.map(({ reducedTemperature, simulated, converged }, part) => ({
    part,
    group: '',
    cells: [
      exact(reducedTemperature),
      ...[simulated?.liquidDensity, simulated?.vapourDensity].map((one) =>
        one ? significant(one) : NO_VALUE,
      ),
    ],
    ...rest(converged),
  }));
  return { columns: ['T/Tc', 'Liquid ρ/ρc', 'Vapour ρ/ρc'], rows };
}

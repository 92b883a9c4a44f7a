import { departureOf } from '../../src-shared/liquid-vapour/coexistence.ts';
import { relativePressureText } from '../../src-shared/liquid-vapour/kelvin.ts';
import { EQUATION_TITLES } from '../../src-shared/liquid-vapour/presets.ts';
import { rounded } from '../../src-shared/numbers.ts';
import { STAGE_TITLES } from '../../src-shared/reports/names.ts';
import type { CoexistencePoint, CondensationResult } from '../../src-shared/results/condensation.ts';

const unless = (converged: boolean): string => (converged ? '' : ', NOT CONVERGED');

function coexistenceRow(point: CoexistencePoint): string[] {
  const { reducedTemperature, simulated, converged } = point;
  const density = (key: 'liquidDensity' | 'vapourDensity'): string =>
    `${rounded(simulated?.[key] ?? 0, 4)} (${Number((100 * (departureOf(point, key) ?? 0)).toFixed(2))}%)`;
  return [
    `T/Tc ${reducedTemperature}`,
    simulated
      ? `liquid ${density('liquidDensity')}, vapour ${density('vapourDensity')}${unless(converged)}`
      : 'FAILED',
  ];
}

export function condensationRows({ coexistence, points }: CondensationResult): string[][] {
  const curve = coexistence && [
    [
      'Coexistence',
      `${EQUATION_TITLES[coexistence.equationOfState]}: ρ/ρc, and its error against Maxwell's construction`,
    ],
    ...coexistence.points.map(coexistenceRow),
  ];
  return [
    ...(curve ?? []),
    ...points.map(({ stage, relativePressure, liquidSaturation, kelvinRadiusUm, converged }) => [
      `${STAGE_TITLES[stage]}, p/p0 ${relativePressureText(relativePressure)}`,
      `liquid saturation ${liquidSaturation.toFixed(3)}, Kelvin radius ${rounded(kelvinRadiusUm)} µm${unless(converged)}`,
    ]),
    ...(points.length > 0 ? [['Scope', 'resolved pores only, with no adsorbed films']] : []),
  ];
}

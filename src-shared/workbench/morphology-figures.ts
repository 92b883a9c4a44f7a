import { FROM_UM, quantity } from '../reports/display-units.ts';
import { significant, whole, withUnit } from '../reports/format.ts';
import { morphologyFigures } from '../reports/sections/morphology.ts';
import type { MorphologyResult } from '../results/morphology.ts';
import type { Figure } from './figures.ts';

export function poreSpaceFigures(result: MorphologyResult): Figure[] {
  const along = (title: string, values: MorphologyResult['tortuosity'], format = significant): Figure[] =>
    Object.entries(values).flatMap(([axis, value]): Figure[] =>
      value === null ? [] : [[`${title}, ${axis}`, format(value)]],
    );
  return [
    ...morphologyFigures(result).map(({ label, value, remark }): Figure =>
      typeof remark === 'string' ? [label, value] : [`${label} (${remark.flag.toLowerCase()})`, value],
    ),
    ...along('Tortuosity', result.tortuosity),
    ...along('Archie’s m', result.archieExponent),
    ...along('Throat radius', result.criticalThroatRadiusVoxels, (radius) =>
      withUnit(significant(radius, 2), 'voxels'),
    ),
    ['Total mean curvature', quantity(result.meanCurvatureIntegralUm, FROM_UM)],
    ['Euler number', whole(result.eulerNumber)],
    ['Clusters', whole(result.clusters.count)],
  ];
}

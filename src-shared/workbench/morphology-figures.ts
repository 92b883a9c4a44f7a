import { FROM_UM, quantity } from '../reports/display-units.ts';
import { whole } from '../reports/format.ts';
import { morphologyFigures, orNone } from '../reports/sections/morphology.ts';
import type { MorphologyResult, Passage } from '../results/morphology.ts';
import type { Figure } from './figures.ts';

export function poreSpaceFigures(result: MorphologyResult): Figure[] {
  const passages = Object.entries(result.passages).filter(([, { percolates }]) => percolates);
  const along = (title: string, read: (passage: Passage) => number | null, digits = 3): Figure[] =>
    passages.length === 0
      ? []
      : [
          [
            `${title}, ${passages.map(([axis]) => axis).join(' ')}`,
            passages.map(([, passage]) => orNone(read(passage), digits)).join(', '),
          ],
        ];
  return [
    ...morphologyFigures(result).map(({ label, value, remark }): Figure =>
      typeof remark === 'string' ? [label, value] : [`${label} (${remark.flag.toLowerCase()})`, value],
    ),
    ...along('Tortuosity', (one) => one.tortuosity),
    ...along('Archie’s m', (one) => one.archieExponent),
    ...along('Throat radius in voxels', (one) => one.criticalThroatRadiusVoxels, 2),
    ['Integral of mean curvature', quantity(result.meanCurvatureIntegralUm, FROM_UM)],
    ['Euler number', whole(result.eulerNumber)],
    ['Clusters', whole(result.clusters.count)],
  ];
}

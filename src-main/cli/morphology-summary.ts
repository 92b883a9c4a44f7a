import { rounded } from '../../src-shared/numbers.ts';
import type { MorphologyResult, Passage } from '../../src-shared/results/morphology.ts';
import { countText } from '../../src-shared/units/text.ts';

function passageText(passage: Passage): string {
  const { formationFactor, tortuosity, archieExponent, criticalThroatRadiusVoxels: throat } = passage;
  if (formationFactor === null || tortuosity === null) return 'does not percolate: no formation factor';
  return [
    `formation factor ${rounded(formationFactor, 4)}`,
    `tortuosity ${rounded(tortuosity)}`,
    archieExponent !== null && `Archie's m ${rounded(archieExponent)}`,
    throat !== null && `critical throat radius ${rounded(throat, 2)} voxels`,
    !passage.converged && 'NOT CONVERGED',
  ]
    .filter(Boolean)
    .join(', ');
}

export function morphologyRows(result: MorphologyResult): string[][] {
  const { poreSizes: sizes, clusters } = result;
  const diameters =
    sizes && `D10 ${rounded(sizes.d10Um)}, D50 ${rounded(sizes.d50Um)}, D90 ${rounded(sizes.d90Um)} µm`;
  return [
    ['Specific surface', `${rounded(result.specificSurfacePerUm, 4)} µm² of wall in each µm³ of the sample`],
    ['Mean curvature', `${rounded(result.meanCurvatureIntegralUm, 4)} µm, integrated over the walls`],
    ['Euler number', countText(result.eulerNumber)],
    ['Pore diameter', diameters ?? 'none'],
    [
      'Clusters',
      `${countText(clusters.count)}; the largest holds ${rounded(100 * clusters.largestShare, 4)}% of the open pores`,
    ],
    ...Object.entries(result.passages).map(([axis, passage]) => [`Along ${axis}`, passageText(passage)]),
  ];
}

import { curvesOf } from '../../results/contents.ts';
import type { MorphologyResult, Passage } from '../../results/morphology.ts';
import type { MorphologyStudy } from '../../studies/schema.ts';
import { caveat, convergedCell, facts, flag, note, plots, present, section, table } from '../blocks.ts';
import type { Cell, Fact, Figure, Optional, Section } from '../blocks.ts';
import { curveCharts } from '../charts/curve-charts.ts';
import { FROM_UM, FROM_UM2, FROM_UM3, quantity } from '../display-units.ts';
import { exact, NO_VALUE, percent, significant, whole, withUnit } from '../format.ts';

export const MORPHOLOGY_METHOD = [
  'Surface area and the integral of mean curvature come from Crofton’s formulae over 13 lattice directions. The ' +
    'sample’s faces are not walls. Clusters and the Euler number join pores through voxel faces. A voxel’s pore size ' +
    'is the diameter of the largest sphere that covers it, from an exact distance transform.',
  'The formation factor F comes from Laplace’s equation in the spanning pores, by finite volumes, with an electrode ' +
    'on each end face. Tortuosity is F φ, and Archie’s exponent is m in F = φ⁻ᵐ, both with the spanning porosity. The ' +
    'critical throat radius is that of the largest sphere that can pass from one end face to the other.',
];

const CONDUCTION_CAVEAT =
  'Only what the image resolves or declares conducts. Clay, surface conduction and unresolved pores lower a ' +
  'laboratory’s formation factor, and the staircase of the voxels raises this one.';

const orNone = (value: number | null, digits = 3): string =>
  value === null ? NO_VALUE : significant(value, digits);

const length = (um: number): string => quantity(um, FROM_UM);
const perMm = (perUm: number, power: 1 | 2 | 3): string =>
  withUnit(significant(perUm * 1000 ** power), `mm⁻${'¹²³'[power - 1]}`);

export function morphologySettings({ axes, conduction, image }: MorphologyStudy): Optional<Fact>[] {
  return [
    axes.length > 0 && ['Conduction tolerance', `${exact(100 * conduction.tolerance)}%`],
    axes.length > 0 &&
      Boolean(image.microporous?.length) && [
        'Archie’s m of micropores',
        exact(conduction.microporousExponent),
      ],
  ];
}

function statusOf({ percolates, converged }: Passage): Cell {
  return percolates ? convergedCell(converged) : flag('Does not percolate');
}

export function morphologyFigures({ specificSurfacePerUm, poreSizes, passages }: MorphologyResult): Figure[] {
  return present<Figure>([
    { label: 'Specific surface', value: perMm(specificSurfacePerUm, 1), remark: 'over the bulk volume' },
    poreSizes !== null && {
      label: 'Median pore diameter',
      value: length(poreSizes.d50Um),
      remark: 'by volume',
    },
    ...Object.entries(passages).map(([axis, passage]) => ({
      label: `Formation factor, ${axis}`,
      value: orNone(passage.formationFactor),
      remark: passage.percolates && passage.converged ? 'at the image’s resolution' : statusOf(passage),
    })),
  ]);
}

function passageSection({ passages, voxelSizeUm }: MorphologyResult): Optional<Section> {
  const rows = Object.entries(passages).map(([axis, passage]) => {
    const throat = passage.criticalThroatRadiusVoxels;
    return [
      axis,
      percent(passage.spanningPorosity),
      orNone(passage.formationFactor, 4),
      orNone(passage.tortuosity),
      orNone(passage.archieExponent),
      throat === null ? NO_VALUE : `${significant(throat, 2)} voxels (${length(throat * voxelSizeUm)})`,
      statusOf(passage),
    ];
  });
  const headings = ['Axis', 'Spanning porosity', 'Formation factor', 'Tortuosity', 'Archie’s m'];
  return (
    rows.length > 0 &&
    section(
      'Conduction and throats',
      table([...headings, 'Critical throat radius', 'Status'], rows),
      note('Tortuosity here is F φ. Some authors give its square root, which is a ratio of path lengths.'),
      caveat(CONDUCTION_CAVEAT),
    )
  );
}

function functionalsSection(result: MorphologyResult): Section {
  const rows = [
    ['Pore volume', quantity(result.openPoreVolumeUm3, FROM_UM3), percent(result.porosity)],
    ['Surface area', quantity(result.surfaceAreaUm2, FROM_UM2), perMm(result.specificSurfacePerUm, 1)],
    [
      'Integral of mean curvature',
      length(result.meanCurvatureIntegralUm),
      perMm(result.meanCurvatureDensityPerUm2, 2),
    ],
    ['Euler number', whole(result.eulerNumber), perMm(result.eulerDensityPerUm3, 3)],
  ];
  return section(
    'Minkowski functionals',
    table(['Functional', 'In the sample', 'Over the bulk volume'], rows),
    note(
      'Curvature is positive where the pore is convex. The Euler number is clusters, less loops, plus enclosed grains.',
    ),
  );
}

export function morphologySections(result: MorphologyResult): Section[] {
  const { poreSizes: sizes, clusters } = result;
  const sizeFacts: Fact[] = sizes
    ? [
        ['Pore D10, D50, D90', [sizes.d10Um, sizes.d50Um, sizes.d90Um].map(length).join(', ')],
        ['Mean pore diameter', length(sizes.meanDiameterUm)],
        ['Largest pore diameter', length(sizes.largestDiameterUm)],
      ]
    : [];
  return present([
    passageSection(result),
    functionalsSection(result),
    section(
      'Pore sizes, clusters and profiles',
      facts([
        ...sizeFacts,
        ['Clusters', whole(clusters.count)],
        ['Largest cluster', `${percent(clusters.largestShare)} of the pore volume`],
        ['Porosity that touches no face', percent(clusters.isolatedPorosity)],
      ]),
      plots(curveCharts(result.study, curvesOf(result))),
    ),
  ]);
}

import { imageSliceOf } from '../preparation/settle.ts';
import type { MorphologyResult } from '../results/morphology.ts';
import { AXES } from '../volume/volume.ts';
import { type Column, type Table, tabulate } from './table.ts';

function summaryTable(result: MorphologyResult): Table {
  const { poreSizes: sizes, clusters } = result;
  return tabulate(
    'morphology',
    'Morphology',
    [result],
    [
      ['porosity', 'Porosity (fraction)', () => result.porosity],
      ['total_porosity', 'Total porosity (fraction)', () => result.totalPorosity ?? result.porosity],
      ['pore_volume_um3', 'Pore volume (µm³)', () => result.openPoreVolumeUm3],
      ['surface_area_um2', 'Surface area (µm²)', () => result.surfaceAreaUm2],
      ['mean_curvature_integral_um', 'Integral of mean curvature (µm)', () => result.meanCurvatureIntegralUm],
      ['euler_number', 'Euler number', () => result.eulerNumber],
      ['specific_surface_per_um', 'Specific surface (1/µm)', () => result.specificSurfacePerUm],
      [
        'mean_curvature_density_per_um2',
        'Curvature density (1/µm²)',
        () => result.meanCurvatureDensityPerUm2,
      ],
      ['euler_density_per_um3', 'Euler density (1/µm³)', () => result.eulerDensityPerUm3],
      ['d10_um', 'Pore diameter D10 (µm)', () => sizes?.d10Um],
      ['d50_um', 'Pore diameter D50 (µm)', () => sizes?.d50Um],
      ['d90_um', 'Pore diameter D90 (µm)', () => sizes?.d90Um],
      ['mean_diameter_um', 'Mean pore diameter (µm)', () => sizes?.meanDiameterUm],
      ['largest_diameter_um', 'Largest pore diameter (µm)', () => sizes?.largestDiameterUm],
      ['clusters', 'Clusters', () => clusters.count],
      ['largest_cluster_share', 'Largest cluster (fraction of the pores)', () => clusters.largestShare],
      ['isolated_porosity', 'Isolated porosity (fraction)', () => clusters.isolatedPorosity],
    ],
  );
}

function passageTable({ passages, voxelSizeUm }: MorphologyResult): Table {
  const rows = Object.entries(passages).map(([axis, passage]) => ({ axis, ...passage }));
  return tabulate('formation-factor', 'Formation factor', rows, [
    ['axis', 'Axis', (row) => row.axis],
    ['formation_factor', 'Formation factor', (row) => row.formationFactor],
    ['tortuosity', 'Tortuosity (F φ)', (row) => row.tortuosity],
    ['archie_exponent', 'Archie’s exponent', (row) => row.archieExponent],
    ['spanning_porosity', 'Spanning porosity (fraction)', (row) => row.spanningPorosity],
    [
      'critical_throat_radius_voxels',
      'Critical throat radius (voxels)',
      (row) => row.criticalThroatRadiusVoxels,
    ],
    [
      'critical_throat_radius_um',
      'Critical throat radius (µm)',
      ({ criticalThroatRadiusVoxels: radius }) => radius && radius * voxelSizeUm,
    ],
    ['percolates', 'Percolates', (row) => row.percolates],
    ['converged', 'Converged', (row) => row.converged],
    ['error_bound', 'Error bound (fraction)', (row) => row.errorBound],
    ['iterations', 'Iterations', (row) => row.iterations],
  ]);
}

function profileTable({
  porosityProfiles,
  voxelSizeUm,
  study,
  microporous,
  preparation,
}: MorphologyResult): Table {
  const rows = AXES.flatMap((axis) => {
    const { porosity, totalPorosity } = porosityProfiles[axis];
    return porosity.map((open, plane) => ({ axis, plane, open, total: totalPorosity?.[plane] }));
  });
  const total: Column<(typeof rows)[number]> = [
    'total_porosity',
    'Total porosity (fraction)',
    (row) => row.total,
  ];
  return tabulate('porosity-profiles', 'Porosity profiles', rows, [
    ['axis', 'Axis', (row) => row.axis],
    [
      'slice',
      'Slice of the uncropped image',
      ({ axis, plane }) => imageSliceOf({ study, preparation }, axis, plane),
    ],
    ['distance_um', 'Distance from the low face (µm)', ({ plane }) => (plane + 0.5) * voxelSizeUm],
    ['porosity', 'Porosity (fraction)', (row) => row.open],
    ...(microporous ? [total] : []),
  ]);
}

export function morphologyTables(result: MorphologyResult): Table[] {
  return [
    summaryTable(result),
    passageTable(result),
    tabulate('pore-sizes', 'Pore sizes', result.poreSizes?.bins ?? [], [
      ['diameter_um', 'Diameter at the middle of the bin (µm)', (bin) => bin.diameterUm],
      ['share', 'Share of the pore volume (fraction)', (bin) => bin.share],
      ['cumulative_share', 'Share up to the end of the bin (fraction)', (bin) => bin.cumulativeShare],
    ]),
    tabulate('clusters', 'Clusters', result.clusters.bins, [
      ['least_voxels', 'From (voxels), up to twice that', (bin) => bin.leastVoxels],
      ['least_volume_um3', 'From (µm³)', (bin) => bin.leastVolumeUm3],
      ['count', 'Clusters', (bin) => bin.count],
      ['share', 'Share of the pore volume (fraction)', (bin) => bin.share],
    ]),
    profileTable(result),
  ].filter(({ rows }) => rows.length > 0);
}

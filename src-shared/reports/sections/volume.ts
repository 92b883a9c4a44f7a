import { mean } from '../../numbers.ts';
import type { RepresentativeVolumeResult } from '../../results/result.ts';
import { caveat, convergedCell, note, plots, section, type Section, table } from '../blocks.ts';
import { curveCharts } from '../charts/curve-charts.ts';
import { FROM_UM, quantity } from '../display-units.ts';
import { percent, significant } from '../format.ts';
import { RESOLUTION_CAVEAT } from './permeability.ts';

const HEADINGS = [
  'Edge (voxels)',
  'Edge',
  'Crops',
  'Porosity, mean (range)',
  'Permeability in mD, mean (range)',
  'Status',
];

const SIZE_CAVEAT =
  'The representative size is the least from which on every crop is within 10% of the whole sample. Crops near ' +
  'the sample’s own size overlap, and so agree more than separate ones would.';

function summary(values: number[], format: (value: number) => string): string {
  const range =
    values.length > 1 ? ` (${format(Math.min(...values))} to ${format(Math.max(...values))})` : '';
  return format(mean(values)) + range;
}

export function volumeSection({
  study,
  points,
  voxelSizeUm,
  axes,
  microporous,
}: RepresentativeVolumeResult): Section {
  const sizes = [...new Set(points.map(({ sizeVoxels }) => sizeVoxels))].sort((a, b) => a - b);
  const rows = sizes.map((size) => {
    const crops = points.filter(({ sizeVoxels }) => sizeVoxels === size);
    return [
      String(size),
      quantity(size * voxelSizeUm, FROM_UM),
      String(crops.length),
      summary(
        crops.map((crop) => crop.totalPorosity ?? crop.porosity),
        percent,
      ),
      summary(
        crops.map((crop) => crop.permeabilityMd),
        significant,
      ),
      convergedCell(crops.every(({ converged }) => converged)),
    ];
  });
  return section(
    `Representative volume, with flow along ${study.axis}`,
    plots(curveCharts(study, { volumes: points })),
    table(HEADINGS, rows),
    microporous !== undefined && note('Porosity here is the total, with the micropores.'),
    caveat(SIZE_CAVEAT),
    Object.keys(axes).length === 0 && caveat(RESOLUTION_CAVEAT),
  );
}

import type { Curves, VolumePoint } from '../../results/curves.ts';
import { mean } from '../../numbers.ts';
import { COLOURS } from '../theme.ts';
import type { Overlay } from './flood-charts.ts';
import { curve } from './line-chart.ts';
import { measuredChart, titled, type TitledChart, type Trace } from './measured.ts';
import type { Point } from './thin.ts';

const QUANTITIES = [
  { title: 'Porosity', name: 'Porosity', key: 'porosity' },
  { title: 'Permeability', name: 'Permeability (mD)', key: 'permeabilityMd' },
] as const;

export function volumeCharts(points: VolumePoint[], overlays: Overlay<Curves>[]): TitledChart[] {
  const runs = [{ name: 'Each crop', colour: COLOURS.water, run: { volumes: points } }, ...overlays];
  const sizes = [...new Set(points.map(({ sizeVoxels }) => sizeVoxels))].sort((a, b) => a - b);
  return QUANTITIES.flatMap(({ title, name, key }) => {
    const traces = runs.map(({ run, ...look }): Trace => ({
      ...look,
      line: 'none',
      points: (run.volumes ?? []).map((point) => ({
        at: [point.sizeVoxels, point[key]],
        converged: key === 'porosity' || point.converged,
      })),
    }));
    const means = sizes.map((size): Point => [
      size,
      mean(points.filter((p) => p.sizeVoxels === size).map((p) => p[key])),
    ]);
    const guides = means.length > 1 ? [curve('Mean', means, COLOURS.ink)] : [];
    return titled(
      `${title} against size`,
      'A size is representative once its crops agree with each other and with the whole sample.',
      measuredChart({ name: 'Edge of the crop (voxels)', min: 0 }, { name, min: 0 }, traces, guides),
    );
  });
}

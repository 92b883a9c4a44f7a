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

/** A small crop can be this many times the whole, and would flatten a linear axis. */
const WIDE = 8;

const valueOf = (point: VolumePoint, key: (typeof QUANTITIES)[number]['key']): number =>
  key === 'porosity' ? (point.totalPorosity ?? point.porosity) : point[key];

export function volumeCharts(points: VolumePoint[], overlays: Overlay<Curves>[]): TitledChart[] {
  const runs = [{ name: 'Each crop', colour: COLOURS.water, run: { volumes: points } }, ...overlays];
  const sizes = [...new Set(points.map(({ sizeVoxels }) => sizeVoxels))].sort((a, b) => a - b);
  return QUANTITIES.flatMap(({ title, name, key }) => {
    const traces = runs.map(({ run, ...look }): Trace => ({
      ...look,
      line: 'none',
      points: (run.volumes ?? []).map((point) => ({
        at: [point.sizeVoxels, valueOf(point, key)],
        converged: key === 'porosity' || point.converged,
      })),
    }));
    const means = sizes.map((size): Point => [
      size,
      mean(points.filter((p) => p.sizeVoxels === size).map((p) => valueOf(p, key))),
    ]);
    const whole = means.at(-1)?.[1] ?? 0;
    const isLog = whole > 0 && points.some((point) => valueOf(point, key) > WIDE * whole);
    const guide = means.filter(([, value]) => !isLog || value > 0);
    return titled(
      `${title} against size`,
      isLog
        ? 'Crops that do not conduct count in the mean, but cannot be shown on this axis.'
        : 'A size is representative once its crops agree with each other and with the whole sample.',
      measuredChart(
        { name: 'Edge of the crop (voxels)', min: 0 },
        isLog ? { name, type: 'log' } : { name, min: 0 },
        traces,
        guide.length > 1 ? [curve('Mean', guide, COLOURS.ink)] : [],
      ),
    );
  });
}

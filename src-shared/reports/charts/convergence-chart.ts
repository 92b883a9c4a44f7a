import type { AxisPermeability } from '../../results/result.ts';
import { AXES, type Axis } from '../../volume/volume.ts';
import { COLOURS } from '../theme.ts';
import type { Overlay } from './flood-charts.ts';
import { type ChartOption, curve, lineChart, POINTS_PER_CURVE } from './line-chart.ts';
import { type Point, thin } from './thin.ts';

const LINE_TYPES = { x: 'dashed', y: 'dotted', z: 'solid' } as const;

type Axes = Partial<Record<Axis, Pick<AxisPermeability, 'convergence'>>>;

function axisCurves(axes: Axes, overlay?: Overlay<Axes>): ReturnType<typeof curve>[] {
  return AXES.flatMap((axis) => {
    const points = (axes[axis]?.convergence ?? []).map((row): Point => [row.step, row.permeabilityMd]);
    if (points.length === 0) return [];
    const name = overlay ? `${overlay.name}, ${axis}` : `Along ${axis}`;
    return curve(name, thin(points, POINTS_PER_CURVE), overlay?.colour ?? COLOURS[axis], LINE_TYPES[axis]);
  });
}

/** Null when no axis was solved. */
export function convergenceChart(axes: Axes, overlays: Overlay<Axes>[] = []): ChartOption | null {
  const series = [...axisCurves(axes), ...overlays.flatMap((overlay) => axisCurves(overlay.run, overlay))];
  return series.length === 0 ? null : lineChart({ name: 'Step' }, { name: 'Permeability (mD)' }, series);
}

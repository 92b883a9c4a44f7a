import type { StudyResult } from '../../results/result.ts';
import { AXES } from '../../volume/volume.ts';
import { COLOURS } from '../theme.ts';
import { type ChartOption, curve, lineChart, POINTS_PER_CURVE } from './line-chart.ts';
import { type Point, thin } from './thin.ts';

const LINE_TYPES = { x: 'dashed', y: 'dotted', z: 'solid' } as const;

/** Null when no axis was solved. */
export function convergenceChart(axes: StudyResult['axes']): ChartOption | null {
  const series = AXES.flatMap((axis) => {
    const points = (axes[axis]?.convergence ?? []).map((row): Point => [row.step, row.permeabilityMd]);
    if (points.length === 0) return [];
    return curve(`Along ${axis}`, thin(points, POINTS_PER_CURVE), COLOURS[axis], LINE_TYPES[axis]);
  });
  return series.length === 0 ? null : lineChart({ name: 'Step' }, { name: 'Permeability (mD)' }, series);
}

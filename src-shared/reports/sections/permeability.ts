import type { AxisPermeability, StudyResult } from '../../results/result.ts';
import { convergenceChart } from '../charts/convergence-chart.ts';
import { renderSvg } from '../charts/render-svg.ts';
import { NO_VALUE, percent, significant, whole } from '../format.ts';
import type { Content, Html } from '../html.ts';
import { flowAxes } from '../names.ts';
import { caveat, flag, plot, section, table } from './blocks.ts';

const HEADINGS = [
  'Axis',
  'Permeability (mD)',
  'Spanning porosity',
  'Steps',
  'Estimated distance to limit',
  'Status',
];

const RESOLUTION_CAVEAT =
  'Permeability computed on a voxel image carries a resolution error. On a sandstone whose throats are a few ' +
  'voxels wide, the value is about 20% too high. The estimated distance to the limit says only how far the solver was ' +
  'from its steady state, and does not include this error.';

export function permeabilitySection({ study, axes }: StudyResult): Html {
  const rows = flowAxes(study).map((axis) => [axis, ...cells(axes[axis])]);
  const chart = convergenceChart(axes);
  return section(
    'Absolute permeability',
    table(HEADINGS, rows),
    caveat(RESOLUTION_CAVEAT),
    chart && plot('Convergence', renderSvg(chart, 940, 270), 'A converged curve ends flat.'),
  );
}

function cells(solve: AxisPermeability | undefined): Content[] {
  if (!solve) return [NO_VALUE, NO_VALUE, NO_VALUE, NO_VALUE, flag('Not computed')];
  const measured = [significant(solve.permeabilityMd), percent(solve.spanningPorosity), whole(solve.steps)];
  if (!solve.percolates) return [...measured, NO_VALUE, flag('Does not percolate')];
  return [...measured, distance(solve.estimatedError), solve.converged ? 'Converged' : flag('Not converged')];
}

function distance(estimate: number | null): string {
  if (estimate === null) return 'unknown';
  // Single-precision arithmetic supports no finer claim.
  return estimate < 1e-5 ? 'under 0.001%' : percent(estimate, 2);
}

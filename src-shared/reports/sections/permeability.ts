import type {
  AxisPermeability,
  PermeabilityResult,
  PermeabilityTensor,
  StudyResult,
} from '../../results/result.ts';
import type { Sides } from '../../studies/schema.ts';
import { AXES } from '../../volume/volume.ts';
import { caveat, convergedCell, flag, note, plots, present, section, table } from '../blocks.ts';
import type { Block, Cell, Optional, Section } from '../blocks.ts';
import { convergenceChart } from '../charts/convergence-chart.ts';
import { titled } from '../charts/measured.ts';
import { NO_VALUE, percent, saturation, significant, whole } from '../format.ts';
import { flowAxes, needsPermeability, SEALED_TENSOR_NOTE } from '../names.ts';

const HEADINGS = [
  'Axis',
  'Permeability (mD)',
  'Spanning porosity',
  'Steps',
  'Estimated distance to limit',
  'Status',
];

export const RESOLUTION_CAVEAT =
  'Permeability computed on a voxel image carries a resolution error. On a sandstone whose throats are a few ' +
  'voxels wide, the value is about 20% too high. To estimate it for this sample, run a permeability study with --refine 2.';

const DISTANCE_NOTE =
  'The estimated distance to the limit says only how far the solver was from its steady state, and does not include this error.';

export function permeabilitySection(result: StudyResult): Optional<Section> {
  const { study, axes } = result;
  if (Object.keys(axes).length === 0 && !needsPermeability(study)) return false;
  const rows = flowAxes(study).map((axis) => [axis, ...cells(axes[axis])]);
  const own = result.kind === 'permeability' && result;
  const refined = own ? refinement(own) : [];
  return section(
    'Absolute permeability',
    table(HEADINGS, rows),
    ...(refined.length > 0 ? refined : [caveat(`${RESOLUTION_CAVEAT} ${DISTANCE_NOTE}`)]),
    ...(own && own.tensor ? tensorBlocks(own.tensor, own.study.sides) : []),
    plots(titled('Convergence', 'A converged curve ends flat.', convergenceChart(axes))),
  );
}

function cells(solve: AxisPermeability | undefined): Cell[] {
  if (!solve) return [NO_VALUE, NO_VALUE, NO_VALUE, NO_VALUE, flag('Not computed')];
  const measured = [significant(solve.permeabilityMd), percent(solve.spanningPorosity), whole(solve.steps)];
  if (!solve.percolates) return [...measured, NO_VALUE, flag('Does not percolate')];
  return [...measured, distance(solve.estimatedError), convergedCell(solve.converged)];
}

function distance(estimate: number | null): string {
  if (estimate === null) return 'unknown';
  // Single-precision arithmetic supports no finer claim.
  return estimate < 1e-5 ? 'under 0.001%' : percent(estimate, 2);
}

function refinement({ study, refined = {} }: PermeabilityResult): Block[] {
  const solves = AXES.flatMap((axis) => (refined[axis] ? [{ axis, ...refined[axis] }] : []));
  if (solves.length === 0) return [];
  const rows = solves.map(({ axis, permeabilityMd, resolutionError, converged }) => [
    axis,
    significant(permeabilityMd),
    percent(resolutionError, 2),
    convergedCell(converged),
  ]);
  const errors = solves.map(
    ({ axis, resolutionError: error }) =>
      `${percent(Math.abs(error), 2)} ${error < 0 ? 'lower' : 'higher'} along ${axis}`,
  );
  return present([
    caveat(
      `At the image’s resolution, permeability is ${errors.join(', ')} than with each voxel split ${study.refine} ` +
        'times along each edge. More refinement would change it further, so the whole resolution error is larger. ' +
        `Refining adds no detail that the scan missed. ${DISTANCE_NOTE}`,
    ),
    table(['Axis', 'Refined permeability (mD)', 'Resolution error', 'Status'], rows, 'Resolution error'),
  ]);
}

function tensorBlocks(
  { componentsMd, principal, asymmetry }: PermeabilityTensor,
  sides: Sides,
): Optional<Block>[] {
  const rows = AXES.map((axis, i) => [
    axis,
    ...componentsMd[i].map((value) => significant(value)),
    significant(principal[i].permeabilityMd),
    `(${principal[i].direction.map(saturation).join(', ')})`,
  ]);
  return [
    table(
      ['k (mD)', ...AXES, 'Principal value (mD)', 'Its direction (x, y, z)'],
      rows,
      'Permeability tensor',
    ),
    note(
      'Principal values are listed largest first. Opposite components were averaged; they differed by at most ' +
        `${percent(asymmetry, 2)} of the largest principal value.`,
    ),
    sides === 'sealed' && note(SEALED_TENSOR_NOTE),
  ];
}

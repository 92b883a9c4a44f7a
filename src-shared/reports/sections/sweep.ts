import { curvesOf } from '../../results/contents.ts';
import type { SweepFigures } from '../../results/curves.ts';
import { isUpperBound, LEFT_BY } from '../../results/doubts.ts';
import type { DesaturationResult, SweepPoint, SweepResult } from '../../results/result.ts';
import { asSweep, leadingStudy } from '../../studies/sweep-points.ts';
import {
  caveat,
  type Cell,
  convergedCell,
  flag,
  note,
  plots,
  section,
  type Section,
  spreadOut,
  table,
} from '../blocks.ts';
import { curveCharts, type TitledChart } from '../charts/curve-charts.ts';
import { NO_VALUE, saturation, significant } from '../format.ts';
import { shortened } from '../names.ts';
import { FIGURE_KEYS, FIGURES, figureHeading, parameterTitle, valueText } from '../sweep-names.ts';
import { SERIES_COLOURS } from '../theme.ts';
import { RESOLUTION_CAVEAT } from './permeability.ts';

const BOUND_CAVEAT =
  'A value marked ≤ is an upper bound: its flood ended before the saturation was steady. Most models ' +
  'slowly dissolve small oil drops, which lowers residual oil most in the longest floods.';

function figureCell({ figures, result }: SweepPoint, key: keyof SweepFigures): Cell {
  const value = figures[key];
  if (value === undefined) return NO_VALUE;
  if (FIGURES[key].unit) return significant(value);
  return `${isUpperBound(result, key) ? '≤ ' : ''}${saturation(value)}`;
}

export function statusCell({ failure, converged, result }: SweepPoint): Cell {
  if (failure !== null) return flag('Failed');
  return converged && result?.kind === 'flood' ? 'Complete' : convergedCell(converged);
}

/** The first chart of each point's own study, laid over one another. */
function comparison({ study, points }: SweepResult | DesaturationResult, title: string): TitledChart[] {
  const solved = points.flatMap(({ value, result }) => (result ? [{ value, result }] : []));
  const overlays = spreadOut(solved, SERIES_COLOURS.length).map(({ value, result }, index) => ({
    name: shortened(valueText(value)),
    colour: SERIES_COLOURS[index],
    run: curvesOf(result),
  }));
  return curveCharts(leadingStudy(study), {}, overlays)
    .slice(0, 1)
    .map((chart) => ({
      ...chart,
      title: `${chart.title} of each point`,
      caption: `Coloured by ${title.toLowerCase()}.`,
    }));
}

export function sweepSection(result: SweepResult | DesaturationResult): Section {
  const title = parameterTitle(asSweep(result.study).parameter);
  const points: SweepPoint[] = result.points;
  const keys = FIGURE_KEYS.filter((key) => points.some(({ figures }) => figures[key] !== undefined));
  const rows = points.map((point) => [
    valueText(point.value),
    ...keys.map((key) => figureCell(point, key)),
    statusCell(point),
  ]);
  return section(
    result.kind === 'desaturation' ? 'Capillary desaturation' : `Sweep: ${title}`,
    plots([...comparison(result, title), ...curveCharts(result.study, curvesOf(result))]),
    table([title, ...keys.map(figureHeading), 'Status'], rows, 'Points'),
    keys.some((key) => key in LEFT_BY) && caveat(BOUND_CAVEAT),
    keys.includes('permeabilityMd') && Object.keys(result.axes).length === 0 && caveat(RESOLUTION_CAVEAT),
    ...points.map(({ value, failure }) => failure !== null && note(`At ${valueText(value)}: ${failure}`)),
  );
}

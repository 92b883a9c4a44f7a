import type { Curves, SweepFigures, SweepSummary } from '../../results/curves.ts';
import type { Study } from '../../studies/schema.ts';
import { shortened } from '../names.ts';
import { FIGURE_KEYS, figureHeading, FIGURES, parameterTitle } from '../sweep-names.ts';
import { COLOURS } from '../theme.ts';
import type { Overlay } from './flood-charts.ts';
import type { AxisSpec } from './line-chart.ts';
import { laboratoryCurves, laboratoryTraces, measuredChart, titled } from './measured.ts';
import type { TitledChart, Trace } from './measured.ts';

/** Values that span more than this ratio get a logarithmic axis. */
const WIDE = 25;

function traces(
  points: SweepSummary[],
  overlays: Overlay<Curves>[],
  key: keyof SweepFigures,
  { categories }: AxisSpec,
): Trace[] {
  const own = { name: 'Computed', colour: key === 'residualOilSaturation' ? COLOURS.oil : COLOURS.water };
  return [{ ...own, run: { sweep: points } }, ...overlays].map(({ name, colour, run }) => ({
    name,
    colour,
    line: categories ? 'none' : 'solid',
    points: (run.sweep ?? [])
      .flatMap(({ value, figures, converged }): Trace['points'] => {
        const x = categories ? categories.indexOf(String(value)) : Number(value);
        return figures[key] === undefined || Number.isNaN(x) ? [] : [{ at: [x, figures[key]], converged }];
      })
      .sort((a, b) => a.at[0] - b.at[0]),
  }));
}

export function desaturationCharts(
  study: Study,
  points: SweepSummary[],
  overlays: Overlay<Curves>[],
): TitledChart[] {
  const x = { name: 'Capillary number', type: 'log' } as const;
  return titled(
    'Capillary desaturation',
    'The oil that each flood left.',
    measuredChart(x, { name: 'Residual oil saturation', min: 0 }, [
      ...traces(points, overlays, 'residualOilSaturation', x),
      ...laboratoryTraces(laboratoryCurves(study, 'residualOilSaturation')),
    ]),
  );
}

export function sweepCharts(
  parameter: string,
  points: SweepSummary[],
  overlays: Overlay<Curves>[],
): TitledChart[] {
  const values = [points, ...overlays.map(({ run }) => run.sweep ?? [])].flat().map(({ value }) => value);
  const numbers = values.filter((value) => typeof value === 'number');
  const least = Math.min(...numbers);
  const x: AxisSpec = { name: parameterTitle(parameter), scale: true };
  if (numbers.length < values.length) x.categories = [...new Set(values.map(String))];
  else if (least > 0 && Math.max(...numbers) > WIDE * least) x.type = 'log';
  const shown = { ...x, categories: x.categories?.map((value) => shortened(value, 20)) };
  return FIGURE_KEYS.flatMap((key) => {
    const { title } = FIGURES[key];
    const y = { name: figureHeading(key) };
    return titled(
      title,
      'Each point is a study of its own.',
      measuredChart(shown, y, traces(points, overlays, key, x)),
    );
  });
}

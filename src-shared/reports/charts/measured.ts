/** Curves of a few points, each of which was measured and may be in doubt. */
import type { LineSeriesOption } from 'echarts/charts';
import type { LaboratoryCurve, Study } from '../../studies/schema.ts';
import { shortened } from '../names.ts';
import { COLOURS, seriesColour } from '../theme.ts';
import { type AxisSpec, type ChartOption, curve, lineChart, markers, type Shape } from './line-chart.ts';
import { type Point, thin } from './thin.ts';

export interface TitledChart {
  title: string;
  caption: string;
  option: ChartOption;
}

export interface Measurement {
  at: Point;
  error?: number;
  converged: boolean;
  belowResolution?: boolean;
}

export interface Trace {
  name: string;
  colour: string;
  points: Measurement[];
  shape?: Shape;
  line?: 'solid' | 'dashed' | 'dotted' | 'none';
  /** Where the line starts, when that is another trace's point. */
  from?: Point;
}

const CROSS = 'path://M0 2L2 0L5 3L8 0L10 2L7 5L10 8L8 10L5 7L2 10L0 8L3 5Z';
const LABORATORY_SHAPES: Shape[] = ['diamond', 'rect'];
/** Beyond this, markers would hide their own line. */
const CROWDED = 40;

export function laboratoryCurves(study: Study, quantity: LaboratoryCurve['quantity']): LaboratoryCurve[] {
  return 'laboratory' in study ? study.laboratory.filter((one) => one.quantity === quantity) : [];
}

export function laboratoryTraces(
  curves: LaboratoryCurve[],
  { suffix = '', size = 1, firstColour = 0 } = {},
): Trace[] {
  return curves.map(({ name, points }, index) => ({
    name: `Lab: ${shortened(name)}${suffix}`,
    colour: seriesColour(2 * index + firstColour),
    shape: LABORATORY_SHAPES[firstColour % 2],
    line: 'dotted',
    points: points.map(([x, y]) => ({ at: [x, y / size], converged: true })),
  }));
}

/** Whole decades, and at most `most` of them. */
function logRange(values: number[], most: number): Pick<AxisSpec, 'min' | 'max'> {
  const powers = values.map(Math.log10);
  const high = Math.ceil(Math.max(...powers) - 1e-9);
  const low = Math.max(high - most, Math.min(high - 1, Math.floor(Math.min(...powers) + 1e-9)));
  return { min: Number(`1e${low}`), max: Number(`1e${high}`) };
}

function traceSeries({
  name,
  colour,
  points,
  shape = 'circle',
  line = 'solid',
  from,
}: Trace): LineSeriesOption {
  const symbolSize = points.length > CROWDED ? 4 : shape === 'circle' || shape === 'rect' ? 7 : 9;
  const hollow = `empty${shape[0].toUpperCase()}${shape.slice(1)}`;
  const data = points.map(({ at, converged, belowResolution }) => {
    if (converged && !belowResolution) return at;
    return { value: at, symbol: converged ? CROSS : hollow, symbolSize: symbolSize + 2 };
  });
  return {
    ...markers(name, [], colour, shape),
    data: from ? [{ value: from, symbol: 'none' }, ...data] : data,
    symbolSize,
    lineStyle: line === 'none' ? { width: 0 } : { width: 1.5, type: line },
  };
}

function errorBars({ name, colour, points }: Trace, floor: number): LineSeriesOption[] {
  const data = points.flatMap(({ at: [x, y], error = 0 }) =>
    error > 0
      ? [
          [x, Math.max(floor, y - error)],
          [x, y + error],
          [x, null],
        ]
      : [],
  );
  const look = { symbolSize: [7, 1.2], lineStyle: { width: 1.2 }, z: 3 };
  return data.length > 0 ? [{ ...markers(name, [], colour, 'rect'), ...look, data }] : [];
}

/** A logarithmic axis leaves out the points that it cannot show. Null when no point remains. */
export function measuredChart(
  x: AxisSpec,
  y: AxisSpec,
  given: Trace[],
  guides: LineSeriesOption[] = [],
): ChartOption | null {
  const isShown = (at: Point): boolean => [x, y].every(({ type }, i) => type !== 'log' || at[i] > 0);
  const traces = given
    .map((trace) => ({
      ...trace,
      points: trace.points.filter(({ at }) => isShown(at)),
      from: trace.from && isShown(trace.from) ? trace.from : undefined,
    }))
    .filter(({ points }) => points.length > 0);
  const all = traces.flatMap(({ points }) => points);
  if (all.length === 0) return null;
  const [across, up] = [x, y].map((axis, i) => {
    const values = all.map(({ at }) => at[i]);
    return axis.type === 'log' ? { ...axis, ...logRange(values, 8) } : axis;
  });
  const keys = [
    all.some(({ converged }) => !converged) && markers('Not converged', [], COLOURS.muted, 'emptyCircle'),
    all.some((p) => p.converged && p.belowResolution) &&
      markers('Below resolution', [], COLOURS.muted, CROSS),
  ];
  return lineChart(across, up, [
    ...traces.map(traceSeries),
    ...traces.flatMap((trace) => errorBars(trace, up.min ?? -Infinity)),
    ...guides,
    ...keys.filter((key) => key !== false),
  ]);
}

/** The readings of one point after another, on an axis of steps that runs on through them all. */
export function readingSeries<Reading extends { step: number }>(
  points: { steps: number; convergence: Reading[] }[],
  name: string,
  colour: string,
  read: (reading: Reading) => number,
): LineSeriesOption[] {
  let end = 0;
  return points.flatMap(({ steps, convergence }) => {
    end += steps;
    const last = convergence.at(-1)?.step ?? 0;
    const line = convergence.map((reading): Point => [end - last + reading.step, read(reading)]);
    return line.length > 1 ? curve(name, thin(line, 200), colour) : [];
  });
}

/** Leaves out a chart that has nothing to show. */
export function titled(title: string, caption: string, option: ChartOption | null): TitledChart[] {
  return option ? [{ title, caption, option }] : [];
}

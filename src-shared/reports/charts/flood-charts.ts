import type { LineSeriesOption } from 'echarts/charts';
import type { FloodSample } from '../../results/result.ts';
import { type DisplayUnit, FROM_M3_PER_S, FROM_PA, FROM_UM, unitFor } from '../display-units.ts';
import { EVENT_TITLES, INJECTED_FLUID, stageTitle } from '../names.ts';
import { COLOURS } from '../theme.ts';
import { type ChartOption, curve, lineChart, markers, POINTS_PER_CURVE } from './line-chart.ts';
import { type FloodRecord, type StageSpan, stageSpans } from './stage-spans.ts';
import { type Point, thin } from './thin.ts';

/** Another run, drawn for comparison in a colour of its own. */
export interface Overlay<Run = FloodRecord> {
  name: string;
  colour: string;
  run: Run;
}

/** Undefined for a row that did not record the quantity. */
export type Reader = (row: FloodSample) => number | undefined;

export function overlaid(overlays: Overlay[], read: Reader, type?: 'dashed'): LineSeriesOption[] {
  return overlays.flatMap(({ name, colour, run }) =>
    curves(stageSpans(run), name, colour, read).map((series) => ({
      ...series,
      lineStyle: { width: 1.4, type },
    })),
  );
}

export function saturationChart(flood: FloodRecord, overlays: Overlay[] = []): ChartOption {
  const spans = stageSpans(flood);
  const read = (row: FloodSample): number => row.waterSaturation;
  return floodChart(spans, overlays, { name: 'Water saturation', min: 0, max: 1 }, [
    ...curves(spans, 'Saturation', COLOURS.water, read),
    ...spans.map(volumeBalance),
    ...overlaid(overlays, read),
  ]);
}

export function pressureDropChart(flood: FloodRecord, overlays: Overlay[] = []): ChartOption {
  const spans = stageSpans(flood);
  const { symbol, size } = unitOfLargest(flood, FROM_PA, 'pressureDropPa');
  const read = (row: FloodSample): number => row.pressureDropPa / size;
  const series = [...curves(spans, 'Inlet minus outlet', COLOURS.ink, read), ...overlaid(overlays, read)];
  return floodChart(spans, overlays, { name: `Pressure drop (${symbol})` }, [
    ...series,
    ...eventMarks(flood, spans, read),
  ]);
}

const EVENT_MARKS = {
  'haines-jump': { colour: COLOURS.jump, symbol: 'triangle' },
  'snap-off': { colour: COLOURS.snapOff, symbol: 'diamond' },
} as const;

function eventMarks({ events = [] }: FloodRecord, spans: StageSpan[], read: Reader): LineSeriesOption[] {
  return (['haines-jump', 'snap-off'] as const).flatMap((kind) => {
    const points = spans.flatMap(({ index, rows, start }) => {
      const steps = new Set(
        events.filter((e) => e.kind === kind && e.stageIndex === index).map((e) => e.step),
      );
      const marked = rows.filter(({ step }) => steps.has(step));
      return marked.map((row): Point => [start + row.poreVolumesInjected, read(row) ?? 0]);
    });
    const { colour, symbol } = EVENT_MARKS[kind];
    return points.length > 0 ? markers(EVENT_TITLES[kind], points, colour, symbol) : [];
  });
}

export function flowRateChart(flood: FloodRecord, overlays: Overlay[] = []): ChartOption {
  const spans = stageSpans(flood);
  const { symbol, size } = unitOfLargest(flood, FROM_M3_PER_S, 'waterFlowRateM3PerS', 'oilFlowRateM3PerS');
  const water = (row: FloodSample): number => row.waterFlowRateM3PerS / size;
  const oil = (row: FloodSample): number => row.oilFlowRateM3PerS / size;
  const about = (fluid: string): Overlay[] =>
    overlays.map((overlay) => ({ ...overlay, name: `${overlay.name}, ${fluid}` }));
  // A rate is a mean since the row before, which a stage's first row lacks.
  const measured = spans.map((span) => ({ ...span, rows: span.rows.slice(1) }));
  return floodChart(spans, overlays, { name: `Outflow (${symbol})` }, [
    ...curves(measured, 'Water', COLOURS.water, water),
    ...curves(measured, 'Oil', COLOURS.oil, oil),
    ...overlaid(about('water'), water),
    ...overlaid(about('oil'), oil, 'dashed'),
  ]);
}

export function frontPositionChart(flood: FloodRecord, overlays: Overlay[] = []): ChartOption {
  const spans = stageSpans(flood);
  const { symbol, size } = unitOfLargest(flood, FROM_UM, 'frontPositionUm');
  const read = (row: FloodSample): number => row.frontPositionUm / size;
  const series = spans.flatMap((span) => {
    const fluid = INJECTED_FLUID[span.name];
    const name = fluid === 'oil' ? 'Oil front' : 'Water front';
    return curves([span], name, COLOURS[fluid], read, spans.length);
  });
  return floodChart(spans, overlays, { name: `Distance from inlet (${symbol})`, min: 0 }, [
    ...series,
    ...overlaid(overlays, read),
  ]);
}

function unitOfLargest(
  { history }: FloodRecord,
  units: DisplayUnit[],
  ...keys: Exclude<keyof FloodSample, 'stage' | 'brokenThrough' | 'topology'>[]
): DisplayUnit {
  const largest = history.reduce((most, row) => Math.max(most, ...keys.map((key) => Math.abs(row[key]))), 0);
  return unitFor(largest, units);
}

/** One curve a stage, since nothing is continuous across a change of injected fluid. */
export function curves(
  spans: StageSpan[],
  name: string,
  colour: string,
  read: Reader,
  stageCount = spans.length,
): LineSeriesOption[] {
  return spans.map(({ rows, start }) => {
    const points = rows.flatMap((row): Point[] => {
      const value = read(row);
      return value === undefined ? [] : [[start + row.poreVolumesInjected, value]];
    });
    return curve(name, thin(points, POINTS_PER_CURVE / stageCount), colour);
  });
}

/** While only the displaced fluid leaves, the saturation changes by exactly the pore volumes injected. */
function volumeBalance(span: StageSpan): LineSeriesOption {
  const { start, initialWaterSaturation: initial } = span;
  const [slope, displaceable] = span.name === 'drainage' ? [-1, initial] : [1, 1 - initial];
  const injected = Math.min((span.breakthrough ?? span.end) - start, displaceable);
  const points: Point[] = [
    [start, initial],
    [start + injected, initial + slope * injected],
  ];
  return curve('Follows injected volume', points, COLOURS.ink, 'dashed');
}

export function floodChart(
  spans: StageSpan[],
  overlays: Overlay[],
  y: Parameters<typeof lineChart>[1],
  series: LineSeriesOption[],
): ChartOption {
  const ends = [spans, ...overlays.map(({ run }) => stageSpans(run))].map((all) => all.at(-1)?.end ?? 0);
  const total = Math.max(...ends) || undefined;
  const name = spans.length > 1 ? 'Pore volumes injected, cumulative' : 'Pore volumes injected';
  const marks = [stageBands(spans, total ?? 1), ...breakthroughLines(spans)];
  return lineChart({ name, min: 0, max: total }, y, [...series, ...marks]);
}

function stageBands(spans: StageSpan[], total: number): LineSeriesOption {
  return {
    type: 'line',
    data: [],
    markArea: {
      silent: true,
      label: { position: 'top', color: COLOURS.ink },
      data: spans.map(({ name, index, start, end }) => {
        // A title wider than its band would run into its neighbour's.
        const share = (end - start) / total;
        const title = share > 0.2 ? stageTitle(name, index) : share > 0.03 ? String(index + 1) : '';
        const color = COLOURS[`${INJECTED_FLUID[name]}Tint`];
        return [{ name: title, xAxis: start, itemStyle: { color } }, { xAxis: end }];
      }),
    },
  };
}

function breakthroughLines(spans: StageSpan[]): LineSeriesOption[] {
  const data = spans.flatMap(({ breakthrough }) => (breakthrough === null ? [] : { xAxis: breakthrough }));
  if (data.length === 0) return [];
  const entry = curve('Breakthrough', [], COLOURS.muted, 'dotted');
  const { lineStyle } = entry;
  // Left alone, ECharts moves a mark line to the nearest hundredth.
  const markLine = { data, lineStyle, precision: 12, symbol: 'none', silent: true, label: { show: false } };
  return [{ ...entry, markLine }];
}

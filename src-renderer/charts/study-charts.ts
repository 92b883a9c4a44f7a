/** The report's charts, fitted to the window. */
import type { RunRecord } from '../../src-shared/checkpoints/state.ts';
import { convergenceChart } from '../../src-shared/reports/charts/convergence-chart.ts';
import { curveCharts } from '../../src-shared/reports/charts/curve-charts.ts';
import {
  flowRateChart,
  frontPositionChart,
  pressureDropChart,
  saturationChart,
} from '../../src-shared/reports/charts/flood-charts.ts';
import type { Overlay } from '../../src-shared/reports/charts/flood-charts.ts';
import type { ChartOption } from '../../src-shared/reports/charts/line-chart.ts';
import { INJECTED_AXIS } from '../../src-shared/reports/charts/miscible-charts.ts';
import type { FloodRecord } from '../../src-shared/reports/charts/stage-spans.ts';
import {
  connectivityChart,
  eulerNumberChart,
  ganglionChart,
  interfacialAreaChart,
} from '../../src-shared/reports/charts/topology-charts.ts';
import { inFluidWords } from '../../src-shared/reports/gas-words.ts';
import { COLOURS } from '../../src-shared/reports/theme.ts';
import type { Study } from '../../src-shared/studies/schema.ts';
import { asSweep, isSwept } from '../../src-shared/studies/sweep-points.ts';

export interface StudyChart {
  title: string;
  caption?: string;
  /** Whether its horizontal axis is that of the moments' positions. */
  followsTimeline: boolean;
  /** Null while there is nothing to plot. */
  draw(): ChartOption | null;
}

type OtherStudy = Overlay<RunRecord> & { study: Study };

/** From Paul Tol's colour-blind-safe set, and unlike the colours of the fluids, the axes and the first laboratory curves. */
export const OVERLAY_COLOURS = ['#cc6677', '#44aa99', '#999933', '#88ccee', '#aa4499'];

type FloodCharts = Record<string, (flood: FloodRecord, overlays: Overlay[]) => ChartOption>;

const FLOOD_CHARTS: FloodCharts = {
  Saturation: saturationChart,
  'Pressure drop': pressureDropChart,
  'Flow rates': flowRateChart,
  'Front position': frontPositionChart,
};

/** Earlier releases recorded nothing for these. */
const TOPOLOGY_CHARTS: FloodCharts = {
  'Connected and trapped oil': connectivityChart,
  Ganglia: ganglionChart,
  'Interfacial area': interfacialAreaChart,
  'Euler number': eulerNumberChart,
};

function adapted<T>(others: OtherStudy[], adapt: (run: RunRecord) => T): Overlay<T>[] {
  return others.map(({ name, colour, run }) => ({ name, colour, run: adapt(run) }));
}

function floodCharts(record: RunRecord, others: OtherStudy[]): StudyChart[] {
  const adapt = ({ history, curves }: RunRecord): FloodRecord => ({
    history,
    stages: [],
    events: curves.events,
  });
  const hasTopology = record.history.some(({ topology }) => topology);
  return Object.entries({ ...FLOOD_CHARTS, ...(hasTopology && TOPOLOGY_CHARTS) }).map(([title, chart]) => ({
    title,
    followsTimeline: true,
    draw: () => (record.history.length > 1 ? chart(adapt(record), adapted(others, adapt)) : null),
  }));
}

function solveChart(record: RunRecord, others: OtherStudy[]): StudyChart {
  const adapt = ({ convergence }: RunRecord): Parameters<typeof convergenceChart>[0] =>
    Object.fromEntries(Object.entries(convergence).map(([axis, rows]) => [axis, { convergence: rows }]));
  return {
    title: 'Permeability convergence',
    followsTimeline: false,
    draw: () => convergenceChart(adapt(record), adapted(others, adapt)),
  };
}

const sweptKey = (study: Study): string | null => (isSwept(study) ? asSweep(study).parameter : null);

function chartsInOilWords(study: Study, record: RunRecord, others: OtherStudy[]): StudyChart[] {
  const solve = solveChart(record, others);
  if (study.kind === 'permeability') return [solve];
  if (study.kind === 'flood') return [...floodCharts(record, others), solve];
  // Sweeps of different settings share no axis.
  const alike = others.filter((other) => sweptKey(other.study) === sweptKey(study));
  const charts = curveCharts(
    study,
    record.curves,
    adapted(alike, ({ curves }) => curves),
  ).map(({ title, caption, option }): StudyChart => {
    const [across] = [option.xAxis].flat();
    const followsTimeline =
      across?.name === INJECTED_AXIS.name ||
      (across?.min === 0 && (across.max === 1 || study.kind === 'comparison'));
    return { title, caption, followsTimeline, draw: () => option };
  });
  return Object.keys(record.convergence).length > 0 && !isSwept(study) ? [...charts, solve] : charts;
}

export function chartsOf(study: Study, record: RunRecord, others: OtherStudy[]): StudyChart[] {
  const charts = chartsInOilWords(study, record, others);
  // Overlays bring their own fluids, and names that the user chose.
  if (others.length > 0) return charts;
  return charts.map((chart) => ({
    ...inFluidWords(study, chart),
    draw: () => inFluidWords(study, chart.draw()),
  }));
}

const ON_DARK: Record<string, string> = {
  [COLOURS.ink]: '#e4e8ec',
  [COLOURS.z]: '#e4e8ec',
  [COLOURS.muted]: '#a3adb8',
  [COLOURS.rule]: '#333b45',
  [COLOURS.water]: '#56a8e0',
  [COLOURS.waterTint]: '#56a8e01c',
};

/** Swaps the colours that were chosen for paper. */
export function darkened<T>(value: T): T {
  if (typeof value === 'string') return (Object.hasOwn(ON_DARK, value) ? ON_DARK[value] : value) as T;
  if (Array.isArray(value)) return (typeof value[0] === 'number' ? value : value.map(darkened)) as T;
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, darkened(item)])) as T;
}

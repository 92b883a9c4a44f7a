/** The report's charts, fitted to the window. */
import { convergenceChart } from '../../src-shared/reports/charts/convergence-chart.ts';
import {
  flowRateChart,
  frontPositionChart,
  pressureDropChart,
  saturationChart,
} from '../../src-shared/reports/charts/flood-charts.ts';
import type { Overlay } from '../../src-shared/reports/charts/flood-charts.ts';
import type { ChartOption } from '../../src-shared/reports/charts/line-chart.ts';
import { COLOURS } from '../../src-shared/reports/theme.ts';
import type { RunRecord } from '../../src-shared/checkpoints/state.ts';

type Chart = (run: RunRecord, overlays: Overlay<RunRecord>[]) => ChartOption | null;

/** From Paul Tol's colour-blind-safe set, and unlike the colours of the fluids and the axes. */
export const OVERLAY_COLOURS = ['#aa4499', '#999933', '#88ccee', '#cc6677', '#44aa99'];

function fitted<T>(
  adapt: (run: RunRecord) => T,
  chart: (run: T, overlays: Overlay<T>[]) => ChartOption | null,
): Chart {
  return (run, overlays) =>
    chart(
      adapt(run),
      overlays.map((overlay) => ({ ...overlay, run: adapt(overlay.run) })),
    );
}

function ofFlood(chart: typeof saturationChart): Chart {
  return fitted(
    ({ history }) => ({ history, stages: [] }),
    (flood, overlays) => (flood.history.length > 1 ? chart(flood, overlays) : null),
  );
}

export const CHARTS = {
  Saturation: ofFlood(saturationChart),
  'Pressure drop': ofFlood(pressureDropChart),
  'Flow rates': ofFlood(flowRateChart),
  'Front position': ofFlood(frontPositionChart),
  'Permeability convergence': fitted(
    ({ convergence }) =>
      Object.fromEntries(Object.entries(convergence).map(([axis, rows]) => [axis, { convergence: rows }])),
    convergenceChart,
  ),
};
export type ChartName = keyof typeof CHARTS;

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

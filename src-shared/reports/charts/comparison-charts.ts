/** The curves of several models, laid over one another with one colour a model. */
import { alignedSpans } from '../../comparison/runs.ts';
import type { ModelRun } from '../../results/curves.ts';
import type { ComparisonStudy } from '../../studies/schema.ts';
import { leadingStudy } from '../../studies/sweep-points.ts';
import { FROM_PA, unitFor } from '../display-units.ts';
import { MODEL_COLOURS } from '../theme.ts';
import { capillaryCharts } from './capillary-charts.ts';
import { curves, floodChart } from './flood-charts.ts';
import type { Overlay, Reader } from './flood-charts.ts';
import { markers } from './line-chart.ts';
import type { AxisSpec, ChartOption } from './line-chart.ts';
import { titled } from './measured.ts';
import type { TitledChart } from './measured.ts';
import { relpermCharts } from './relperm-charts.ts';
import type { Point } from './thin.ts';

function floodCharts(runs: ModelRun[], overlays: Overlay<ModelRun>[]): TitledChart[] {
  const rows = overlays.flatMap(({ run }) => run.history);
  if (rows.length < 2) return [];
  const { shared, own } = alignedSpans(runs);
  function chart(y: AxisSpec, read: Reader): ChartOption {
    const series = overlays.flatMap(({ name, colour, run }) => {
      const spans = own[runs.indexOf(run)];
      const arrivals = spans.flatMap(({ rows: samples, breakthrough }): Point[] => {
        const row = samples.find(({ brokenThrough }) => brokenThrough);
        return row && breakthrough !== null ? [[breakthrough, read(row) ?? 0]] : [];
      });
      return [...curves(spans, name, colour, read), markers(name, arrivals, colour, 'diamond')];
    });
    return floodChart(shared, [], y, series);
  }
  const largest = rows.reduce((most, row) => Math.max(most, Math.abs(row.pressureDropPa)), 0);
  const { symbol, size } = unitFor(largest, FROM_PA);
  return [
    ...titled(
      'Saturation',
      'A diamond marks each breakthrough.',
      chart({ name: 'Water saturation', min: 0, max: 1 }, (row) => row.waterSaturation),
    ),
    ...titled(
      'Pressure drop',
      'Inlet minus outlet.',
      chart({ name: `Pressure drop (${symbol})` }, (row) => row.pressureDropPa / size),
    ),
  ];
}

/** A model that failed is left out, and the others keep their colours. */
export function comparisonCharts(study: ComparisonStudy, runs: ModelRun[]): TitledChart[] {
  const overlays = runs
    .map((run, index) => ({ name: run.model, colour: MODEL_COLOURS[index], run }))
    .filter(({ run }) => run.failure === null);
  const base = leadingStudy(study);
  if (base.kind === 'flood') return floodCharts(runs, overlays);
  return (base.kind === 'relperm' ? relpermCharts : capillaryCharts)(base, [], overlays).slice(0, 2);
}

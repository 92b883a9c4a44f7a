import type { Curves } from '../../results/curves.ts';
import type { EffluentSample } from '../../results/miscible.ts';
import { FROM_PA, FROM_S, unitFor } from '../display-units.ts';
import { COLOURS } from '../theme.ts';
import type { Overlay } from './flood-charts.ts';
import { curve, lineChart } from './line-chart.ts';
import type { AxisSpec, ChartOption } from './line-chart.ts';
import { titled } from './measured.ts';
import type { TitledChart } from './measured.ts';
import type { Point } from './thin.ts';

export const INJECTED_AXIS = { name: 'Pore volumes injected', min: 0 };

type Read = (row: EffluentSample) => number;

const injected: Read = (row) => row.poreVolumesInjected;
const produced: Read = (row) => row.effluentConcentration;

export function miscibleCharts(rows: EffluentSample[], overlays: Overlay<Curves>[] = []): TitledChart[] {
  if (rows.length < 2) return [];
  const runs = [
    { name: '', colour: COLOURS.water, own: rows },
    ...overlays.map(({ name, colour, run }) => ({ name, colour, own: run.effluent ?? [] })),
  ];
  const all = runs.flatMap(({ own }) => own);
  const points = (own: EffluentSample[], x: Read, y: Read): Point[] => own.map((row) => [x(row), y(row)]);
  const chart = (
    [across, x]: [AxisSpec, Read],
    [up, y]: [AxisSpec, Read],
    title: string,
    ...more: ReturnType<typeof curve>[]
  ): ChartOption =>
    lineChart(across, up, [
      ...runs.map(({ name, colour, own }) => curve(name || title, points(own, x, y), colour)),
      ...more,
    ]);
  // Rounding takes a curve a hair past 0 and 1, which is no reason for another tick.
  const concentration = {
    name: 'Concentration, c/c₀',
    min: 0,
    max: all.some((row) => produced(row) > 1.005) ? undefined : 1,
  };
  const fit = points(rows, injected, (row) => row.fittedConcentration ?? NaN).filter(([, c]) => !isNaN(c));
  const time = unitFor(Math.max(...all.map((row) => row.timeS)), FROM_S);
  const pressure = unitFor(Math.max(...all.map((row) => row.pressureDropPa)), FROM_PA);
  return [
    ...titled(
      'Breakthrough curve',
      'The solute’s share of the flow through the outlet face.',
      chart(
        [INJECTED_AXIS, injected],
        [concentration, produced],
        'Effluent',
        ...(fit.length > 0 ? [curve('Fitted equation', fit, COLOURS.ink, 'dashed')] : []),
      ),
    ),
    ...titled(
      'Solute in the sample',
      'The mean over the spanning pores. What it lacks of 1 is resident fluid.',
      chart([INJECTED_AXIS, injected], [concentration, (row) => row.meanConcentration], 'In the pores'),
    ),
    ...titled(
      'Effluent against time',
      'From the start of the injection.',
      chart(
        [{ name: `Time (${time.symbol})`, min: 0 }, (row) => row.timeS / time.size],
        [concentration, produced],
        'Effluent',
      ),
    ),
    ...titled(
      'Pressure drop',
      'It changes only if the viscosities differ.',
      chart(
        [INJECTED_AXIS, injected],
        [{ name: `Pressure drop (${pressure.symbol})`, min: 0 }, (row) => row.pressureDropPa / pressure.size],
        'Inlet minus outlet',
      ),
    ),
  ];
}

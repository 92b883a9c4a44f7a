import { departureOf } from '../../liquid-vapour/coexistence.ts';
import type { CoexistencePoint, IsothermPoint } from '../../results/condensation.ts';
import type { Curves } from '../../results/curves.ts';
import { SORPTION_STAGES } from '../../studies/schemas/condensation.ts';
import { FROM_UM, unitFor } from '../display-units.ts';
import { STAGE_TITLES } from '../names.ts';
import { COLOURS } from '../theme.ts';
import type { Overlay } from './flood-charts.ts';
import { type AxisSpec, type ChartOption, curve, lineChart } from './line-chart.ts';
import { measuredChart, readingSeries, titled } from './measured.ts';
import type { TitledChart, Trace } from './measured.ts';
import type { Point } from './thin.ts';

const SATURATION = { name: 'Liquid saturation', min: 0, max: 1 };

/** Above this, relative pressures are told apart only by their distance from 1. */
const NEARLY_SATURATED = 0.99;

export function isothermCharts(points: IsothermPoint[], overlays: Overlay<Curves>[] = []): TitledChart[] {
  const runs = [
    { look: {}, own: points },
    ...overlays.map(({ name, colour, run }) => ({ look: { name, colour }, own: run.isotherm ?? [] })),
  ];
  const chart = (across: AxisSpec, place: (point: IsothermPoint) => number): ChartOption | null =>
    measuredChart(
      across,
      SATURATION,
      runs.flatMap(({ look, own }) =>
        SORPTION_STAGES.map((stage): Trace => ({
          name: STAGE_TITLES[stage],
          colour: stage === 'adsorption' ? COLOURS.water : COLOURS.oil,
          shape: stage === 'adsorption' ? 'circle' : 'triangle',
          points: own
            .filter((point) => point.stage === stage)
            .map((point) => ({ at: [place(point), point.liquidSaturation], converged: point.converged })),
          ...look,
        })),
      ),
    );
  const all = runs.flatMap(({ own }) => own);
  const { symbol, size } = unitFor(Math.min(...all.map((point) => point.kelvinRadiusUm)), FROM_UM);
  const readings = readingSeries(points, 'Saturation', COLOURS.water, (row) => row.liquidSaturation);
  return [
    ...titled(
      'Isotherm',
      'Adsorption starts from a dry rock, and desorption from a full one.',
      all.every((point) => point.relativePressure > NEARLY_SATURATED)
        ? chart({ name: 'p/p₀ − 1 (parts per million)' }, (point) => 1e6 * (point.relativePressure - 1))
        : chart({ name: 'Relative pressure, p/p₀', scale: true }, (point) => point.relativePressure),
    ),
    ...titled(
      'Kelvin radius',
      'The same points against the radius of the menisci, which no property of the fluid but its angle enters.',
      chart({ name: `Kelvin radius (${symbol})`, type: 'log' }, (point) => point.kelvinRadiusUm / size),
    ),
    ...titled(
      'Convergence of each point',
      'One pressure follows another. A step that reached equilibrium ends flat.',
      readings.length > 0 ? lineChart({ name: 'Step, cumulative' }, SATURATION, readings) : null,
    ),
  ];
}

const PHASES = [
  { name: 'Liquid', key: 'liquidDensity', colour: COLOURS.water },
  { name: 'Vapour', key: 'vapourDensity', colour: COLOURS.oil },
] as const;

export function coexistenceCharts(
  points: CoexistencePoint[],
  overlays: Overlay<Curves>[] = [],
): TitledChart[] {
  type Place = (point: CoexistencePoint, key: (typeof PHASES)[number]['key']) => Point;
  const runs = [
    { look: {}, own: points },
    ...overlays.map(({ name, colour, run }) => ({ look: { name, colour }, own: run.coexistence ?? [] })),
  ];
  const traces = (place: Place, line: Trace['line']): Trace[] =>
    runs.flatMap(({ look, own }) =>
      PHASES.map(({ name, key, colour }) => ({
        name,
        colour,
        line,
        shape: key === 'liquidDensity' ? 'circle' : 'triangle',
        points: own
          .filter(({ simulated }) => simulated)
          .map((point) => ({ at: place(point, key), converged: point.converged })),
        ...look,
      })),
    );
  const branch = (key: (typeof PHASES)[number]['key']): Point[] =>
    points.map(({ maxwell, reducedTemperature }) => [maxwell[key], reducedTemperature]);
  const dome = [...branch('vapourDensity').reverse(), [1, 1] as Point, ...branch('liquidDensity')];
  return [
    ...titled(
      'Coexistence curve',
      'Densities on both sides of a flat interface, over the critical density.',
      measuredChart(
        { name: 'Reduced density, ρ/ρc', type: 'log' },
        { name: 'Reduced temperature, T/Tc', scale: true },
        traces((point, key) => [point.simulated?.[key] ?? 0, point.reducedTemperature], 'none'),
        [curve('Maxwell’s construction', dome, COLOURS.ink)],
      ),
    ),
    ...titled(
      'Departure from Maxwell',
      'The error of the model, in each density.',
      measuredChart(
        { name: 'Reduced temperature, T/Tc', scale: true },
        { name: 'Error in density (%)' },
        traces((point, key) => [point.reducedTemperature, 100 * (departureOf(point, key) ?? 0)], 'solid'),
      ),
    ),
  ];
}

import type { CapillaryPoint, Curves } from '../../results/curves.ts';
import type { Study } from '../../studies/schema.ts';
import { FROM_PA, unitFor } from '../display-units.ts';
import { INJECTED_FLUID, STAGE_TITLES } from '../names.ts';
import { COLOURS } from '../theme.ts';
import type { Overlay } from './flood-charts.ts';
import { type AxisSpec, type ChartOption, lineChart } from './line-chart.ts';
import { laboratoryCurves, laboratoryTraces, measuredChart, readingSeries, titled } from './measured.ts';
import type { TitledChart, Trace } from './measured.ts';
import type { Point } from './thin.ts';

/** Null leaves the point out. */
type Place = (point: CapillaryPoint) => Point | null;

/** Each branch starts where the one before it turned. */
function branches(points: CapillaryPoint[], place: Place, look: Partial<Trace>): Trace[] {
  return [...new Set(points.map(({ branch }) => branch))].map((branch) => {
    const first = points.findIndex((point) => point.branch === branch);
    const { stage } = points[first];
    return {
      name: branch < 2 ? STAGE_TITLES[stage] : `Scanning, ${stage}`,
      colour: COLOURS[INJECTED_FLUID[stage]],
      shape: stage === 'drainage' ? 'circle' : 'triangle',
      line: branch < 2 ? 'solid' : 'dashed',
      from: (first > 0 && place(points[first - 1])) || undefined,
      points: points.flatMap((point) => {
        const at = point.branch === branch && place(point);
        return at ? [{ at, converged: point.converged, belowResolution: point.belowResolution }] : [];
      }),
      ...look,
    };
  });
}

export function capillaryCharts(
  study: Study,
  points: CapillaryPoint[],
  overlays: Overlay<Curves>[],
): TitledChart[] {
  const isMercury = study.kind === 'capillary-pressure' && study.method === 'mercury';
  const x = { name: isMercury ? 'Share of the pores without mercury' : 'Water saturation', min: 0, max: 1 };
  const laboratory = laboratoryCurves(study, 'capillaryPressurePa');
  const pressures = [
    ...[points, ...overlays.map(({ run }) => run.capillary ?? [])].flat().map((p) => p.capillaryPressurePa),
    ...laboratory.flatMap((one) => one.points.map(([, pa]) => pa)),
  ];
  const { symbol, size } = unitFor(Math.max(0, ...pressures.map(Math.abs)), FROM_PA);
  const chart = (across: AxisSpec, up: AxisSpec, place: Place, more: Trace[] = []): ChartOption | null =>
    measuredChart(across, up, [
      ...branches(points, place, isMercury ? { name: 'Mercury intrusion', colour: COLOURS.ink } : {}),
      ...overlays.flatMap(({ name, colour, run }) => branches(run.capillary ?? [], place, { name, colour })),
      ...more,
    ]);
  const readings = readingSeries(points, 'Saturation', COLOURS.water, (row) => row.waterSaturation);
  return [
    ...titled(
      'Capillary pressure',
      isMercury ? 'Mercury enters from all faces.' : 'Oil pressure minus water pressure.',
      chart(
        x,
        {
          name: `${isMercury ? 'Mercury' : 'Capillary'} pressure (${symbol})`,
          ...(isMercury && { type: 'log' }),
        },
        (point) => [point.waterSaturation, point.capillaryPressurePa / size],
        laboratoryTraces(laboratory, { size }),
      ),
    ),
    ...titled(
      'Leverett J',
      'J = Pc √(k/φ) / (σ |cos θ|), which rocks of one type share.',
      chart(x, { name: 'Leverett J' }, (p) =>
        p.leverettJ === null ? null : [p.waterSaturation, p.leverettJ],
      ),
    ),
    ...titled(
      'Throat sizes',
      'The share of the pores reached through throats of at least this radius, on the first branch.',
      chart(
        { name: 'Throat radius (µm)', type: 'log' },
        { name: 'Share of the pores', min: 0, max: 1 },
        (p) =>
          p.branch === 0 && p.throatRadiusUm !== null ? [p.throatRadiusUm, 1 - p.waterSaturation] : null,
      ),
    ),
    ...titled(
      'Convergence of each point',
      'One pressure follows another. A step that reached equilibrium ends flat.',
      readings.length > 0 ? lineChart({ name: 'Step, cumulative' }, x, readings) : null,
    ),
  ];
}

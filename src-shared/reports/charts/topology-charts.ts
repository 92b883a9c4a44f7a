/** How the oil lies in the pores during a flood. */
import { total } from '../../numbers.ts';
import type { FluidTopology } from '../../results/pores.ts';
import type { StageResult } from '../../results/result.ts';
import { spreadOut } from '../blocks.ts';
import { type DisplayUnit, FROM_UM2, unitFor } from '../display-units.ts';
import { stageTitle } from '../names.ts';
import { COLOURS, seriesColour } from '../theme.ts';
import { curves, floodChart, overlaid, type Overlay, type Reader } from './flood-charts.ts';
import type { AxisSpec, ChartOption } from './line-chart.ts';
import { measuredChart, type Measurement } from './measured.ts';
import { type FloodRecord, stageSpans } from './stage-spans.ts';

function reader(key: keyof FluidTopology, size = 1): Reader {
  return ({ topology }) => topology && topology[key] / size;
}

function unitOfLargest(
  { history }: FloodRecord,
  key: keyof FluidTopology,
  units: DisplayUnit[],
): DisplayUnit {
  const largest = history.reduce((most, { topology }) => Math.max(most, topology?.[key] ?? 0), 0);
  return unitFor(largest, units);
}

function oneCurve(
  flood: FloodRecord,
  overlays: Overlay[],
  name: string,
  y: AxisSpec,
  read: Reader,
): ChartOption {
  const spans = stageSpans(flood);
  return floodChart(spans, overlays, y, [
    ...curves(spans, name, COLOURS.ink, read),
    ...overlaid(overlays, read),
  ]);
}

export function connectivityChart(flood: FloodRecord, overlays: Overlay[] = []): ChartOption {
  const spans = stageSpans(flood);
  const [connected, trapped] = [reader('connectedOilSaturation'), reader('trappedOilSaturation')];
  const about = (oil: string): Overlay[] => overlays.map((one) => ({ ...one, name: `${one.name}, ${oil}` }));
  return floodChart(spans, overlays, { name: 'Oil saturation', min: 0 }, [
    ...curves(spans, 'Connected', COLOURS.oil, connected),
    ...curves(spans, 'Trapped', COLOURS.ink, trapped),
    ...overlaid(about('connected'), connected),
    ...overlaid(about('trapped'), trapped, 'dashed'),
  ]);
}

export function ganglionChart(flood: FloodRecord, overlays: Overlay[] = []): ChartOption {
  const y = { name: 'Number of ganglia', min: 0, minInterval: 1 };
  return oneCurve(flood, overlays, 'Trapped clusters', y, reader('ganglionCount'));
}

export function interfacialAreaChart(flood: FloodRecord, overlays: Overlay[] = []): ChartOption {
  // Thousands of square micrometres make labels too wide for the axis.
  const units = FROM_UM2.toSpliced(2, 0, { symbol: '10³ µm²', size: 1e3 });
  const { symbol, size } = unitOfLargest(flood, 'interfacialAreaUm2', units);
  const y = { name: `Interfacial area (${symbol})`, min: 0 };
  return oneCurve(flood, overlays, 'Oil against water', y, reader('interfacialAreaUm2', size));
}

export function eulerNumberChart(flood: FloodRecord, overlays: Overlay[] = []): ChartOption {
  return oneCurve(flood, overlays, 'Oil', { name: 'Euler number', minInterval: 1 }, reader('oilEulerNumber'));
}

/** Null when no stage left a ganglion. */
export function ganglionSizeChart(stages: StageResult[]): ChartOption | null {
  const traces = stages.map(({ name, ganglionVolumesUm3: volumes = [] }, index) => {
    const all = total(volumes);
    let smaller = 0;
    const points = volumes
      .toReversed()
      .map((um3): Measurement => ({ at: [um3, (smaller += um3) / all], converged: true }));
    return { name: stageTitle(name, index), colour: seriesColour(index), points: spreadOut(points, 200) };
  });
  const x = { name: 'Ganglion volume (µm³)', type: 'log' } as const;
  return measuredChart(x, { name: 'Share of the trapped oil', min: 0, max: 1 }, traces);
}

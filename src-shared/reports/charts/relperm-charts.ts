import type { LineSeriesOption } from 'echarts/charts';
import { coreyAt, fitRelperm, type KrPair, letAt, usablePoints } from '../../relperm/fits.ts';
import type { Curves, RelpermFit, RelpermPoint } from '../../results/curves.ts';
import { STAGE_NAMES, type Study } from '../../studies/schema.ts';
import { COLOURS } from '../theme.ts';
import type { Overlay } from './flood-charts.ts';
import { curve, lineChart } from './line-chart.ts';
import { laboratoryCurves, laboratoryTraces, measuredChart, readingSeries, titled } from './measured.ts';
import type { TitledChart, Trace } from './measured.ts';
import type { Point } from './thin.ts';

const FLUIDS = [
  { fluid: 'water', title: 'Water', kr: 'krWater' },
  { fluid: 'oil', title: 'Oil', kr: 'krOil' },
] as const;
const SATURATION = { name: 'Water saturation', min: 0, max: 1 };

function traces(all: RelpermPoint[], overlay?: Overlay<Curves>): Trace[] {
  const stages = STAGE_NAMES.filter((stage) => all.some((point) => point.stage === stage));
  return stages.flatMap((stage) =>
    FLUIDS.map(({ fluid, title, kr }) => ({
      name: overlay?.name ?? (stages.length > 1 ? `${title}, ${stage}` : title),
      colour: overlay?.colour ?? COLOURS[fluid],
      shape: stage === 'drainage' ? 'circle' : 'triangle',
      line: stage === stages[0] ? 'solid' : 'dashed',
      points: usablePoints(all.filter((point) => point.stage === stage)).map((point) => ({
        at: [point.waterSaturation, point[kr]],
        error: point[`${kr}Error`],
        converged: point.converged,
        belowResolution: point.belowResolution[fluid],
      })),
    })),
  );
}

/** One line for both fluids, so that the legend names the form. */
function fitLine(
  name: string,
  at: (saturation: number) => KrPair,
  type: 'solid' | 'dashed',
): LineSeriesOption[] {
  return FLUIDS.map(({ kr }) => {
    const points = Array.from({ length: 101 }, (_, i): Point => [i / 100, at(i / 100)[kr]]);
    return { ...curve(name, points, COLOURS.muted, type), lineStyle: { width: 1.2, type } };
  });
}

function fitChart(
  points: RelpermPoint[],
  { stage, corey, let: shape }: RelpermFit,
  name: string,
): TitledChart[] {
  if (!corey) return [];
  const lines = [
    ...fitLine('Corey', (saturation) => coreyAt(corey, saturation), 'dashed'),
    ...(shape ? fitLine('LET', (saturation) => letAt(shape, saturation), 'solid') : []),
  ];
  const measured = traces(points.filter((point) => point.stage === stage));
  return titled(
    `Fits, ${stage}`,
    'Least squares in kr. Beyond the points, a fit is an extrapolation.',
    measuredChart(
      SATURATION,
      { name, min: 0 },
      measured.map((one) => ({ ...one, line: 'none' })),
      lines,
    ),
  );
}

export function relpermCharts(
  study: Study,
  points: RelpermPoint[],
  overlays: Overlay<Curves>[],
): TitledChart[] {
  const isQuick = study.kind === 'relperm' && study.method === 'quick';
  const name = isQuick ? 'kr, quick method' : 'Relative permeability';
  const all = [
    ...traces(points),
    ...overlays.flatMap((overlay) => traces(overlay.run.relperm ?? [], overlay)),
    ...FLUIDS.flatMap(({ fluid, kr }, firstColour) =>
      laboratoryTraces(laboratoryCurves(study, kr), { suffix: `, ${fluid}`, firstColour }),
    ),
  ];
  const inOrder = points.toSorted((a, b) => a.part - b.part);
  const readings = FLUIDS.flatMap(({ fluid, title, kr }) =>
    readingSeries(inOrder, title, COLOURS[fluid], (reading) => reading[kr]),
  );
  const bars = isQuick
    ? 'Quick method: each connected fluid is solved alone. Bars are the solver’s own estimate of its error.'
    : 'Bars are one standard deviation of the readings that were averaged.';
  return [
    ...titled('Relative permeability', bars, measuredChart(SATURATION, { name, min: 0 }, all)),
    ...titled(
      'Relative permeability, logarithmic',
      'Points at which a fluid does not flow are left out.',
      measuredChart(SATURATION, { name, type: 'log' }, all),
    ),
    ...fitRelperm(points).flatMap((fit) => fitChart(points, fit, name)),
    ...titled(
      'Convergence of each point',
      'One point follows another, in the order of running. A converged one ends flat.',
      readings.length > 0 ? lineChart({ name: 'Step, cumulative' }, { name }, readings) : null,
    ),
  ];
}

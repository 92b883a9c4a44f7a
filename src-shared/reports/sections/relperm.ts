import { fitRows } from '../../exports/fit-rows.ts';
import { clamp } from '../../numbers.ts';
import type { RelpermPoint } from '../../results/curves.ts';
import type { RelpermResult } from '../../results/result.ts';
import {
  caveat,
  type Cell,
  convergedCell,
  flag,
  note,
  plots,
  section,
  type Section,
  table,
} from '../blocks.ts';
import { curveCharts } from '../charts/curve-charts.ts';
import { NO_VALUE, saturation, significant, whole } from '../format.ts';
import { STAGE_TITLES } from '../names.ts';

const QUICK_CAVEAT =
  'These curves come from the quick method. Each connected fluid was solved alone, with the interfaces held ' +
  'still, so they leave out the drag between the fluids, the viscosity ratio, the rate and all moving ganglia.';

const RESOLUTION_CAVEAT =
  'Each kr is relative to the flow of that fluid alone through the same image. Films and corners thinner than a ' +
  'voxel carry no flow here, so a wetting fluid’s kr is too low at low saturation. Below resolution means that ' +
  'the fluid is trapped, or that its flow cannot be told from none.';

const FIT_NOTE =
  'With S = (Sw − Swr) / (1 − Swr − Sor) for water and 1 minus that for oil, Corey’s form is kr = end point × Sⁿ, ' +
  'and LET is kr = end point × S^L / (S^L + E (1 − S)^T). A short curve’s LET fit keeps Corey’s end points.';

const FIT_HEADINGS = ['Fit', 'Fluid', 'Swr or Sor', 'End-point kr', 'n', 'L', 'E', 'T', 'RMS error'];

function krCell(kr: number, error: number, isUnresolved: boolean): Cell {
  if (isUnresolved) return flag(`${significant(kr, 2)}, below resolution`);
  if (!(error >= 1e-5 && kr >= 1e-3))
    return error > 0 ? `${significant(kr)} ± ${significant(error, 1)}` : significant(kr);
  const decimals = clamp(1 - Math.floor(Math.log10(error)), 2, 5);
  return `${kr.toFixed(decimals)} ± ${error.toFixed(decimals)}`;
}

function pointRow(point: RelpermPoint): Cell[] {
  const asked = [STAGE_TITLES[point.stage], saturation(point.targetSaturation)];
  if (point.failure !== null)
    return [...asked, NO_VALUE, NO_VALUE, NO_VALUE, whole(point.steps), flag('Failed')];
  return [
    ...asked,
    saturation(point.waterSaturation),
    krCell(point.krWater, point.krWaterError, point.belowResolution.water),
    krCell(point.krOil, point.krOilError, point.belowResolution.oil),
    whole(point.steps),
    convergedCell(point.converged),
  ];
}

export function relpermSection({ study, points, fits, capillaryCurve }: RelpermResult): Section {
  const isQuick = study.method === 'quick';
  const rows = fitRows(fits).map((fit) => [
    `${fit.form}, ${fit.stage}`,
    fit.fluid,
    saturation(fit.residual),
    ...[fit.endPoint, fit.exponent, fit.l, fit.e, fit.t].map((value) =>
      value === null ? NO_VALUE : significant(value),
    ),
    significant(fit.rmsError, 2),
  ]);
  return section(
    `Relative permeability along ${study.axis}${isQuick ? ', quick method' : ''}`,
    isQuick && caveat(QUICK_CAVEAT),
    plots(curveCharts(study, { relperm: points })),
    table(
      ['Stage', 'Sw asked', 'Sw', 'kr of water', 'kr of oil', 'Steps', 'Status'],
      points.map(pointRow),
      'Points',
    ),
    caveat(RESOLUTION_CAVEAT),
    table(FIT_HEADINGS, rows, 'Corey and LET fits'),
    note(
      rows.length > 0
        ? FIT_NOTE
        : 'No fit was made: it needs three saturations, with each fluid flowing at two.',
    ),
    note(`Capillary pressure in the SWOF table: ${capillaryCurve?.source ?? 'none, so its column is 0'}.`),
  );
}

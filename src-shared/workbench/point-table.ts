/** The points of a study's curve, as the window lists them and captions their frames. */
import { FROM_PA, quantity } from '../reports/display-units.ts';
import { exact, NO_VALUE, percent, saturation, significant } from '../reports/format.ts';
import { STAGE_TITLES } from '../reports/names.ts';
import type {
  CapillaryPoint,
  Curves,
  RelpermPoint,
  SweepFigures,
  SweepSummary,
  VolumePoint,
} from '../results/curves.ts';
import { sweptField } from '../studies/form.ts';
import type { Study } from '../studies/schema.ts';
import { asSweep, isSwept } from '../studies/sweep-points.ts';
import type { SweptStudy } from '../studies/sweep-points.ts';
import { condensationTable } from './condensation-table.ts';

export interface PointRow {
  /** Of its frames. */
  part: number;
  /** Heads the rows that share it. */
  group: string;
  cells: string[];
  /** Why the point should not be taken at its word. */
  doubts: string[];
  waterSaturation: number | null;
}

export interface PointTable {
  columns: string[];
  rows: PointRow[];
}

function doubtsOf(
  { converged, failure }: { converged: boolean; failure?: string | null },
  ...others: (string | false)[]
): string[] {
  if (failure) return [`Failed: ${failure}`];
  return [!converged && 'Not converged', ...others].filter((doubt) => doubt !== false);
}

function relpermTable(points: RelpermPoint[], isQuick: boolean): PointTable {
  const rows = points.map((point): PointRow => {
    const { water, oil } = point.belowResolution;
    const waterSaturation = point.failure ? point.targetSaturation : point.waterSaturation;
    return {
      part: point.part,
      group: STAGE_TITLES[point.stage] + (isQuick ? ', quick' : ''),
      cells: [
        saturation(waterSaturation),
        ...[point.krWater, point.krOil].map((kr) => (point.failure ? NO_VALUE : significant(kr))),
      ],
      doubts: doubtsOf(point, water && 'Water below resolution', oil && 'Oil below resolution'),
      waterSaturation,
    };
  });
  return { columns: ['Sw', 'krw', 'kro'], rows };
}

function capillaryTable(points: CapillaryPoint[], isMercury: boolean): PointTable {
  const rows = points.map((point, part): PointRow => ({
    part,
    group: isMercury ? 'Mercury' : STAGE_TITLES[point.stage] + (point.branch > 1 ? ', scanning' : ''),
    cells: [
      quantity(point.capillaryPressurePa, FROM_PA),
      saturation(point.waterSaturation),
      point.leverettJ === null ? NO_VALUE : significant(point.leverettJ),
    ],
    doubts: doubtsOf(point, point.belowResolution && 'Below resolution'),
    waterSaturation: point.waterSaturation,
  }));
  return { columns: ['Pc', isMercury ? 'Unfilled' : 'Sw', 'J'], rows };
}

function volumeTable(points: VolumePoint[]): PointTable {
  const rows = points.map((point, part): PointRow => ({
    part,
    group: '',
    cells: [
      `${point.sizeVoxels}³`,
      percent(point.totalPorosity ?? point.porosity),
      significant(point.permeabilityMd),
    ],
    doubts: doubtsOf(point),
    waterSaturation: null,
  }));
  return { columns: ['Voxels', 'Porosity', 'k (mD)'], rows };
}

/** The most telling first, since there is room for two. */
const SWEEP_COLUMNS: [key: keyof SweepFigures, title: string, format: (value: number) => string][] = [
  ['crossoverSaturation', 'Crossover', saturation],
  ['residualOilSaturation', 'Sor', saturation],
  ['irreducibleWaterSaturation', 'Swi', saturation],
  ['finalWaterSaturation', 'Final Sw', saturation],
  ['finalPressureDropPa', 'Δp', (value) => quantity(value, FROM_PA)],
  ['dispersionOverDiffusivity', 'DL/Dm', significant],
  ['dispersivityUm', 'α (µm)', significant],
  ['permeabilityMd', 'k (mD)', significant],
];

function sweepTable(study: SweptStudy, points: SweepSummary[]): PointTable {
  const { title = asSweep(study).parameter, unit } = sweptField(study) ?? {};
  const shown = SWEEP_COLUMNS.filter(([key]) =>
    points.some(({ figures }) => figures[key] !== undefined),
  ).slice(0, 2);
  const rows = points.map((point, part): PointRow => ({
    part,
    group: '',
    cells: [
      typeof point.value === 'number' ? exact(point.value) : point.value,
      ...shown.map(([key, , format]) =>
        point.figures[key] === undefined ? NO_VALUE : format(point.figures[key]),
      ),
    ],
    doubts: doubtsOf(point),
    waterSaturation: null,
  }));
  return { columns: [unit ? `${title} (${unit})` : title, ...shown.map(([, column]) => column)], rows };
}

/** Null for a study that has no points. */
export function pointTable(study: Study, curves: Curves): PointTable | null {
  const { relperm = [], capillary = [], volumes = [], sweep = [] } = curves;
  if (study.kind === 'condensation') return condensationTable(study, curves);
  if (study.kind === 'comparison') return null;
  if (isSwept(study)) return sweepTable(study, sweep);
  if (study.kind === 'relperm') return relpermTable(relperm, study.method === 'quick');
  if (study.kind === 'capillary-pressure') return capillaryTable(capillary, study.method === 'mercury');
  return study.kind === 'representative-volume' ? volumeTable(volumes) : null;
}

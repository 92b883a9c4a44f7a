/** The headline figures of one model's result. */
import { crossoverSaturation, usablePoints } from '../relperm/fits.ts';
import { INJECTED_FLUID } from '../reports/names.ts';
import type { CapillaryPoint, RelpermPoint } from '../results/curves.ts';
import type { CapillaryPressureResult, FloodResult, RelpermResult } from '../results/result.ts';
import type { SingleResult } from '../results/result.ts';
import type { Doubt, FigureSpread, ModelValue, SpreadUnit } from '../results/spread.ts';
import type { StageName } from '../studies/schema.ts';

export type Reading = Pick<FigureSpread, 'key' | 'stageIndex' | 'title' | 'unit'> & Omit<ModelValue, 'model'>;

type Entry = [key: string, title: string, unit: SpreadUnit, value?: number | null, doubt?: Doubt | null];

const readings = (stageIndex: number, entries: Entry[]): Reading[] =>
  entries.map(([key, title, unit, value = null, doubt = null]) => ({
    key,
    stageIndex,
    title,
    unit,
    value,
    doubt: value === null ? null : doubt,
  }));

/** Numbered only where the name repeats. */
export function stageName(stages: StageName[], index: number): string {
  const name = stages[index];
  return stages.indexOf(name) === stages.lastIndexOf(name) ? name : `${name} (stage ${index + 1})`;
}

export const branchName = ({ stage, branch }: CapillaryPoint): string =>
  branch < 2 ? stage : `${stage} (scan ${branch - 1})`;

export function doubtOf(converged: boolean, belowResolution = false): Doubt | null {
  if (!converged) return 'not-converged';
  return belowResolution ? 'below-resolution' : null;
}

export const KR_CURVES = [
  { key: 'krWater', fluid: 'water' },
  { key: 'krOil', fluid: 'oil' },
] as const;

const LEFT_BY = {
  drainage: ['irreducibleWaterSaturation', 'Irreducible water'],
  imbibition: ['residualOilSaturation', 'Residual oil'],
} as const;

function floodReadings(result: FloodResult): Reading[] {
  const { stages } = result.study;
  return result.stages.flatMap((stage, index) => {
    const { name, breakthrough, endPoint, endedBy, finalPressureDropPa } = stage;
    const when = stageName(stages, index);
    const [key, title] = LEFT_BY[name];
    const left: Entry =
      stages.lastIndexOf(name) === index
        ? [key, title, 'fraction', result[key], endedBy === 'steady' ? null : 'upper-bound']
        : ['finalWaterSaturation', `Water saturation after ${when}`, 'fraction', stage.finalWaterSaturation];
    return readings(index, [
      ['breakthroughPoreVolumes', `Breakthrough, ${when}`, 'PV', breakthrough?.poreVolumesInjected],
      left,
      [
        'endPointKr',
        `End-point kr of ${INJECTED_FLUID[name]}, ${when}`,
        'fraction',
        endPoint?.relativePermeability,
        doubtOf(endPoint?.converged ?? true),
      ],
      ['finalPressureDropPa', `Final pressure drop, ${when}`, 'Pa', finalPressureDropPa],
    ]);
  });
}

function crossoverEntry(stage: StageName, points: RelpermPoint[]): Entry {
  const crossover = crossoverSaturation(points);
  const usable = usablePoints(points);
  const after = usable.findIndex(({ waterSaturation }) => waterSaturation >= (crossover ?? 0));
  const around = usable.slice(Math.max(0, after - 1), after + 1);
  const doubt = doubtOf(around.every(({ converged }) => converged));
  return ['crossoverSaturation', `Crossover saturation, ${stage}`, 'fraction', crossover, doubt];
}

function relpermReadings({ study, points: all }: RelpermResult): Reading[] {
  return study.stages.flatMap((stage, index) => {
    const points = all
      .filter((point) => point.stage === stage)
      .sort((a, b) => a.targetSaturation - b.targetSaturation);
    const ends = KR_CURVES.map(({ key, fluid }): Entry => {
      const end = points.at(fluid === 'water' ? -1 : 0);
      const title = `kr of ${fluid} at the ${fluid === 'water' ? 'highest' : 'lowest'} Sw, ${stage}`;
      if (!end || end.failure !== null) return [key, title, 'fraction'];
      return [key, title, 'fraction', end[key], doubtOf(end.converged, end.belowResolution[fluid])];
    });
    return readings(index, [crossoverEntry(stage, points), ...ends]);
  });
}

function capillaryReadings({ points }: CapillaryPressureResult): Reading[] {
  const ends = points.filter(({ branch }, k) => branch !== points.at(k + 1)?.branch);
  return ends.flatMap((end) => {
    const [when, doubt] = [branchName(end), doubtOf(end.converged, end.belowResolution)];
    return readings(end.branch, [
      ['finalWaterSaturation', `Water saturation after ${when}`, 'fraction', end.waterSaturation, doubt],
    ]);
  });
}

export function readingsOf(result: SingleResult): Reading[] {
  if (result.kind === 'flood') return floodReadings(result);
  if (result.kind === 'relperm') return relpermReadings(result);
  return result.kind === 'capillary-pressure' ? capillaryReadings(result) : [];
}

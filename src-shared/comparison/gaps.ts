/** The curves of one model's result, and the largest gap between several models' curves. */
import { interpolate } from '../numbers.ts';
import { usablePoints } from '../relperm/fits.ts';
import type { CapillaryPressureResult, FloodResult, RelpermResult } from '../results/result.ts';
import type { SingleResult } from '../results/result.ts';
import type { CurveGap, Doubt } from '../results/spread.ts';
import { branchName, doubtOf, KR_CURVES, stageName } from './figures.ts';

export interface Line extends Pick<CurveGap, 'key' | 'stageIndex' | 'title' | 'unit' | 'along'> {
  /** In rising order of x. */
  points: { x: number; y: number; doubt: Doubt | null }[];
  /** No gap is looked for below this x. */
  from?: number;
}

/** Of a stage. The rate is ramped up within it, over a time that differs between models, and the pressure follows. */
const START_UP = 0.1;

const FLOOD_CURVES = [
  { key: 'waterSaturation', title: 'Water saturation', unit: 'fraction' },
  { key: 'pressureDropPa', title: 'Pressure drop', unit: 'Pa' },
] as const;

function floodLines({ study, history }: FloodResult): Line[] {
  return study.stages.flatMap((_, stageIndex) => {
    // Under a held pressure the flow may turn back, and each volume counts where it was first reached.
    let reached = -Infinity;
    const rows = history.filter((row) => {
      if (row.stageIndex !== stageIndex || row.poreVolumesInjected <= reached) return false;
      reached = row.poreVolumesInjected;
      return true;
    });
    return FLOOD_CURVES.map(({ key, title, unit }): Line => ({
      key,
      stageIndex,
      title: `${title}, ${stageName(study.stages, stageIndex)}`,
      unit,
      along: 'poreVolumesInjected',
      from: key === 'pressureDropPa' ? START_UP * reached : undefined,
      points: rows.map((row) => ({ x: row.poreVolumesInjected, y: row[key], doubt: null })),
    }));
  });
}

function relpermLines({ study, points }: RelpermResult): Line[] {
  return study.stages.flatMap((stage, stageIndex) =>
    KR_CURVES.map(({ key, fluid }): Line => ({
      key,
      stageIndex,
      title: `kr of ${fluid}, ${stage}`,
      unit: 'fraction',
      along: 'waterSaturation',
      points: usablePoints(points.filter((point) => point.stage === stage)).map((point) => ({
        x: point.waterSaturation,
        y: point[key],
        doubt: doubtOf(point.converged, point.belowResolution[fluid]),
      })),
    })),
  );
}

/** The pressure is what the experiment sets, so the gap is one of saturation. */
function capillaryLines({ points }: CapillaryPressureResult): Line[] {
  const starts = points.filter(({ branch }, k) => k === 0 || branch !== points[k - 1].branch);
  return starts.map((start) => ({
    key: 'waterSaturation',
    stageIndex: start.branch,
    title: `Water saturation, ${branchName(start)}`,
    unit: 'fraction',
    along: 'capillaryPressurePa',
    points: points
      .filter(({ branch }) => branch === start.branch)
      .map((point) => ({
        x: point.capillaryPressurePa,
        y: point.waterSaturation,
        doubt: doubtOf(point.converged, point.belowResolution),
      }))
      .sort((a, b) => a.x - b.x),
  }));
}

export function linesOf(result: SingleResult): Line[] {
  if (result.kind === 'flood') return floodLines(result);
  if (result.kind === 'relperm') return relpermLines(result);
  return result.kind === 'capillary-pressure' ? capillaryLines(result) : [];
}

function doubtAt({ points }: Line, at: number): Doubt | null {
  return points.findLast(({ x }) => x <= at)?.doubt ?? points.find(({ x }) => x >= at)?.doubt ?? null;
}

/** Between straight lines the largest gap lies at one of their points. Null unless two curves share a span. */
export function largestGap(given: (Line & { model: string })[]): CurveGap | null {
  const lines = given.filter(({ points }) => points.length > 0);
  if (lines.length < 2) return null;
  const pairs = lines.map(({ points }) => points.map(({ x, y }): [number, number] => [x, y]));
  const from = Math.max(...lines.map((line) => line.from ?? line.points[0].x));
  const to = Math.min(...pairs.map((line) => line[line.length - 1][0]));
  const { key, stageIndex, title, unit, along } = lines[0];
  let largest: CurveGap | null = null;
  for (const [at] of pairs.flat().filter(([x]) => x >= from && x <= to)) {
    const values = pairs.map((line) => interpolate(line, at));
    const [most, least] = [Math.max(...values), Math.min(...values)];
    if (largest && most - least <= largest.gap) continue;
    const [high, low] = [lines[values.indexOf(most)], lines[values.lastIndexOf(least)]];
    const ends = { highest: high.model, lowest: low.model, doubt: doubtAt(high, at) ?? doubtAt(low, at) };
    largest = { key, stageIndex, title, unit, gap: most - least, at, along, ...ends };
  }
  return largest;
}

import { mean, spread } from '../numbers.ts';
import type { SingleResult, SweepPoint } from '../results/result.ts';
import type { FigureSpread, Spread } from '../results/spread.ts';
import { readingsOf } from './figures.ts';
import type { Reading } from './figures.ts';
import { largestGap, linesOf } from './gaps.ts';

/** What the models that ran to their end have of each figure or curve. */
function alike<T extends { key: string; stageIndex: number }>(
  points: SweepPoint[],
  read: (result: SingleResult) => T[],
): (T & { model: string })[][] {
  const groups = new Map<string, (T & { model: string })[]>();
  for (const { value, failure, result } of points) {
    for (const one of result && failure === null ? read(result) : []) {
      const name = `${one.key} ${one.stageIndex}`;
      groups.set(name, [...(groups.get(name) ?? []), { ...one, model: String(value) }]);
    }
  }
  return [...groups.values()];
}

function figureSpread(models: string[], readings: (Reading & { model: string })[]): FigureSpread[] {
  const found = readings.flatMap(({ value }) => value ?? []);
  if (found.length === 0) return [];
  const { key, stageIndex, title, unit } = readings[0];
  const values = models.map((model) => {
    const { value = null, doubt = null } = readings.find((one) => one.model === model) ?? {};
    return { model, value, doubt };
  });
  const [centre, range] = found.length > 1 ? [mean(found), spread(found)] : [null, null];
  return [{ key, stageIndex, title, unit, values, mean: centre, range }];
}

/** Each point's value is its model. */
export function spreadOf(points: SweepPoint[]): Spread {
  const models = points.map(({ value }) => String(value));
  return {
    figures: alike(points, readingsOf).flatMap((readings) => figureSpread(models, readings)),
    gaps: alike(points, linesOf).flatMap((lines) => largestGap(lines) ?? []),
  };
}

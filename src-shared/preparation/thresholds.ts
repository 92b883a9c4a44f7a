/** Grey values to labels. Label 0 is the darkest class, or the brightest where pores are bright. */
import { InputError } from '../errors.ts';
import { rounded } from '../numbers.ts';
import type { Threshold } from '../studies/schemas/preparation.ts';
import type { Levels } from './histogram.ts';

export const classCount = ({ levels, classes = 2 }: Threshold): number =>
  levels ? levels.length + 1 : classes;

function runningTotals(values: number[]): Float64Array {
  const totals = new Float64Array(values.length + 1);
  values.forEach((value, k) => (totals[k + 1] = totals[k] + value));
  return totals;
}

/**
 * Otsu 1979: the classes with the most variance between them. It is solved exactly, a class at a time. The best
 * last cut never moves down as the range grows, so halving finds them all in n log n.
 */
function otsu({ counts, means, tops }: Levels, classes: number): number[] {
  const n = counts.length;
  const weight = runningTotals(counts);
  const moment = runningTotals(counts.map((count, k) => count * (means[k] - means[n >> 1])));
  const gain = (from: number, to: number): number =>
    (moment[to] - moment[from]) ** 2 / (weight[to] - weight[from]);
  let best = weight.map((_, end) => gain(0, end));
  const cuts: Int32Array[] = [];
  for (let made = 1; made < classes; made++) {
    const [before, next, cut] = [best, new Float64Array(n + 1).fill(-Infinity), new Int32Array(n + 1)];
    const solve = (low: number, high: number, least: number, most: number): void => {
      if (low > high) return;
      const end = (low + high) >> 1;
      for (let at = least; at <= Math.min(most, end - 1); at++) {
        const value = before[at] + gain(at, end);
        if (value > next[end]) [next[end], cut[end]] = [value, at];
      }
      solve(low, end - 1, least, cut[end]);
      solve(end + 1, high, cut[end], most);
    };
    solve(made + 1, n, made, n - 1);
    best = next;
    cuts.unshift(cut);
  }
  let end = n;
  return cuts.map((cut) => tops[(end = cut[end]) - 1]).reverse();
}

/** The level with the nearest share at or below it. */
function quantile({ counts, tops }: Levels, share: number): number {
  const below = runningTotals(counts);
  const miss = (k: number): number => Math.abs(below[k + 1] - share * below[counts.length]);
  let best = 0;
  for (let k = 1; k < counts.length - 1; k++) if (miss(k) < miss(best)) best = k;
  return tops[best];
}

export function chooseThresholds(levels: Levels, threshold: Threshold, brightPores = false): number[] {
  const { tops, least } = levels;
  if (threshold.levels) {
    const most = tops[tops.length - 1];
    const stray = threshold.levels.find((level) => level < least || level >= most);
    if (stray === undefined) return threshold.levels;
    throw new InputError(
      `The threshold ${stray} parts nothing: the sample's values run from ${rounded(least, 7)} to ${rounded(most, 7)}. Give --threshold a level between them.`,
    );
  }
  const classes = classCount(threshold);
  if (tops.length < classes)
    throw new InputError(
      `The sample has too few distinct values (${tops.length}) for ${classes} classes. Change --threshold or --crop.`,
    );
  const { porosity } = threshold;
  return porosity === undefined
    ? otsu(levels, classes)
    : [quantile(levels, brightPores ? 1 - porosity : porosity)];
}

export function classify(values: Float32Array, thresholds: number[], brightPores = false): Uint8Array {
  const labels = new Uint8Array(values.length);
  // The values are FP32, and so one that was typed as a level must be.
  for (const level of thresholds.map(Math.fround)) {
    const above = Number(!brightPores);
    for (let i = 0; i < values.length; i++) labels[i] += Number(values[i] <= level) ^ above;
  }
  return labels;
}

import type { Runs } from '../preparation/plug.ts';
import { forEachRow } from './crop.ts';
import type { Crop, Volume, VoxelArray } from './volume.ts';

export interface LabelCount {
  value: number;
  count: number;
}

export interface Histogram {
  /** In rising order; null when there are more than `MAX_LISTED_LABELS`. */
  labels: LabelCount[] | null;
  /** Of the finite values. */
  sum: number;
  nonFiniteCount: number;
}

export const MAX_SEGMENTED_LABELS = 16;

/** Enough for any 16-bit image. */
export const MAX_LISTED_LABELS = 65_536;

export function countLabels(volume: Volume, crop: Crop): Histogram {
  return countLabelsIn(volume.data, (visit) => forEachRow(volume, crop, visit));
}

export function countLabelsIn(data: VoxelArray, runs: Runs): Histogram {
  return data.BYTES_PER_ELEMENT <= 2 ? countInTable(data, runs) : countInMap(data, runs);
}

export const isSegmented = ({ labels }: Pick<Histogram, 'labels'>): boolean =>
  labels !== null && labels.length > 0 && labels.length <= MAX_SEGMENTED_LABELS;

/** For example "0 (19.6%), 255 (80.4%)". */
export function formatShares(labels: LabelCount[]): string {
  const total = totalCount(labels);
  return labels.map(({ value, count }) => `${value} (${formatPercent(count / total)})`).join(', ');
}

export function formatPercent(share: number): string {
  return `${Number((100 * share).toPrecision(3))}%`;
}

export function totalCount(labels: LabelCount[]): number {
  return labels.reduce((total, { count }) => total + count, 0);
}

function countInTable(data: VoxelArray, runs: Runs): Histogram {
  const lowest = -(2 ** 15);
  const counts = new Float64Array(2 ** 16 - lowest);
  runs((start, end) => {
    // Counting by runs avoids a chain of dependent stores: segmented rock is long runs of one value.
    for (let i = start; i < end;) {
      const value = data[i];
      const runStart = i++;
      while (i < end && data[i] === value) i++;
      counts[value - lowest] += i - runStart;
    }
  });
  const labels: LabelCount[] = [];
  counts.forEach((count, index) => {
    if (count > 0) labels.push({ value: index + lowest, count });
  });
  return { labels, sum: labels.reduce((sum, { value, count }) => sum + value * count, 0), nonFiniteCount: 0 };
}

function countInMap(data: VoxelArray, runs: Runs): Histogram {
  const counts = new Map<number, number>();
  let sum = 0;
  let nonFiniteCount = 0;
  runs((start, end) => {
    for (let i = start; i < end;) {
      const value = data[i];
      const runStart = i++;
      while (i < end && data[i] === value) i++;
      const run = i - runStart;
      if (!Number.isFinite(value)) {
        nonFiniteCount += run;
        continue;
      }
      sum += value * run;
      if (counts.size <= MAX_LISTED_LABELS) counts.set(value, (counts.get(value) ?? 0) + run);
    }
  });
  if (counts.size > MAX_LISTED_LABELS) return { labels: null, sum, nonFiniteCount };
  const labels = [...counts].map(([value, count]) => ({ value, count })).sort((a, b) => a.value - b.value);
  return { labels, sum, nonFiniteCount };
}

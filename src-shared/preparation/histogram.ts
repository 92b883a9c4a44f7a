import type { VoxelArray } from '../volume/volume.ts';
import type { Runs } from './plug.ts';

/** Enough to give each value of a 16-bit image its own. */
const FINE_BINS = 2 ** 16;
const SHOWN_BINS = 256;

/** The fine bins that hold a finite value, in rising order. */
export interface Levels {
  counts: number[];
  means: number[];
  /** The largest value of each, which as a threshold parts it exactly from the next. */
  tops: number[];
  least: number;
}

/** Equal bins. The first starts at `from`, and each holds its own start. */
export interface GreyHistogram {
  from: number;
  binWidth: number;
  counts: number[];
}

export function levelsOf(data: VoxelArray, runs: Runs): Levels {
  const ends = Float64Array.of(Infinity, -Infinity);
  runs((start, end) => {
    for (let i = start; i < end; i++) {
      const value = data[i];
      if (value < ends[0] && value > -Infinity) ends[0] = value;
      if (value > ends[1] && value < Infinity) ends[1] = value;
    }
  });
  const [least, most] = ends;
  const scale = most > least ? (FINE_BINS - 1) / (most - least) : 0;
  const [counts, sums] = [new Float64Array(FINE_BINS), new Float64Array(FINE_BINS)];
  const tops = new Float64Array(FINE_BINS).fill(-Infinity);
  runs((start, end) => {
    for (let i = start; i < end; i++) {
      const value = data[i];
      if (!(value >= least && value <= most)) continue;
      const bin = ((value - least) * scale + 0.5) | 0;
      counts[bin]++;
      sums[bin] += value;
      if (value > tops[bin]) tops[bin] = value;
    }
  });
  const held = [...counts.keys()].filter((bin) => counts[bin] > 0);
  return {
    counts: held.map((bin) => counts[bin]),
    means: held.map((bin) => sums[bin] / counts[bin]),
    tops: held.map((bin) => tops[bin]),
    least,
  };
}

/** Whole numbers get bins of a whole width, which would otherwise look like a comb. */
export function histogramOf({ counts, tops, least }: Levels): GreyHistogram {
  if (counts.length === 0) return { from: 0, binWidth: 1, counts: [] };
  const span = tops[tops.length - 1] - least;
  const binWidth = tops.every(Number.isInteger) ? Math.ceil((span + 1) / SHOWN_BINS) : span / SHOWN_BINS || 1;
  const binOf = (value: number): number => Math.min(SHOWN_BINS - 1, Math.floor((value - least) / binWidth));
  const shown = new Array<number>(binOf(tops[tops.length - 1]) + 1).fill(0);
  tops.forEach((top, k) => (shown[binOf(top)] += counts[k]));
  return { from: least, binWidth, counts: shown };
}

/** The grey values of a grid after its filter: all of them, or one plane at the cost of its neighbours. */
import { InputError } from '../errors.ts';
import type { Preparation } from '../studies/schemas/preparation.ts';
import { AXES } from '../volume/volume.ts';
import type { Volume } from '../volume/volume.ts';
import { applyFilter, reachOf } from './filters.ts';
import type { Filter } from './filters.ts';
import type { Grid } from './grid.ts';
import { runsInside } from './plug.ts';
import type { Runs } from './plug.ts';
import { allPlanes, regridGrey, sidesOf } from './regrid.ts';

const USUAL = { medianRadius: 1, searchRadius: 2, strength: 1 };
const NOISE_PLANES = 5;
/** The median of |a − b| for two normal variables of unit variance. */
const MEDIAN_GAP = 0.6744897501960817 * Math.SQRT2;

/** Evenly spaced planes across the plug's axis, or z, and the ranges of each that lie in the plug. */
export function surveyOf(grid: Grid, most: number): { normal: number; indices: number[]; runs: Runs } {
  const normal = AXES.indexOf(grid.plug?.axis ?? 'z');
  const length = Math.min(most, grid.dimensions[normal]);
  const dimensions = sidesOf(grid, { normal, from: 0, to: 1 });
  return {
    normal,
    indices: Array.from({ length }, (_, k) => Math.floor(((k + 0.5) * grid.dimensions[normal]) / length)),
    runs: runsInside({ dimensions, plug: grid.plug && { ...grid.plug, axis: 'z' } }),
  };
}

/**
 * The noise's standard deviation, from the median gap between voxels of a row, which edges barely move. They are
 * two apart, since a scanner's noise is shared between neighbours.
 */
function estimateNoise(volume: Volume, grid: Grid): number {
  const { normal, indices, runs } = surveyOf(grid, NOISE_PLANES);
  const lag = Math.ceil(2 / Math.min(1, grid.step[normal === 0 ? 1 : 0]));
  const gaps: number[] = [];
  for (const from of indices) {
    const values = regridGrey(volume, grid, { normal, from, to: from + 1 });
    runs((start, end) => {
      for (let i = start + lag; i < end; i++) gaps.push(Math.abs(values[i] - values[i - lag]));
    });
  }
  const sorted = Float32Array.from(gaps).filter(Number.isFinite).sort();
  return (sorted[sorted.length >> 1] ?? 0) / MEDIAN_GAP;
}

export function filterOf(volume: Volume, grid: Grid, preparation: Preparation): Filter | undefined {
  const {
    filter: method,
    filterRadiusVoxels: radius,
    filterStrength: strength = USUAL.strength,
  } = preparation;
  if (method !== 'non-local-means') return method && { method, radius: radius ?? USUAL.medianRadius };
  return { method, radius: radius ?? USUAL.searchRadius, strength, noise: estimateNoise(volume, grid) };
}

/** Scanners leave NaN outside their field of view. A filter would spread it, so it becomes 0. */
function clearNonFinite(values: Float32Array): Float32Array {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) values[i] = 0;
  return values;
}

export async function greyVolume(volume: Volume, grid: Grid, filter?: Filter): Promise<Float32Array> {
  const values = regridGrey(volume, grid, allPlanes(grid));
  if (volume.data instanceof Float32Array || volume.data instanceof Float64Array) {
    runsInside(grid)((start, end) => {
      for (let i = start; i < end; i++)
        if (!Number.isFinite(values[i]))
          throw new InputError(
            'The sample has NaN or infinite voxels, which belong to no class. Leave them out with --crop or --plug.',
          );
    });
    clearNonFinite(values);
  }
  if (filter) await applyFilter(filter, grid.dimensions, values);
  return values;
}

export async function greyPlane(
  volume: Volume,
  grid: Grid,
  filter: Filter | undefined,
  normal: number,
  index: number,
): Promise<Float32Array> {
  const reach = filter ? reachOf(filter) : 0;
  const planes = {
    normal,
    from: Math.max(0, index - reach),
    to: Math.min(grid.dimensions[normal], index + reach + 1),
  };
  const [sides, own] = [sidesOf(grid, planes), index - planes.from];
  const values = clearNonFinite(regridGrey(volume, grid, planes));
  if (filter) await applyFilter(filter, sides, values, [own, own + 1]);
  return values.subarray(own * sides[0] * sides[1], (own + 1) * sides[0] * sides[1]);
}

/** Median and non-local-means filters in three dimensions. Beyond a face, the values on it go on. */
import { clamp } from '../numbers.ts';
import type { Dimensions } from '../volume/volume.ts';
import { filterKernels } from './filter-kernels.ts';
import type { FilterKernels } from './filter-kernels.ts';

export type Filter =
  | { method: 'median'; radius: number }
  /** `radius` is the search's. Patches are 3³, and h is `strength` × `noise`. */
  | { method: 'non-local-means'; radius: number; strength: number; noise: number };

/** How far a voxel's result looks. */
export const reachOf = ({ method, radius }: Filter): number => (method === 'median' ? radius : radius + 1);

const PATCH_VOXELS = 27;
const PAGE_BYTES = 2 ** 16;
/** Non-local means takes all its neighbours for this many voxels at once, which then stay in the cache. */
const BAND_VOXELS = 4096;
const LEAST_BAND_ROWS = 8;
/** Vectors run a little past the end of a range. */
const SLACK = 16;

/** Padded planes around the one being filtered, and three more to work in. Places are counted in voxels. */
interface Bench {
  values: Float32Array;
  kernels: FilterKernels;
  row: number;
  plane: number;
  /** The first voxel to filter, and how many follow it, the padding between rows included. */
  first: number;
  count: number;
  out: number;
}

function medianOfPlane({ kernels, row, plane, first, count, out }: Bench, radius: number): void {
  kernels.median(4 * count, 4 * row, 4 * plane, 4 * (first - radius * (1 + row + plane)), 4 * out);
}

/** Buades, Coll and Morel's weights, exp(−max(d² − 2σ², 0) / h²), with d² the mean over a patch. */
function meansOfPlane(bench: Bench, { radius, strength, noise }: Extract<Filter, { noise: number }>): void {
  const { values, kernels, row, plane, first, count, out } = bench;
  const [weights, squares] = [out + plane + SLACK, out + 2 * (plane + SLACK)];
  const [scale, offset] = [
    Math.LOG2E / (PATCH_VOXELS * (strength * noise) ** 2),
    (2 * Math.LOG2E) / strength ** 2,
  ];
  const band = 4 * Math.ceil(Math.max(BAND_VOXELS, LEAST_BAND_ROWS * row) / 4);
  const side = 2 * radius + 1;
  const [rowBytes, planeBytes] = [4 * row, 4 * plane];
  for (let done = 0; done < count; done += band) {
    const [own, length, sums] = [first + done, Math.min(band, count - done), out + done];
    values.fill(0, sums, sums + length);
    values.fill(1, weights, weights + length);
    for (let k = 0; k < side ** 3; k++) {
      const shift = (k % side) + (Math.floor(k / side) % side) * row + Math.floor(k / side ** 2) * plane;
      const other = own + shift - radius * (1 + row + plane);
      if (other === own) continue;
      const [from, to] = [4 * (own - row - 1), 4 * (other - row - 1)];
      kernels.differences(4 * (length + 2 * row + 2), rowBytes, planeBytes, from, to, 4 * squares);
      // prettier-ignore
      kernels.accumulate(4 * length, rowBytes, planeBytes, 4 * squares, 4 * own, 4 * other, 4 * sums, 4 * weights, scale, offset);
    }
    for (let k = 0; k < length; k++)
      values[sums + k] = values[own + k] + values[sums + k] / values[weights + k];
  }
}

/** Filters the planes from `from` up to `to`, in place. */
export async function applyFilter(
  filter: Filter,
  [nx, ny, nz]: Dimensions,
  data: Float32Array,
  [from, to] = [0, nz],
): Promise<void> {
  if (filter.method !== 'median' && filter.noise === 0) return;
  const reach = reachOf(filter);
  const row = nx + 2 * reach;
  const plane = row * (ny + 2 * reach);
  const out = (2 * reach + 1) * plane + SLACK;
  const memory = new WebAssembly.Memory({
    initial: Math.ceil((4 * (out + 3 * (plane + SLACK))) / PAGE_BYTES),
  });
  const kernels = await filterKernels(filter.method === 'median' ? filter.radius : 0, memory);
  const values = new Float32Array(memory.buffer);
  const bench = {
    values,
    kernels,
    row,
    plane,
    out,
    first: reach * (1 + row + plane),
    count: (ny - 1) * row + nx,
  };

  function pushPlane(z: number): void {
    values.copyWithin(0, plane, (2 * reach + 1) * plane);
    for (let y = -reach, at = 2 * reach * plane; y < ny + reach; y++, at += row) {
      const start = nx * (clamp(y, 0, ny - 1) + ny * clamp(z, 0, nz - 1));
      values.fill(data[start], at, at + reach);
      values.set(data.subarray(start, start + nx), at + reach);
      values.fill(data[start + nx - 1], at + reach + nx, at + row);
    }
  }

  for (let z = from - reach; z < from + reach; z++) pushPlane(z);
  for (let z = from; z < to; z++) {
    pushPlane(z + reach);
    if (filter.method === 'median') medianOfPlane(bench, filter.radius);
    else meansOfPlane(bench, filter);
    for (let y = 0; y < ny; y++)
      data.set(values.subarray(out + y * row, out + y * row + nx), nx * (y + ny * z));
  }
}

/** Reads an image onto a grid. It crops, bins and resamples in one pass. */
import { clamp } from '../numbers.ts';
import { AXES, voxelCount } from '../volume/volume.ts';
import type { Dimensions, Volume, VoxelArray } from '../volume/volume.ts';
import { triple } from './grid.ts';
import type { Grid } from './grid.ts';

/** Some planes of a grid, turned so that they are stacked along z. The other two axes keep their order. */
export interface Planes {
  normal: number;
  from: number;
  to: number;
}

/** The stored voxels that make one new voxel, along one axis. */
interface Taps {
  offsets: number[];
  weights: number[];
}

export const allPlanes = ({ dimensions }: Grid): Planes => ({ normal: 2, from: 0, to: dimensions[2] });

const orderOf = (normal: number): number[] => [...[0, 1, 2].filter((k) => k !== normal), normal];

export function sidesOf({ dimensions }: Grid, { normal, from, to }: Planes): Dimensions {
  return triple((k) => (k < 2 ? dimensions[orderOf(normal)[k]] : to - from));
}

/** Each voxel counts by its overlap with a window at least one voxel wide: a mean if coarser, linear if finer. */
function tapsOf({ dimensions, part }: Volume, grid: Grid, planes: Planes): Taps[][] {
  const strides = [1, dimensions[0], dimensions[0] * dimensions[1]];
  return orderOf(planes.normal).map((k, place) => {
    const [first, end] = grid.crop[AXES[k]];
    const width = Math.max(1, grid.step[k]);
    return Array.from({ length: sidesOf(grid, planes)[place] }, (_, index) => {
      const low = grid.origin[k] + (index + (place === 2 ? planes.from : 0) + 0.5) * grid.step[k] - width / 2;
      const taps: Taps = { offsets: [], weights: [] };
      for (let at = Math.floor(low); at < low + width; at++) {
        const overlap = Math.min(at + 1, low + width) - Math.max(at, low);
        if (overlap < 1e-9) continue;
        taps.offsets.push((clamp(at, first, end - 1) - (part?.crop[AXES[k]][0] ?? 0)) * strides[k]);
        taps.weights.push(overlap / width);
      }
      return taps;
    });
  });
}

type Blend = (data: VoxelArray, row: Taps, column: Taps) => number;

const meanOf: Blend = (data, row, column) => {
  let sum = 0;
  for (let j = 0; j < row.offsets.length; j++)
    for (let i = 0; i < column.offsets.length; i++)
      sum += row.weights[j] * column.weights[i] * data[row.offsets[j] + column.offsets[i]];
  return sum;
};

/** A tie goes to the label met first, which favours none, so ties do not shift the porosity. */
function commonest(): Blend {
  const [labels, shares]: number[][] = [[], []];
  return (data, row, column) => {
    let count = 0;
    for (let j = 0; j < row.offsets.length; j++) {
      for (let i = 0; i < column.offsets.length; i++) {
        const label = data[row.offsets[j] + column.offsets[i]];
        let place = 0;
        while (place < count && labels[place] !== label) place++;
        if (place === count) [labels[count], shares[count++]] = [label, 0];
        shares[place] += row.weights[j] * column.weights[i];
      }
    }
    let best = 0;
    for (let place = 1; place < count; place++) if (shares[place] > shares[best] + 1e-9) best = place;
    return labels[best];
  };
}

function fill<T extends VoxelArray>(target: T, volume: Volume, grid: Grid, planes: Planes, blend: Blend): T {
  const { data } = volume;
  const [columns, rows, pages] = tapsOf(volume, grid, planes);
  const isCopy = planes.normal !== 0 && grid.step.every((step) => step === 1);
  let at = 0;
  for (const page of pages) {
    for (const { offsets, weights } of rows) {
      const row = {
        offsets: page.offsets.flatMap((a) => offsets.map((b) => a + b)),
        weights: page.weights.flatMap((a) => weights.map((b) => a * b)),
      };
      const start = row.offsets[0] + columns[0].offsets[0];
      if (isCopy) target.set(data.subarray(start, start + columns.length), at);
      else for (let x = 0; x < columns.length; x++) target[at + x] = blend(data, row, columns[x]);
      at += columns.length;
    }
  }
  return target;
}

export function regridGrey(volume: Volume, grid: Grid, planes: Planes): Float32Array {
  return fill(new Float32Array(voxelCount(sidesOf(grid, planes))), volume, grid, planes, meanOf);
}

/** Labels are never averaged: a blend of two would read as a third. */
export function regridLabels(volume: Volume, grid: Grid, planes: Planes): VoxelArray {
  const SameType = volume.data.constructor as new (length: number) => VoxelArray;
  const target = volume.data instanceof Uint8Array ? Uint8Array : SameType;
  return fill(new target(voxelCount(sidesOf(grid, planes))), volume, grid, planes, commonest());
}

/**
 * The exact Euclidean distance to the nearest solid voxel's centre, in linear time: one axis after another, each
 * as the lower envelope of parabolas. The z ends are open.
 */
import type { PoreMask } from '../volume/volume.ts';
import type { Box } from './connectivity.ts';
import { SHIFT_BITS } from './packed-ball.ts';

export type Side = 'sealed' | 'looped' | 'open';

/** Pores, and what lies beyond their x and y faces. */
export interface Space extends PoreMask {
  sides: [x: Side, y: Side];
}

/** Stands for no solid at all. It is the square of 2048 voxels. */
export const FARTHEST_SQUARED = 2 ** 22;

export function spaceOf({ dimensions, pore, looped }: PoreMask & Box): Space {
  return { dimensions, pore, sides: [looped[0] ? 'looped' : 'sealed', looped[1] ? 'looped' : 'sealed'] };
}

/** One row or column. Of all j, `whole` takes the least f(j) + (k − j)², and `half` f(j) + (k + ½ − j)² − ¼. */
class Line {
  private readonly size: number;
  private readonly side: Side;
  private readonly margin: number;
  private readonly values: Int32Array;
  private readonly sites: Int32Array;
  private readonly starts: Float64Array;

  constructor(size: number, side: Side) {
    this.size = size;
    this.side = side;
    this.margin = { sealed: 1, looped: (size >> 1) + 1, open: 0 }[side];
    this.values = new Int32Array(size + 2 * this.margin);
    this.sites = new Int32Array(this.values.length);
    this.starts = new Float64Array(this.values.length + 1);
  }

  /** Writes only where f is above 0, since both results are 0 elsewhere. */
  transform(f: Int32Array, first: number, stride: number, whole: Int32Array, half: Int32Array): void {
    const { size, margin, values, sites, starts } = this;
    for (let k = 0; k < size; k++) values[margin + k] = f[first + k * stride];
    if (this.side === 'looped') {
      for (let k = 0; k < margin; k++) {
        values[margin - 1 - k] = values[margin - 1 - k + size];
        values[margin + size + k] = values[margin + k];
      }
    }
    const length = values.length;
    // Nothing beyond a zero can be nearer than it, so each run between zeros stands alone.
    for (let begin = 0; begin < length; begin++) {
      if (values[begin] === 0) continue;
      let end = begin + 1;
      while (end < length && values[end] !== 0) end++;

      let top = 0;
      sites[0] = Math.max(0, begin - 1);
      starts[0] = -Infinity;
      for (let j = sites[0] + 1; j <= end && j < length; j++) {
        for (; ; top--) {
          const i = sites[top];
          const crossing = ((values[j] - values[i]) / (j - i) + i + j) / 2;
          if (crossing <= starts[top]) continue;
          sites[++top] = j;
          starts[top] = crossing;
          break;
        }
      }
      starts[top + 1] = Infinity;

      const stop = Math.min(end, margin + size);
      for (let k = Math.max(begin, margin), at = 0; k < stop; k++) {
        const target = first + (k - margin) * stride;
        while (starts[at + 1] < k) at++;
        whole[target] = values[sites[at]] + (k - sites[at]) * (k - sites[at]);
        while (starts[at + 1] < k + 0.5) at++;
        half[target] = values[sites[at]] + (k - sites[at]) * (k + 1 - sites[at]);
      }
      begin = end;
    }
  }
}

/** Transforms every line of a plane along x or y. The arrays that it returns are reused by its next call. */
function planePass({ dimensions: [nx, ny], sides }: Space, axis: 0 | 1): (f: Int32Array) => Int32Array[] {
  const line = new Line(axis === 0 ? nx : ny, sides[axis]);
  const [whole, half] = [new Int32Array(nx * ny), new Int32Array(nx * ny)];
  return (f) => {
    whole.fill(0);
    half.fill(0);
    if (axis === 0) for (let y = 0; y < ny; y++) line.transform(f, y * nx, 1, whole, half);
    else for (let x = 0; x < nx; x++) line.transform(f, x, nx, whole, half);
    return [whole, half];
  };
}

/** The same along z, for each plane in turn from the first, so that no whole volume has to be stored. */
function depthPass({ dimensions: [nx, ny, nz], pore }: Space): (z: number) => Int32Array[] {
  const area = nx * ny;
  const far = Math.sqrt(FARTHEST_SQUARED);
  const [below, above] = [new Int32Array(area).fill(-far), new Int32Array(area).fill(-1)];
  const [whole, half] = [new Int32Array(area), new Int32Array(area)];
  return (z) => {
    for (let column = 0; column < area; column++) {
      if (!pore[z * area + column]) {
        below[column] = z;
        whole[column] = half[column] = 0;
        continue;
      }
      if (above[column] < z) {
        let next = z + 1;
        while (next < nz && pore[next * area + column]) next++;
        above[column] = next < nz ? next : nz + far;
      }
      const down = Math.min(z - below[column], far);
      const up = Math.min(above[column] - z, far);
      whole[column] = Math.min(down * down, up * up);
      half[column] = Math.min(down * (down + 1), up * (up - 1));
    }
    return [whole, half];
  };
}

/** From each voxel's centre. Ask for each plane in turn, from the first. The array is reused. */
export function squaredDistancesByPlane(space: Space): (z: number) => Int32Array {
  const [alongX, alongY, alongZ] = [planePass(space, 0), planePass(space, 1), depthPass(space)];
  return (z) => alongX(alongY(alongZ(z)[0])[0])[0];
}

export function squaredDistances(space: Space): Int32Array {
  const [nx, ny, nz] = space.dimensions;
  const [planeAt, distances] = [squaredDistancesByPlane(space), new Int32Array(space.pore.length)];
  for (let z = 0; z < nz; z++) distances.set(planeAt(z), z * nx * ny);
  return distances;
}

/**
 * For each pore voxel, the largest ball free of solid centres among those centred on its 8 points of the half-voxel
 * lattice. Voxel centres alone miss the middle of any channel of even width. The balls are packed, and
 * solid holds 0.
 */
export function largestBalls(space: Space): Int32Array {
  const [nx, ny, nz] = space.dimensions;
  const area = nx * ny;
  const [alongX, alongY, alongZ] = [planePass(space, 0), planePass(space, 1), depthPass(space)];
  const balls = new Int32Array(space.pore.length);
  for (let z = 0; z < nz; z++) {
    const plane = balls.subarray(z * area, (z + 1) * area);
    alongZ(z).forEach((columns, dz) =>
      alongY(columns).forEach((rows, dy) => {
        const [whole, half] = alongX(rows);
        const lowBits = ((dy + dz) << SHIFT_BITS) | (dz << 2) | (dy << 1);
        keepLarger(plane, whole, half, lowBits);
      }),
    );
  }
  return balls;
}

function keepLarger(balls: Int32Array, whole: Int32Array, half: Int32Array, lowBits: number): void {
  const shiftedInX = lowBits + (1 << SHIFT_BITS) + 1;
  for (let k = 0; k < balls.length; k++) {
    if (whole[k] === 0) continue;
    const centred = ((4 * whole[k]) << SHIFT_BITS) + lowBits;
    balls[k] = Math.max(balls[k], centred, ((4 * half[k]) << SHIFT_BITS) + shiftedInX);
  }
}

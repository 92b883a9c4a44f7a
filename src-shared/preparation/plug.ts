/** A cylindrical plug within a box of voxels. A voxel belongs to it if its centre does. */
import { clamp } from '../numbers.ts';
import { wholeImage } from '../volume/crop.ts';
import { AXES, voxelCount } from '../volume/volume.ts';
import type { Axis, Crop, Dimensions, Plug, PoreMask } from '../volume/volume.ts';

type Shape = Pick<PoreMask, 'dimensions' | 'plug'>;

/** Visits ranges of an array. */
export type Runs = (visit: (start: number, end: number) => void) => void;

/** The places of the two other axes. */
export const acrossOf = (axis: Axis): number[] => [0, 1, 2].filter((k) => AXES[k] !== axis);

/** The voxels whose centres lie within `reach` of `centre`. */
export function spanAround(centre: number, reach: number, side: number): [number, number] {
  return [clamp(Math.ceil(centre - reach - 0.5), 0, side), clamp(Math.floor(centre + reach + 0.5), 0, side)];
}

/** The part of a row along x that lies in the plug. */
export function rowInPlug(
  { axis, centre, radius }: Plug,
  nx: number,
  y: number,
  z: number,
): [number, number] {
  const left = radius ** 2 - ((axis === 'z' ? y : z) + 0.5 - centre[1]) ** 2;
  if (left < 0) return [0, 0];
  if (axis !== 'x') return spanAround(centre[0], Math.sqrt(left), nx);
  return [0, (y + 0.5 - centre[0]) ** 2 <= left ? nx : 0];
}

/** All of the box, where there is no plug. */
export function runsInside({ dimensions: [nx, ny, nz], plug }: Shape): Runs {
  return (visit) => {
    for (let row = 0; row < ny * nz; row++) {
      const [from, to] = plug ? rowInPlug(plug, nx, row % ny, Math.floor(row / ny)) : [0, nx];
      if (from < to) visit(row * nx + from, row * nx + to);
    }
  };
}

/** 1 outside the plug. */
export function outsideOf(shape: Shape): Uint8Array | undefined {
  if (!shape.plug) return undefined;
  const outside = new Uint8Array(voxelCount(shape.dimensions)).fill(1);
  runsInside(shape)((start, end) => outside.fill(0, start, end));
  return outside;
}

export function countInside(shape: Shape): number {
  let count = 0;
  runsInside(shape)((start, end) => (count += end - start));
  return count;
}

/** Visits each voxel just outside the plug, with each neighbour inside: those at a corner first, then at a face. */
export function forEachAtSide(
  shape: Shape,
  visit: (outer: number, inner: number, sharesFace: boolean) => void,
): void {
  const { dimensions, plug } = shape;
  if (!plug) return;
  const along = AXES.indexOf(plug.axis);
  const [a, b] = acrossOf(plug.axis);
  const [width, height] = [dimensions[a], dimensions[b]];
  const section = outsideOf({ plug, dimensions: dimensions.with(along, 1) as Dimensions }) ?? [];
  const strides = [1, dimensions[0], dimensions[0] * dimensions[1]];
  // prettier-ignore
  for (const [di, dj] of [[1, 1], [1, -1], [-1, 1], [-1, -1], [1, 0], [-1, 0], [0, 1], [0, -1]]) {
    for (let j = Math.max(0, -dj); j < height - Math.max(0, dj); j++) {
      for (let i = Math.max(0, -di); i < width - Math.max(0, di); i++) {
        if (!section[i + width * j] || section[i + di + width * (j + dj)]) continue;
        for (let k = 0; k < dimensions[along]; k++) {
          const outer = i * strides[a] + j * strides[b] + k * strides[along];
          visit(outer, outer + di * strides[a] + dj * strides[b], di * dj === 0);
        }
      }
    }
  }
}

/** A box that lies wholly in the sample: of a plug, the square prism inscribed in it. */
export function innerBox({ dimensions, plug }: Shape): Crop {
  const box = wholeImage(dimensions);
  if (!plug) return box;
  for (const [place, k] of acrossOf(plug.axis).entries())
    box[AXES[k]] = spanAround(plug.centre[place], plug.radius / Math.SQRT2, dimensions[k]);
  return box;
}

import type { PhaseMap } from '../../results/result.ts';
import { AXES, type Axis } from '../../volume/volume.ts';

const MAX_PIXELS = 600;

/** Rows run downwards, so that a z slice looks like the page it came from. */
const IN_PLANE: Record<Axis, [across: Axis, down: Axis]> = { x: ['y', 'z'], y: ['x', 'z'], z: ['x', 'y'] };

export interface Slice {
  normal: Axis;
  /** Along the normal, counted within the sample. */
  index: number;
  across: { axis: Axis; voxels: number; pixels: number };
  down: { axis: Axis; voxels: number; pixels: number };
  labels: Uint8Array;
}

/** A large slice is sampled, never averaged: a blend of two labels would read as a third. */
export function midSlice({ dimensions, labels }: PhaseMap, normal: Axis): Slice {
  const stride = { x: 1, y: dimensions[0], z: dimensions[0] * dimensions[1] };
  const [across, down] = IN_PLANE[normal].map((axis) => {
    const voxels = dimensions[AXES.indexOf(axis)];
    return { axis, voxels, pixels: Math.min(voxels, MAX_PIXELS) };
  });
  const offset = ({ axis, voxels, pixels }: Slice['across'], pixel: number): number =>
    stride[axis] * Math.floor(((pixel + 0.5) * voxels) / pixels);

  const index = Math.floor(dimensions[AXES.indexOf(normal)] / 2);
  const picked = new Uint8Array(across.pixels * down.pixels);
  for (let row = 0; row < down.pixels; row++) {
    const rowStart = stride[normal] * index + offset(down, row);
    for (let column = 0; column < across.pixels; column++) {
      picked[row * across.pixels + column] = labels[rowStart + offset(across, column)];
    }
  }
  return { normal, index, across, down, labels: picked };
}

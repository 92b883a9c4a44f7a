import { InputError } from '../errors.ts';
import { AXES } from './volume.ts';
import type { Axis, Dimensions, Volume } from './volume.ts';

/** A longer side is shown by every second voxel, or every third. */
const MOST_PIXELS_A_SIDE = 1024;

/** How a slice normal to an axis lies on the screen. */
export function sliceLayout(
  dimensions: Dimensions,
  normal: Axis,
): { across: Axis; down: Axis; stride: number; width: number; height: number } {
  const [across, down] = AXES.filter((axis) => axis !== normal);
  const [width, height] = [across, down].map((axis) => dimensions[AXES.indexOf(axis)]);
  const stride = Math.ceil(Math.max(width, height) / MOST_PIXELS_A_SIDE);
  return { across, down, stride, width: Math.ceil(width / stride), height: Math.ceil(height / stride) };
}

/** Each pixel holds the place of its voxel's value among `labels`. */
export function labelSlice(
  { dimensions, data }: Volume,
  labels: number[],
  normal: Axis,
  index: number,
): Uint8Array {
  const count = dimensions[AXES.indexOf(normal)];
  if (index >= count)
    throw new InputError(`The image has ${count} slices along ${normal}. Choose one from 0 to ${count - 1}.`);
  const { across, down, stride, width, height } = sliceLayout(dimensions, normal);
  const steps = { x: 1, y: dimensions[0], z: dimensions[0] * dimensions[1] };
  const pixels = new Uint8Array(width * height);
  for (let row = 0; row < height; row++) {
    const first = index * steps[normal] + row * stride * steps[down];
    for (let column = 0; column < width; column++)
      pixels[row * width + column] = labels.indexOf(data[first + column * stride * steps[across]]);
  }
  return pixels;
}

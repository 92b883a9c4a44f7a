import { InputError } from '../errors.ts';
import { AXES, type Crop, type Dimensions, type Volume } from './volume.ts';

export function wholeImage([nx, ny, nz]: Dimensions): Crop {
  return { x: [0, nx], y: [0, ny], z: [0, nz] };
}

/** The crop as `--crop` spells it. */
export function formatCrop(crop: Crop): string {
  return AXES.map((axis) => crop[axis].join(':')).join(',');
}

export function cropDimensions({ x, y, z }: Crop): Dimensions {
  return [x[1] - x[0], y[1] - y[0], z[1] - z[0]];
}

/** The given crop once it is checked, or the whole image. */
export function resolveCrop(dimensions: Dimensions, crop: Crop | undefined): Crop {
  const whole = wholeImage(dimensions);
  if (!crop) return whole;
  for (const axis of AXES) {
    const [start, end] = crop[axis];
    if (!Number.isInteger(start) || !Number.isInteger(end) || start >= end) {
      throw new InputError(
        `The crop ${formatCrop(crop)} is empty along ${axis}. Give --crop x0:x1,y0:y1,z0:z1 in whole voxels, ` +
          'each end above its start; the end itself is left out.',
      );
    }
    if (start < 0 || end > whole[axis][1]) {
      throw new InputError(
        `The crop ${formatCrop(crop)} reaches outside the image along ${axis}: the image is ` +
          `${dimensions.join(' × ')} voxels. Keep --crop within ${formatCrop(whole)}.`,
      );
    }
  }
  return crop;
}

/** Visits the crop's rows in storage order, as ranges of `volume.data`, so that nothing is copied. */
export function forEachRow(volume: Volume, crop: Crop, visit: (start: number, end: number) => void): void {
  const [nx, ny] = volume.dimensions;
  for (let z = crop.z[0]; z < crop.z[1]; z++) {
    for (let y = crop.y[0]; y < crop.y[1]; y++) {
      const row = (z * ny + y) * nx;
      visit((row + crop.x[0]) * volume.channels, (row + crop.x[1]) * volume.channels);
    }
  }
}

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

/** Of the whole image, of which the volume may be a part. */
export const imageDimensions = (volume: Volume): Dimensions => volume.part?.of ?? volume.dimensions;

export function contains(outer: Crop, inner: Crop): boolean {
  return AXES.every((axis) => inner[axis][0] >= outer[axis][0] && inner[axis][1] <= outer[axis][1]);
}

/** Moved by the first corner of `by`, or back by it. */
export function shifted(crop: Crop, by: Crop, sign: 1 | -1): Crop {
  const [x, y, z] = AXES.map((axis) => crop[axis].map((at) => at + sign * by[axis][0]) as Crop['x']);
  return { x, y, z };
}

/** Where a crop of the image lies in the volume's data. Without a crop, all that was read. */
export function cropWithin(
  { part, dimensions, prepared }: Pick<Volume, 'part' | 'dimensions' | 'prepared'>,
  crop: Crop | undefined,
): Crop {
  if (prepared) return wholeImage(dimensions);
  if (!part || !crop) return resolveCrop(dimensions, crop);
  if (!contains(part.crop, resolveCrop(part.of, crop))) {
    throw new InputError(
      `Only ${formatCrop(part.crop)} of this large image was read, and the crop ${formatCrop(crop)} reaches ` +
        'outside that. Keep --crop within it, or open the image again with another.',
    );
  }
  return shifted(crop, part.crop, -1);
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

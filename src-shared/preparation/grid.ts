/** Where the cubic voxels of a prepared sample lie in its image. */
import { InputError } from '../errors.ts';
import { rounded } from '../numbers.ts';
import type { Preparation } from '../studies/schemas/preparation.ts';
import { cropDimensions, cropWithin, formatCrop, shifted } from '../volume/crop.ts';
import { AXES } from '../volume/volume.ts';
import type { Crop, Dimensions, Placement, Plug, Volume } from '../volume/volume.ts';
import { isSameLength } from '../volume/voxel-size.ts';
import { acrossOf, runsInside } from './plug.ts';

export interface Grid extends Placement {
  dimensions: Dimensions;
  /** In the image's own voxels. No value beyond it is read. */
  crop: Crop;
  plug?: Plug;
}

export const triple = (valueAt: (k: number) => number): Dimensions => [valueAt(0), valueAt(1), valueAt(2)];

/** The spacings to resample from, if any, and whether they are in micrometres. */
export function spacingOf(
  { spacing }: Pick<Volume, 'spacing'>,
  { resample, spacingUm }: Preparation,
): { sides: Dimensions; isUm: boolean } | undefined {
  if (spacingUm) return { sides: spacingUm, isUm: true };
  if (!resample) return undefined;
  if (spacing?.z === undefined)
    throw new InputError(
      'The file does not state all three spacings, so it cannot be resampled. Give them with --spacing, like 2x2x5um.',
    );
  return { sides: [spacing.x, spacing.y, spacing.z], isUm: spacing.unit === 'um' };
}

/** The plug, with the grid cut down to the box around it, so that every plane holds some of it. */
function aroundPlug(grid: Grid, given: NonNullable<Preparation['plug']>): Grid {
  const { origin, step, dimensions, crop } = grid;
  const across = acrossOf(given.axis);
  const [a, b] = across.map((k, place) =>
    given.centreVoxels ? (given.centreVoxels[place] - origin[k]) / step[k] : dimensions[k] / 2,
  );
  const radius = given.diameterVoxels
    ? given.diameterVoxels / 2 / step[across[0]]
    : Math.min(a, b, dimensions[across[0]] - a, dimensions[across[1]] - b);
  const plug: Plug = { axis: given.axis, centre: [a, b], radius: Math.max(0, radius) };
  const along = AXES.indexOf(given.axis);
  const section = dimensions.with(along, 1) as Dimensions;
  const [low, high] = [triple(() => Infinity), triple(() => 0)];
  runsInside({ dimensions: section, plug })((start, end) => {
    const row = Math.floor(start / section[0]);
    for (const voxel of [start, end - 1]) {
      [voxel % section[0], row % section[1], Math.floor(row / section[1])].forEach((at, k) => {
        low[k] = Math.min(low[k], at);
        high[k] = Math.max(high[k], at + 1);
      });
    }
  });
  if (high[0] === 0)
    throw new InputError(
      `The plug holds no voxel of ${formatCrop(crop)}. Correct --plug-centre or --plug-diameter, which are in the voxels of the uncropped image.`,
    );
  high[along] = dimensions[along];
  return {
    ...grid,
    dimensions: triple((k) => high[k] - low[k]),
    origin: triple((k) => origin[k] + low[k] * step[k]),
    plug: { ...plug, centre: [a - low[across[0]], b - low[across[1]]] },
  };
}

/** It starts at the crop's low corner. What is left at the far faces, under one new voxel, is dropped. */
export function gridOf(
  volume: Pick<Volume, 'dimensions' | 'part' | 'spacing'>,
  given: Crop | undefined,
  preparation: Preparation,
): Grid {
  const within = cropWithin(volume, given);
  const crop = volume.part ? shifted(within, volume.part.crop, 1) : within;
  const sides = spacingOf(volume, preparation)?.sides ?? [1, 1, 1];
  const finest = Math.min(...sides);
  const step = triple(
    (k) => (preparation.bin ?? 1) * (isSameLength(sides[k], finest) ? 1 : rounded(finest / sides[k], 12)),
  );
  const dimensions = triple((k) => Math.floor(rounded(cropDimensions(crop)[k] / step[k], 10)));
  if (dimensions.includes(0))
    throw new InputError(
      `${cropDimensions(crop).join(' × ')} voxels are too few to bin by ${preparation.bin}. Lower --bin, or use a larger --crop.`,
    );
  const grid = { dimensions, crop, step, origin: triple((k) => crop[AXES[k]][0]) };
  return preparation.plug ? aroundPlug(grid, preparation.plug) : grid;
}

/** Crop, resample and bin, filter, threshold: from a scan to the labels that a sample is cut from. */
import { InputError } from '../errors.ts';
import { rounded } from '../numbers.ts';
import type { Preparation } from '../studies/schemas/preparation.ts';
import { wholeImage } from '../volume/crop.ts';
import { countLabels, isSegmented } from '../volume/labels.ts';
import { choosePoreLabels } from '../volume/pore-labels.ts';
import type { SampleSettings } from '../volume/sample.ts';
import { voxelCount } from '../volume/volume.ts';
import type { PreparationRecord, Volume } from '../volume/volume.ts';
import { checkPreparation } from './checks.ts';
import { filterOf, greyVolume } from './grey-values.ts';
import { gridOf, spacingOf } from './grid.ts';
import type { Grid } from './grid.ts';
import { histogramOf, levelsOf } from './histogram.ts';
import { countInside, runsInside } from './plug.ts';
import { allPlanes, regridLabels } from './regrid.ts';
import { chooseThresholds, classify } from './thresholds.ts';

/** The grey values, the labels and a mask. */
const BYTES_PER_VOXEL = 6;
const MOST_VOXELS = 2 ** 31 - 1;

function requireRoom({ dimensions }: Grid, availableBytes: number): void {
  const most = Math.min(MOST_VOXELS, availableBytes / BYTES_PER_VOXEL);
  if (voxelCount(dimensions) <= most) return;
  throw new InputError(
    `The prepared sample would be ${dimensions.join(' × ')} voxels, and there is room for ${Math.floor(Math.cbrt(most))}³. Use a smaller --crop, or raise --bin.`,
  );
}

async function fromGrey(
  source: Volume,
  grid: Grid,
  preparation: Preparation,
): Promise<{ data: Volume['data'] } & Partial<PreparationRecord>> {
  const { threshold, brightPores } = preparation;
  const filter = filterOf(source, grid, preparation);
  const values = await greyVolume(source, grid, filter);
  const levels = levelsOf(values, runsInside(grid));
  const thresholds = threshold && chooseThresholds(levels, threshold, brightPores);
  const data = thresholds ? classify(values, thresholds, brightPores) : values;
  return {
    data,
    ...(filter && { filter }),
    ...(thresholds && { thresholds }),
    histogram: histogramOf(levels),
  };
}

/** With no preparation, the volume itself. Otherwise one that is cropped already. */
export async function prepareVolume(
  source: Volume,
  { crop, preparation }: Pick<SampleSettings, 'crop' | 'preparation'>,
  availableBytes = Infinity,
): Promise<Volume> {
  if (!preparation) return source;
  const counted = countLabels(source, wholeImage(source.dimensions));
  if (source.channels > 1 || source.hyperstack) {
    const choice = choosePoreLabels(source, counted);
    if (choice.poreLabels === null) throw new InputError(choice.problem);
  }
  checkPreparation(preparation, isSegmented(counted));
  const grid = gridOf(source, crop, preparation);
  requireRoom(grid, availableBytes);
  const { dimensions, origin, step, plug } = grid;
  const { data, ...found } =
    preparation.threshold || !isSegmented(counted)
      ? await fromGrey(source, grid, preparation)
      : { data: regridLabels(source, grid, allPlanes(grid)) };
  const spacing = spacingOf(source, preparation);
  const masked = plug && { plug, bulkShare: countInside(grid) / voxelCount(dimensions) };
  const finest = spacing && Math.min(...spacing.sides);
  const unitless = `The file's spacings have no unit, so give the finest of them, ${rounded(finest ?? 0, 5)}, as the voxel size.`;
  return {
    dimensions,
    data,
    channels: 1,
    voxelSizeUm: spacing ? (spacing.isUm && finest) || null : source.voxelSizeUm,
    voxelSizeProblem: spacing ? unitless : source.voxelSizeProblem,
    warnings: source.warnings.filter((text) => !spacing || text !== source.voxelSizeProblem),
    prepared: { source, counted, record: { origin, step, ...found, ...masked }, spacing: spacing?.sides },
  };
}

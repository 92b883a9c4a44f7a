/** What the window shows while a preparation is being chosen. It filters single planes, never the volume. */
import type { Preparation } from '../studies/schemas/preparation.ts';
import type { LabelCount } from '../volume/labels.ts';
import { labelSlice, sliceLayout } from '../volume/slice.ts';
import { AXES, voxelCount } from '../volume/volume.ts';
import type { Axis, Crop, Dimensions, Volume } from '../volume/volume.ts';
import { checkPreparation } from './checks.ts';
import type { Filter } from './filters.ts';
import { filterOf, greyPlane, surveyOf } from './grey-values.ts';
import { gridOf, triple } from './grid.ts';
import type { Grid } from './grid.ts';
import { histogramOf, levelsOf } from './histogram.ts';
import type { GreyHistogram, Levels } from './histogram.ts';
import { acrossOf, rowInPlug } from './plug.ts';
import { regridLabels } from './regrid.ts';
import { chooseThresholds, classify } from './thresholds.ts';

/** In a slice's second layer, beside the places of labels. */
export const UNLABELLED = 255;
export const OUTSIDE_PLUG = 254;

const SURVEY_VOXELS = 2 ** 20;
const LEAST_SURVEY_PLANES = 3;
/** The share of the darkest and of the brightest voxels that the grey scale leaves out. */
const CLIPPED = 0.002;

export interface Survey {
  histogram: GreyHistogram;
  thresholds: number[];
  labels: LabelCount[];
  /** Whether only some planes were looked at. */
  isEstimate: boolean;
}

interface Surveyed {
  filter?: Filter;
  values: Float32Array;
  levels: Levels;
  isEstimate: boolean;
}

export interface PreviewSettings {
  crop?: Crop;
  preparation?: Preparation;
}

function greyRange({ counts, tops }: Levels): [number, number] {
  const all = counts.reduce((sum, count) => sum + count, 0);
  const [low, high] = [CLIPPED, 1 - CLIPPED].map((share) => {
    let below = 0;
    return tops.find((_, k) => (below += counts[k]) >= share * all) ?? 0;
  });
  return [low, high > low ? high : low + 1];
}

export class Preview {
  private readonly volume: Volume;
  /** Empty for a grey-scale image. */
  private readonly labels: number[];
  private last: { key: string; surveyed: Promise<Surveyed> } | null = null;

  constructor(volume: Volume, labels: number[]) {
    this.volume = volume;
    this.labels = labels;
  }

  async survey({ crop, preparation = {} }: PreviewSettings): Promise<Survey> {
    const { threshold, brightPores } = preparation;
    const { values, levels, isEstimate } = await this.surveyed(this.gridFor(crop, preparation), preparation);
    const thresholds = threshold
      ? (threshold.levels ?? chooseThresholds(levels, threshold, brightPores))
      : [];
    const labels = [0, ...thresholds].map((_, value) => ({ value, count: 0 }));
    for (const label of classify(values, thresholds, brightPores)) labels[label].count++;
    return { histogram: histogramOf(levels), thresholds, labels, isEstimate };
  }

  /** Two layers as in `sliceLayout`, on the image's own pixels: the grey, and then each label's place. */
  async slice({ crop, preparation = {} }: PreviewSettings, axis: Axis, index: number): Promise<Uint8Array> {
    const { volume } = this;
    const grid = this.gridFor(crop, preparation);
    const stored = labelSlice(volume, this.labels, axis, index);
    const { stride, width, height } = sliceLayout(volume.dimensions, axis);
    const [normal, [across, down]] = [AXES.indexOf(axis), acrossOf(axis)];
    const onGrid = (k: number, at: number): number =>
      Math.floor((at + 0.5 + (volume.part?.crop[AXES[k]][0] ?? 0) - grid.origin[k]) / grid.step[k]);
    const isOnGrid = (at: number, k: number): boolean => at >= 0 && at < grid.dimensions[k];
    const plane = onGrid(normal, index);
    const own = isOnGrid(plane, normal) ? await this.planeOf(grid, preparation, normal, plane) : {};
    const isGrey = this.labels.length === 0 || preparation.threshold !== undefined;
    const [low, high] = isGrey ? greyRange((await this.surveyed(grid, preparation)).levels) : [0, 1];
    const strides = [1, volume.dimensions[0], volume.dimensions[0] * volume.dimensions[1]];

    const layers = new Uint8ClampedArray(2 * width * height);
    const voxel: Dimensions = triple(() => plane);
    for (let pixel = 0; pixel < width * height; pixel++) {
      const [column, row] = [(pixel % width) * stride, Math.floor(pixel / width) * stride];
      voxel[across] = onGrid(across, column);
      voxel[down] = onGrid(down, row);
      const at = voxel.every(isOnGrid) ? voxel[across] + grid.dimensions[across] * voxel[down] : -1;
      const value =
        own.grey?.[at] ??
        volume.data[index * strides[normal] + column * strides[across] + row * strides[down]];
      layers[pixel] = (255 * (value - low)) / (high - low);
      const [from, to] = grid.plug
        ? rowInPlug(grid.plug, grid.dimensions[0], voxel[1], voxel[2])
        : [-Infinity, Infinity];
      layers[width * height + pixel] =
        voxel[0] < from || voxel[0] >= to
          ? OUTSIDE_PLUG
          : (own.places?.[at] ?? (isGrey ? UNLABELLED : stored[pixel]));
    }
    return new Uint8Array(layers.buffer);
  }

  private gridFor(crop: Crop | undefined, preparation: Preparation): Grid {
    checkPreparation(preparation, this.labels.length > 0);
    return gridOf(this.volume, crop, preparation);
  }

  private async planeOf(
    grid: Grid,
    preparation: Preparation,
    normal: number,
    index: number,
  ): Promise<{ grey?: Float32Array; places?: Uint8Array }> {
    const { threshold, brightPores } = preparation;
    if (this.labels.length > 0 && !threshold) {
      const labels = regridLabels(this.volume, grid, { normal, from: index, to: index + 1 });
      return { places: Uint8Array.from(labels, (label) => this.labels.indexOf(label)) };
    }
    const { filter, levels } = await this.surveyed(grid, preparation);
    const grey = await greyPlane(this.volume, grid, filter, normal, index);
    const thresholds = threshold && (threshold.levels ?? chooseThresholds(levels, threshold, brightPores));
    return { grey, places: thresholds && classify(grey, thresholds, brightPores) };
  }

  /** Kept, since moving a threshold or the slice changes no grey value. */
  private surveyed(grid: Grid, preparation: Preparation): Promise<Surveyed> {
    const key = JSON.stringify([
      grid,
      preparation.filter,
      preparation.filterRadiusVoxels,
      preparation.filterStrength,
    ]);
    if (this.last?.key !== key) this.last = { key, surveyed: this.takeSurvey(grid, preparation) };
    return this.last.surveyed;
  }

  private async takeSurvey(grid: Grid, preparation: Preparation): Promise<Surveyed> {
    const filter = filterOf(this.volume, grid, preparation);
    const length = grid.dimensions[AXES.indexOf(grid.plug?.axis ?? 'z')];
    const area = voxelCount(grid.dimensions) / length;
    const { normal, indices, runs } = surveyOf(
      grid,
      Math.max(LEAST_SURVEY_PLANES, Math.floor(SURVEY_VOXELS / area)),
    );
    const all = new Float32Array(indices.length * area);
    let count = 0;
    for (const index of indices) {
      const plane = await greyPlane(this.volume, grid, filter, normal, index);
      runs((start, end) => {
        all.set(plane.subarray(start, end), count);
        count += end - start;
      });
    }
    const levels = levelsOf(all, (visit) => visit(0, count));
    return { filter, values: all.subarray(0, count), levels, isEstimate: indices.length < length };
  }
}

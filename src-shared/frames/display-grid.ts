import { clamp } from '../numbers.ts';
import { voxelCount } from '../volume/volume.ts';
import type { Dimensions, PoreMask } from '../volume/volume.ts';

/** What an integrated GPU can ray-cast smoothly, and WebGL 2 is sure to hold along a side. */
const MOST_CELLS = 160 ** 3;
const LONGEST_SIDE = 256;

/** A microporous voxel is drawn as this much pore: pale in a slice, and clear in the pore space's volume. */
const MICROPOROUS_SHARE = 1 / 3;

/** Averages a sample's voxels over cubes, so that any sample can be shown. */
export class DisplayGrid {
  readonly factor: number;
  readonly dimensions: Dimensions;
  private readonly fine: Dimensions;
  /** Microporous voxels are counted in both. */
  private readonly poreCounts: Uint32Array;
  private readonly greyCounts: Uint32Array | undefined;

  constructor({ dimensions, pore, grey }: PoreMask) {
    const coarse = (factor: number): Dimensions =>
      dimensions.map((side) => Math.ceil(side / factor)) as Dimensions;
    let factor = Math.ceil(Math.max(...dimensions) / LONGEST_SIDE);
    while (voxelCount(coarse(factor)) > MOST_CELLS) factor++;
    [this.factor, this.dimensions, this.fine] = [factor, coarse(factor), dimensions];

    const counts = (this.poreCounts = new Uint32Array(voxelCount(this.dimensions)));
    const columns = Int32Array.from({ length: dimensions[0] }, (_, x) => x / factor);
    for (let row = 0; row < pore.length; row += columns.length) {
      const first = this.cellOf(row);
      for (let x = 0; x < columns.length; x++) counts[first + columns[x]] += pore[row + x];
    }
    if (!grey) return;
    const greyCounts = (this.greyCounts = new Uint32Array(counts.length));
    grey.forEach((mark, voxel) => {
      if (mark === 0) return;
      greyCounts[this.cellOf(voxel)]++;
      counts[this.cellOf(voxel)] += 1 - pore[voxel];
    });
  }

  /** The pore share of each cell, out of 255. A cell with any pore gets at least 1. */
  poreLevels(): Uint8Array {
    const [sx, sy, sz] = this.dimensions.map((cells, axis) =>
      Array.from({ length: cells }, (_, k) => Math.min(this.factor, this.fine[axis] - k * this.factor)),
    );
    const levels = new Uint8Array(this.poreCounts.length);
    let cell = 0;
    for (const depth of sz) {
      for (const height of sy) {
        for (const width of sx) {
          const shown = this.poreCounts[cell] - (1 - MICROPOROUS_SHARE) * (this.greyCounts?.[cell] ?? 0);
          levels[cell++] = Math.ceil((255 * shown) / (width * height * depth));
        }
      }
    }
    return levels;
  }

  /** The mean over each cell's pores of what `read` visits. Voxels outside the sample are passed over. */
  async means(read: (visit: (voxel: number, value: number) => void) => Promise<void>): Promise<Float32Array> {
    const sums = new Float32Array(this.poreCounts.length);
    const count = voxelCount(this.fine);
    await read((voxel, value) => {
      if (voxel >= 0 && voxel < count) sums[this.cellOf(voxel)] += value;
    });
    for (let cell = 0; cell < sums.length; cell++)
      if (this.poreCounts[cell] > 0) sums[cell] /= this.poreCounts[cell];
    return sums;
  }

  /** All but the outermost half percent at each end, which would otherwise take up the colour scale. */
  bulkRange(values: Float32Array): [min: number, max: number] {
    const sorted = values.filter((_, cell) => this.poreCounts[cell] > 0).sort();
    const skipped = Math.floor(0.005 * sorted.length);
    return [sorted[skipped], sorted[sorted.length - 1 - skipped]];
  }

  /** 1 to 255 from `min` to `max`, and 0 in rock. */
  levels(values: Float32Array, [min, max]: [number, number]): Uint8Array {
    const levels = new Uint8Array(values.length);
    for (let cell = 0; cell < levels.length; cell++) {
      if (this.poreCounts[cell] > 0)
        levels[cell] = 1.5 + 254 * clamp((values[cell] - min) / (max - min) || 0, 0, 1);
    }
    return levels;
  }

  private cellOf(voxel: number): number {
    const { factor, fine, dimensions } = this;
    if (factor === 1) return voxel;
    const row = Math.floor(voxel / fine[0]);
    const z = Math.floor(row / fine[1]);
    const x = Math.floor((voxel - row * fine[0]) / factor);
    return (
      x + dimensions[0] * (Math.floor((row - z * fine[1]) / factor) + dimensions[1] * Math.floor(z / factor))
    );
  }
}

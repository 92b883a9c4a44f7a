/** Copies decoded rectangles into the area of a plane that was asked for. */
import type { Crop } from '../../src-shared/volume/volume.ts';

export type Area = Pick<Crop, 'x' | 'y'>;

/** A rectangle of a page, with all its channels or with one. */
interface Tile {
  x: number;
  y: number;
  width: number;
  rows: number;
  firstChannel: number;
  channels: number;
}

const BAND_BYTES = 2 ** 20;

/** Cuts a range of rows into bands that are each read at once. */
export function bandsOf([top, bottom]: Area['y'], rowBytes: number): { y: number; rows: number }[] {
  const most = Math.ceil(BAND_BYTES / rowBytes);
  const bands = [];
  for (let y = top; y < bottom; y += most) bands.push({ y, rows: Math.min(most, bottom - y) });
  return bands;
}

/** `bytes` is the size of one value. */
export function placeTile(
  values: Uint8Array,
  tile: Tile,
  { area, channels, bytes }: { area: Area; channels: number; bytes: number },
  plane: Uint8Array,
): void {
  const [fromStep, toStep] = [tile.channels * bytes, channels * bytes];
  const width = area.x[1] - area.x[0];
  const [left, top] = [Math.max(tile.x, area.x[0]), Math.max(tile.y, area.y[0])];
  let columns = Math.min(tile.x + tile.width, area.x[1]) - left;
  let rows = Math.min(tile.y + tile.rows, area.y[1]) - top;
  // Whole rows lie end to end on both sides.
  if (columns === width && columns === tile.width) [columns, rows] = [columns * rows, 1];
  for (let y = top; y < top + rows; y++) {
    const from = ((y - tile.y) * tile.width + left - tile.x) * fromStep;
    const to = ((y - area.y[0]) * width + left - area.x[0]) * toStep + tile.firstChannel * bytes;
    if (fromStep === toStep) {
      plane.set(values.subarray(from, from + columns * fromStep), to);
      continue;
    }
    for (let column = 0; column < columns; column++) {
      for (let byte = 0; byte < fromStep; byte++) {
        plane[to + column * toStep + byte] = values[from + column * fromStep + byte];
      }
    }
  }
}

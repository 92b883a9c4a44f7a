import type { Model } from '../../shaders/models/model.ts';
import { InputError } from '../errors.ts';
import { bytesPerCell } from '../lattice/pore-lattice.ts';
import { bytesText } from '../units/text.ts';

/** Ghosts and halos, as a share of the cells' own memory. */
const OVERHEAD = 0.1;

/** Masks and maps of the whole sample. */
const BYTES_PER_VOXEL = 6;

export function memoryFor(model: Model, cells: number, voxels: number): number {
  return cells * bytesPerCell(model) * (1 + OVERHEAD) + voxels * BYTES_PER_VOXEL;
}

/** `givenGb` is the user's own limit, which replaces the machine's. */
export function requireMemory(bytes: number, voxels: number, availableBytes: number, givenGb?: number): void {
  const limit = givenGb === undefined ? availableBytes : givenGb * 1e9;
  if (bytes <= limit) return;
  const side = Math.floor(0.95 * Math.cbrt((voxels * limit) / bytes));
  const [cause, remedy] =
    givenGb === undefined
      ? [`only ${bytesText(limit)} is free`, 'free some memory']
      : [`the limit is ${bytesText(limit)}`, 'raise --max-memory'];
  throw new InputError(
    `This run needs ${bytesText(bytes)} of memory, and ${cause}. Use --crop to take about ${side}³ voxels, or ${remedy}.`,
  );
}

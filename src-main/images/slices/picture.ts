import { InputError } from '../../../src-shared/errors.ts';
import type { ImageFile } from '../image-file.ts';
import { findSampleType, type SampleType } from '../sample-type.ts';
import { requireSides } from '../stack.ts';

/** A PNG or a BMP whose header has been read. */
export interface Picture {
  width: number;
  height: number;
  channels: number;
  type: SampleType;
  /** Red, green and blue for each value. */
  palette?: Uint8Array;
  /** The stored values, top row first. */
  decode(file: ImageFile): Uint8Array;
}

/** A picture is decoded whole. */
const MAX_PIXELS = 2 ** 28;

export const unsigned = (bits: number): SampleType => findSampleType('uint', bits) as SampleType;
export const BYTE = unsigned(8);

export function requirePictureSize(path: string, width: number, height: number): void {
  requireSides(path, [width, height, 1], 1);
  if (width * height > MAX_PIXELS)
    throw new InputError(
      `${path} claims ${width} × ${height} pixels, and a PNG or BMP may have 16384². Save it as a TIFF.`,
    );
}

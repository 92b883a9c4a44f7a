import { deflateSync } from 'node:zlib';
import { type Dimensions, voxelCount } from '../../src-shared/volume/volume.ts';
import { COMPRESSION, FIELD_TYPE, TAG } from './tiff/tags.ts';

/** `value` is the value itself when it fits in four bytes, and its offset otherwise. */
type Entry = [tag: number, type: number, count: number, value: number];

const HEADER_BYTES = 8;
const MIN_IS_BLACK = 1;
const NO_RESOLUTION_UNIT = 1;
const UNSIGNED = 1;
const FLOAT = 3;

/** A Deflate-compressed, multi-page TIFF of bytes or floats, which carries its voxel size as ImageJ does. */
export function encodeTiffStack(
  dimensions: Dimensions,
  values: Uint8Array | Float32Array,
  voxelSizeUm: number,
): Uint8Array {
  const [nx, ny, nz] = dimensions;
  if (values.length === 0 || values.length !== voxelCount(dimensions)) {
    throw new RangeError(`${values.length} values do not fill ${dimensions.join(' × ')} voxels.`);
  }
  if (!(voxelSizeUm > 0 && voxelSizeUm < 1e9)) throw new RangeError(`Bad voxel size: ${voxelSizeUm} µm.`);

  const blocks: { offset: number; bytes: Uint8Array }[] = [];
  let end = HEADER_BYTES;
  const append = (bytes: Uint8Array): number => {
    const offset = end;
    blocks.push({ offset, bytes });
    end += bytes.length + (bytes.length % 2); // Offsets must be even.
    return offset;
  };

  const description = new TextEncoder().encode(
    `ImageJ=1.11a\nimages=${nz}\nslices=${nz}\nunit=micron\nspacing=${voxelSizeUm}\nloop=false\n\0`,
  );
  const descriptionEntry: Entry = [
    TAG.description,
    FIELD_TYPE.ascii,
    description.length,
    append(description),
  ];
  const resolutionOffset = append(encodePixelsPerUm(voxelSizeUm));

  const strips = Array.from({ length: nz }, (_, z) => {
    const strip = deflateSync(values.subarray(z * nx * ny, (z + 1) * nx * ny));
    return { offset: append(strip), length: strip.length };
  });

  const firstDirectory = end;
  strips.forEach((strip, z) => {
    const entries: Entry[] = [
      [TAG.width, FIELD_TYPE.long, 1, nx],
      [TAG.height, FIELD_TYPE.long, 1, ny],
      [TAG.bitsPerSample, FIELD_TYPE.short, 1, 8 * values.BYTES_PER_ELEMENT],
      [TAG.compression, FIELD_TYPE.short, 1, COMPRESSION.deflate],
      [TAG.photometric, FIELD_TYPE.short, 1, MIN_IS_BLACK],
      ...(z === 0 ? [descriptionEntry] : []),
      [TAG.stripOffsets, FIELD_TYPE.long, 1, strip.offset],
      [TAG.samplesPerPixel, FIELD_TYPE.short, 1, 1],
      [TAG.rowsPerStrip, FIELD_TYPE.long, 1, ny],
      [TAG.stripByteCounts, FIELD_TYPE.long, 1, strip.length],
      [TAG.xResolution, FIELD_TYPE.rational, 1, resolutionOffset],
      [TAG.yResolution, FIELD_TYPE.rational, 1, resolutionOffset],
      [TAG.resolutionUnit, FIELD_TYPE.short, 1, NO_RESOLUTION_UNIT],
      [TAG.sampleFormat, FIELD_TYPE.short, 1, values instanceof Float32Array ? FLOAT : UNSIGNED],
    ];
    append(encodeDirectory(entries, z < nz - 1 ? end + directoryBytes(entries) : 0));
  });
  if (end >= 2 ** 32) throw new RangeError('The compressed stack exceeds the 4 GiB that a TIFF can hold.');

  const file = new Uint8Array(end);
  file.set([0x49, 0x49, 42, 0]);
  new DataView(file.buffer).setUint32(4, firstDirectory, true);
  for (const { offset, bytes } of blocks) file.set(bytes, offset);
  return file;
}

/** Both terms stay below 2³¹, because some readers take them as signed. */
function encodePixelsPerUm(voxelSizeUm: number): Uint8Array {
  const scale = 10 ** Math.floor(Math.log10(2e9 / Math.max(voxelSizeUm, 1)));
  const view = new DataView(new ArrayBuffer(8));
  view.setUint32(0, scale, true);
  view.setUint32(4, Math.round(voxelSizeUm * scale), true);
  return new Uint8Array(view.buffer);
}

function directoryBytes(entries: Entry[]): number {
  return 2 + 12 * entries.length + 4;
}

function encodeDirectory(entries: Entry[], nextDirectory: number): Uint8Array {
  const view = new DataView(new ArrayBuffer(directoryBytes(entries)));
  view.setUint16(0, entries.length, true);
  entries.forEach(([tag, type, count, value], index) => {
    const at = 2 + 12 * index;
    view.setUint16(at, tag, true);
    view.setUint16(at + 2, type, true);
    view.setUint32(at + 4, count, true);
    view.setUint32(at + 8, value, true);
  });
  view.setUint32(view.byteLength - 4, nextDirectory, true);
  return new Uint8Array(view.buffer);
}

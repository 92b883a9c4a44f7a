/** What the formats share that store one array after a header: x fastest, then y, then the pages. */
import { voxelCount } from '../../../src-shared/volume/volume.ts';
import { damaged, type ImageFile, truncated } from '../image-file.ts';
import { inMemoryForm, type SampleType, swapBytes } from '../sample-type.ts';
import { type PlaneRequest, requireSides, type Stack } from '../stack.ts';
import { bandsOf, placeTile } from '../tile.ts';
import { fromNumbers, MAX_DEFLATE_RATIO, PieceReader, type Pieces } from './streams.ts';

export interface ArrayHeader extends Omit<Stack, 'read'> {
  isBigEndian: boolean;
}

/** Uncompressed values, of which only the rows that are asked for are read. */
interface Plain {
  /** Runs `use` while the file is open. */
  withFile(use: (file: ImageFile) => Promise<void>): Promise<void>;
  start: number;
  /** What the file holds from `start` on, or what it sets aside for the array. */
  length: number;
}

/** Values that must be decoded from their start, and are checked to their end. */
interface Encoded {
  pieces(): Pieces;
  encodedLength: number;
  /** The pieces are numbers written out. */
  isText?: boolean;
}

export type ArrayData = Plain | Encoded;

/** A line end may follow the values. */
const MAX_TRAILING_BYTES = 2;

export const plainData = (file: ImageFile, start: number, length = file.size - start): Plain => ({
  withFile: (use) => use(file),
  start,
  length,
});

export function byteLength({ path, dimensions, channels, type }: ArrayHeader): number {
  requireSides(path, dimensions, channels);
  return (voxelCount(dimensions) * channels * type.bits) / 8;
}

/** Splits the sizes of 2 to 5 axes, x first, into those of a stack. Time comes fourth. */
export function shapeOf(path: string, sizes: number[]): Pick<Stack, 'dimensions' | 'axes'> {
  const [nx, ny, nz = 1, times = 1, ...more] = sizes;
  if (sizes.length < 2 || more.some((size) => size !== 1))
    throw damaged(
      path,
      `it holds an array of size ${sizes.join(' × ') || 'nothing'}, which is not a slice or a volume`,
    );
  for (const depth of [nz, times]) requireSides(path, [nx, ny, depth], 1);
  const axes = [
    { name: 'slices', length: nz, stride: 1 },
    { name: 'time points', length: times, stride: nz },
  ];
  return { dimensions: [nx, ny, nz * times], axes };
}

function wrongLength(header: ArrayHeader, found: string, isShort: boolean): Error {
  const { path, dimensions, type } = header;
  const evidence = `its header promises ${dimensions.join(' × ')} voxels of ${type.name} values, and it holds ${found}`;
  return (isShort ? truncated : damaged)(path, evidence);
}

async function readPlanes(
  header: ArrayHeader,
  { area, pages, target, done }: PlaneRequest,
  fill: (bytes: Uint8Array, offset: number) => void | Promise<void>,
  /** Null for values that arrive as they are held in memory. */
  stored: SampleType | null,
): Promise<void> {
  const {
    dimensions: [width, height],
    channels,
    type,
  } = header;
  const size = stored ? stored.bits / 8 : type.bytes;
  const rowBytes = width * channels * size;
  const bands = bandsOf(area.y, rowBytes);
  const buffer = new Uint8Array(bands[0].rows * rowBytes);
  for (const [k, page] of pages.entries()) {
    const plane = target(k);
    for (const { y, rows } of bands) {
      const bytes = buffer.subarray(0, rows * rowBytes);
      await fill(bytes, (page * height + y) * rowBytes);
      if (stored && header.isBigEndian) swapBytes(bytes, size);
      const tile = { x: 0, y, width, rows, firstChannel: 0, channels };
      placeTile(
        stored ? inMemoryForm(bytes, stored) : bytes,
        tile,
        { area, channels, bytes: type.bytes },
        plane,
      );
    }
    done(k);
  }
}

async function readEncoded(header: ArrayHeader, data: Encoded, request: PlaneRequest): Promise<void> {
  const { path, type, dimensions, channels } = header;
  const total = data.isText ? voxelCount(dimensions) * channels * type.bytes : byteLength(header);
  const reader = new PieceReader(data.isText ? fromNumbers(path, data.pieces(), type) : data.pieces());
  async function fill(bytes: Uint8Array, offset: number): Promise<void> {
    await reader.advance(offset - reader.position);
    await reader.advance(bytes.length, bytes);
    if (reader.position < offset + bytes.length) throw wrongLength(header, 'fewer', true);
  }
  try {
    await readPlanes(header, request, fill, data.isText ? null : type);
    await fill(new Uint8Array(), total);
    if (await reader.advance(1)) throw wrongLength(header, 'more', false);
  } finally {
    await reader.close();
  }
}

/** The data must have just the length that the header gives it: with any other, the header is not this data's. */
export function arrayStack(header: ArrayHeader, data: ArrayData): Stack {
  const total = byteLength(header);
  if ('pieces' in data) {
    if (total > MAX_DEFLATE_RATIO * data.encodedLength)
      throw wrongLength(header, `only ${data.encodedLength} bytes`, true);
    return { ...header, read: (request) => readEncoded(header, data, request) };
  }
  const { start, length } = data;
  const spare = length - total;
  if (!(spare >= 0 && spare <= MAX_TRAILING_BYTES))
    throw wrongLength(header, `${length} bytes, not ${total}`, spare < 0);
  const read: Stack['read'] = (request) =>
    data.withFile(async (file) => {
      file.requireRange(start, total);
      if (/[^\r\n]/.test(file.text(start + total, spare))) throw wrongLength(header, 'more', false);
      await readPlanes(header, request, (bytes, offset) => file.readInto(bytes, start + offset), header.type);
    });
  return { ...header, read };
}

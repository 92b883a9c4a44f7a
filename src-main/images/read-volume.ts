/** Reads a stack's planes into a volume: all of them, or only a crop's. */
import { withSlice } from '../../src-shared/volume/census.ts';
import { withColoursAsLabels } from '../../src-shared/volume/colours.ts';
import { cropDimensions, resolveCrop, wholeImage } from '../../src-shared/volume/crop.ts';
import {
  type Census,
  type Crop,
  type Dimensions,
  type Volume,
  voxelCount,
  type VoxelArray,
} from '../../src-shared/volume/volume.ts';
import type { ChosenStack } from './choose-stack.ts';
import { allocate, requireRoom } from './memory.ts';
import type { Stack } from './stack.ts';

export interface VolumeOptions {
  /** Of a large image only this is read, and the volume is then a `part`. */
  crop?: Crop;
  /** An image up to this size is read whole, crop or not. */
  wholeUpToBytes?: number;
  /** Count the whole image's labels for a part, if that is a matter of seconds. */
  census?: boolean;
  /** The most memory that the volume may take. */
  maxBytes: number;
  /** Called after each slice, with the share read so far. */
  onProgress?(fraction: number): void;
}

/** Hashes depend on it: see `hashForRun`. */
const LARGE_BYTES = 150e6;
const MOST_CENSUS = { bytes: 2 ** 31, planeBytes: 2 ** 26 };

const reversed = <T>([a, b, c]: [T, T, T]): [T, T, T] => [c, b, a];

export function dimensionsOf(
  { dimensions: [nx, ny], isTransposed }: Stack,
  { pages }: ChosenStack,
): Dimensions {
  return isTransposed ? reversed([nx, ny, pages.length]) : [nx, ny, pages.length];
}

function keepChannel(
  values: VoxelArray,
  channels: number,
  channel: number,
  kept: VoxelArray,
  start: number,
): void {
  for (let from = channel, to = start; from < values.length; from += channels) kept[to++] = values[from];
}

/** Shows each of the file's planes in turn, in one array that is used again. */
export function visitPlanes(
  stack: Stack,
  pages: number[],
  area: Crop,
  visit: (values: VoxelArray, k: number) => void,
): Promise<void> {
  const [nx, ny] = cropDimensions(area);
  const buffer = allocate(stack.path, nx * ny * stack.channels * stack.type.bytes);
  const values = new stack.type.array(buffer);
  return stack.read({ area, pages, target: () => new Uint8Array(buffer), done: (k) => visit(values, k) });
}

async function readValues(
  stack: Stack,
  chosen: ChosenStack,
  crop: Crop,
  options: VolumeOptions,
): Promise<VoxelArray> {
  const { path, type, channels, isTransposed } = stack;
  const area = isTransposed ? { x: crop.z, y: crop.y, z: crop.x } : crop;
  const [nx, ny, nz] = cropDimensions(area);
  const pages = chosen.pages.slice(...area.z);
  const planeBytes = nx * ny * (chosen.channel === undefined ? channels : 1) * type.bytes;
  const buffer = allocate(path, planeBytes * nz);
  const data = new type.array(buffer);
  const done = (k: number): void => options.onProgress?.((k + 1) / nz);
  if (!isTransposed && chosen.channel === undefined) {
    await stack.read({
      area,
      pages,
      target: (k) => new Uint8Array(buffer, k * planeBytes, planeBytes),
      done,
    });
    return data;
  }
  await visitPlanes(stack, pages, area, (values, k) => {
    if (chosen.channel !== undefined) keepChannel(values, channels, chosen.channel, data, k * nx * ny);
    else
      for (let y = 0; y < ny; y++)
        for (let z = 0; z < nx; z++) data[(z * ny + y) * nz + k] = values[y * nx + z];
    done(k);
  });
  return data;
}

/** A census does not depend on the order of the axes, so a transposed file is counted as it lies. */
async function takeCensus(stack: Stack, { pages, channel }: ChosenStack): Promise<Census | undefined> {
  const { channels, type } = stack;
  const dimensions: Dimensions = [stack.dimensions[0], stack.dimensions[1], 1];
  const planeBytes = voxelCount(dimensions) * channels * type.bytes;
  if (planeBytes > MOST_CENSUS.planeBytes || planeBytes * pages.length > MOST_CENSUS.bytes) return undefined;
  const kept = new type.array(new ArrayBuffer(channel === undefined ? 0 : planeBytes / channels));
  let census: Census | null | undefined;
  await visitPlanes(stack, pages, wholeImage(dimensions), (data) => {
    if (census === null) return;
    if (channel !== undefined) keepChannel(data, channels, channel, kept, 0);
    const values = channel === undefined ? { data, channels } : { data: kept, channels: 1 };
    census = withSlice(
      census,
      withColoursAsLabels({ dimensions, ...values, voxelSizeUm: null, warnings: [] }),
    );
  });
  return census ?? undefined;
}

function roundingWarnings({ type }: Stack, data: VoxelArray): string[] {
  const isRounded =
    type.kind !== 'float' && type.bits > 53 && data.some((value) => !Number.isSafeInteger(value));
  return isRounded
    ? ['Values beyond 2⁵³ are rounded to 16 digits, so labels that differ only after those are merged.']
    : [];
}

export async function readVolume(stack: Stack, chosen: ChosenStack, options: VolumeOptions): Promise<Volume> {
  const { path, type, voxelSizeUm, voxelSizeProblem, spacing } = stack;
  const { wholeUpToBytes = LARGE_BYTES, maxBytes } = options;
  const whole = dimensionsOf(stack, chosen);
  const channels = chosen.channel === undefined ? stack.channels : 1;
  const bytes = voxelCount(whole) * channels * type.bytes;
  const asked = resolveCrop(whole, options.crop);
  const crop = bytes > Math.min(wholeUpToBytes, maxBytes) ? asked : wholeImage(whole);
  const dimensions = cropDimensions(crop);
  requireRoom(path, whole, dimensions, channels * type.bytes, maxBytes);

  const data = await readValues(stack, chosen, crop, options);
  const warnings = [...stack.warnings, ...chosen.warnings, ...roundingWarnings(stack, data)];
  const volume: Volume = { dimensions, data, channels, voxelSizeUm, voxelSizeProblem, spacing, warnings };
  if (chosen.hyperstack) volume.hyperstack = chosen.hyperstack;
  if (bytes > LARGE_BYTES) volume.isLarge = true;
  if (voxelCount(dimensions) < voxelCount(whole))
    volume.part = { crop, of: whole, census: options.census ? await takeCensus(stack, chosen) : undefined };
  return volume;
}

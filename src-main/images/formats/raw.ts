/** Voxels with no header that we read: x fastest, then y, then z. */
import { fittingSizes } from '../../../src-shared/volume/raw-sizes.ts';
import {
  bytesOfType,
  OpenQuestion,
  type RawLayout,
  VALUE_TYPES,
  type ValueType,
} from '../../../src-shared/volume/reading.ts';
import { type Dimensions, voxelCount } from '../../../src-shared/volume/volume.ts';
import type { ImageFile } from '../image-file.ts';
import { type SampleType, typeNamed } from '../sample-type.ts';
import type { Stack } from '../stack.ts';
import { arrayStack, plainData } from './array.ts';

const SIZES_IN_NAMES = [
  /nx[_=]?(\d+).{1,2}?ny[_=]?(\d+).{1,2}?nz[_=]?(\d+)/g,
  /(?<!\d)(?=(\d+) ?[x×] ?(\d+) ?[x×] ?(\d+))/g,
  /(?<!\d)(\d+)[ _-]?(?:cubed?|\^3|³)/g,
  /(?<!\d)(?=(\d+)[_-](\d+)[_-](\d+))/g,
];

const TYPES_IN_NAMES: [RegExp, ValueType][] = [
  [/16[ _-]?bit[ _-]signed|(?<![a-z])signed[ _-]16[ _-]?bit/, 'int16'],
  [/16[ _-]?bit|(?<![a-z])(u16(?!\d)|ushort)/, 'uint16'],
  [/32[ _-]?bit[ _-](real|float)|(?<![a-z])(f32(?!\d)|float)/, 'float32'],
];

const MAX_GUESSED_HEADER = 2 ** 16;

const bytesFor = ({ size, valueType = 'uint8', headerBytes = 0 }: RawLayout): number | undefined =>
  size && headerBytes + voxelCount(size) * bytesOfType(valueType);

/** The layouts that the settings and the file's name allow, the likeliest first. The settings win. */
function layoutsOf(path: string, given: RawLayout): RawLayout[] {
  const name = path.replace(/.*\//, '').toLowerCase();
  const named =
    VALUE_TYPES.find((type) => new RegExp(`(?<!u)${type}(?!\\d)`).test(name)) ??
    TYPES_IN_NAMES.find(([pattern]) => pattern.test(name))?.[1];
  const namedOrder = /big[ _-]?endian|(16|32|64|bit)[ _-]?be(?![a-z])/.test(name) ? 'big' : undefined;
  const namedSizes = SIZES_IN_NAMES.flatMap((pattern) =>
    [...name.matchAll(pattern)].map(([, x, y = x, z = x]) => [x, y, z].map(Number) as Dimensions),
  );
  // A segmented image often keeps the name of its 16-bit scan.
  const types = given.valueType ? [given.valueType] : [...new Set([named, undefined])];
  return (given.size ? [given.size] : namedSizes).flatMap((size) =>
    types.map((valueType) => ({
      size,
      valueType,
      byteOrder: given.byteOrder ?? namedOrder,
      headerBytes: given.headerBytes,
    })),
  );
}

/** How long the file would be if it were raw. A name alone is not believed. */
export function expectedBytes(name: string, given: RawLayout): number | undefined {
  return given.size && bytesFor(layoutsOf(name, given)[0]);
}

function refusal(file: ImageFile, given: RawLayout, tried: RawLayout | undefined): OpenQuestion {
  const { size, headerBytes = 0 } = { ...given, ...tried };
  const fits = fittingSizes(file.size, { ...given, size }).map(
    (fit) => `--size ${fit.size.join('x')}${fit.valueType === 'uint8' ? '' : ` --type ${fit.valueType}`}`,
  );
  const parts = [
    given.size
      ? `--size ${given.size.join('x')} is ${voxelCount(given.size)} voxels of ${given.valueType ?? 'uint8'}, which does not match ${file.path}.`
      : `${file.path} has no header that Meniscus knows. If it is raw data, give its voxels along x, y and z with --size.`,
    fits.length > 0
      ? `Its ${file.size} bytes would fit ${fits.join(', or ')}.`
      : `The three sides in --size, times the bytes of a value, must come to its ${file.size} bytes less any --header-offset.`,
  ];
  if (size && tried) {
    const bits = (8 * (file.size - headerBytes)) / voxelCount(size);
    const spare = file.size - Number(bytesFor(tried));
    if ([16, 32, 64].includes(bits))
      parts.push(
        `At ${size.join('x')} it may hold ${bits}-bit values: give --type uint${bits}, int${bits}${bits > 16 ? ` or float${bits}` : ''}.`,
      );
    else if (spare > 0 && spare <= MAX_GUESSED_HEADER)
      parts.push(
        `If it starts with a header, ${size.join('x')} fits with --header-offset ${headerBytes + spare}.`,
      );
  }
  return new OpenQuestion(parts.join(' '), { kind: 'raw', bytes: file.size });
}

export function openRaw(file: ImageFile, name: string, given: RawLayout): Stack {
  const layouts = layoutsOf(name, given);
  const layout = layouts.find((one) => bytesFor(one) === file.size);
  if (!layout?.size) throw refusal(file, given, layouts.at(given.size ? -1 : 0));
  const { size, valueType = 'uint8', byteOrder = 'little', headerBytes = 0 } = layout;
  const type = typeNamed(valueType) as SampleType;
  const values = type.bits > 8 ? `${valueType}, ${byteOrder}-endian` : valueType;
  const isFromName =
    !given.size ||
    layout.valueType !== given.valueType ||
    (type.bits > 8 && layout.byteOrder !== given.byteOrder);
  const warnings = isFromName
    ? [`Going by its name, the file is ${size.join(' × ')} voxels along x, y and z, of ${values}.`]
    : [];
  return arrayStack(
    {
      path: file.path,
      dimensions: size,
      axes: [],
      channels: 1,
      type,
      isBigEndian: byteOrder === 'big',
      voxelSizeUm: null,
      warnings,
    },
    plainData(file, headerBytes),
  );
}

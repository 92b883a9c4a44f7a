/** NRRD, as Teem defines it and as ITK, 3D Slicer and Fiji write it. */
import { expandNames, type Place } from '../files/data-file.ts';
import { damaged, decodeText, type ImageFile, unsupported } from '../image-file.ts';
import { fromHeader } from '../metadata/spacing.ts';
import { type SampleType, typeNamed } from '../sample-type.ts';
import type { Stack } from '../stack.ts';
import { shapeOf } from './array.ts';
import { type DataLayout, directionWarnings, MAX_HEADER_BYTES, numbersIn, openData } from './detached.ts';
import { fromHex, inflated, skipped } from './streams.ts';

const C_BITS = new Map(
  Object.entries({ char: 8, short: 16, shortint: 16, int: 32, longlong: 64, longlongint: 64 }),
);
const SPATIAL_KIND = /^(domain|space|\?\?\?|none)$/;

function typeOf(name: string): SampleType | undefined {
  if (name === 'float' || name === 'double') return typeNamed(name === 'float' ? 'float32' : 'float64');
  const [, sign, rest] = /^(unsigned|u|signed|)(.*)$/.exec(name.replaceAll(' ', '')) ?? [];
  const bits = C_BITS.get(rest);
  return typeNamed(bits ? `${sign.startsWith('u') ? 'u' : ''}int${bits}` : name.replace(/_t$/, ''));
}

function encodingOf(
  path: string,
  name: string,
  skipBytes: number,
): Pick<DataLayout, 'decode' | 'isText' | 'skipBytes'> {
  if (name === 'raw' || /^(te?xt|ascii)$/.test(name)) return { isText: name !== 'raw', skipBytes };
  if (name === 'hex') return { isText: false, skipBytes, decode: (pieces) => fromHex(path, pieces) };
  if (!/^gz(ip)?$/.test(name)) throw unsupported(path, `${name} encoding`);
  if (!(skipBytes >= 0)) throw unsupported(path, `a byte skip of ${skipBytes} in compressed data`);
  // Here the skip counts unpacked bytes.
  return { isText: false, skipBytes: 0, decode: (pieces) => skipped(inflated(path, pieces), skipBytes) };
}

export function openNrrd(file: ImageFile, place: Place): Promise<Stack> {
  const { path } = file;
  const head = file.text(0, MAX_HEADER_BYTES);
  const blank = /\n\r?\n/.exec(head);
  const lines = decodeText(head.slice(0, blank?.index))
    .split('\n')
    .map((line) => line.trim());
  const fields = new Map<string, string>();
  let listed: string[] | undefined;
  for (const [at, line] of lines.entries()) {
    const [, name, value] = /^([a-z ]+):(?!=)(.*)/i.exec(line) ?? [];
    if (!name) continue;
    const key = name.replaceAll(' ', '').toLowerCase();
    fields.set(key, value.trim());
    if (key !== 'datafile' || !/^ *LIST\b/.test(value)) continue;
    listed = lines.slice(at + 1).filter(Boolean);
    break;
  }
  function required(key: string): string {
    const value = fields.get(key);
    if (!value) throw damaged(path, `its header has no ${key}`);
    return value.toLowerCase();
  }

  const type = typeOf(required('type'));
  if (!type) throw unsupported(path, `values of type ${required('type')}`);
  const encoding = encodingOf(path, required('encoding'), Number(fields.get('byteskip') ?? 0));
  const endian = type.bits > 8 && !encoding.isText ? required('endian') : 'little';
  if (endian !== 'little' && endian !== 'big') throw damaged(path, `its byte order is "${endian}"`);
  const sizes = numbersIn(required('sizes'));
  if (sizes.length !== Number(required('dimension')))
    throw damaged(path, 'its sizes do not match its dimension');

  const kinds = fields.get('kinds')?.toLowerCase().split(/\s+/) ?? [];
  const vectors = (fields.get('spacedirections')?.match(/\([^()]*\)|none/g) ?? []).map((text) =>
    text === 'none' ? null : text.slice(1, -1).split(',').map(Number),
  );
  const isSpatial = (axis: number): boolean =>
    SPATIAL_KIND.test(kinds[axis] ?? 'domain') && vectors[axis] !== null;
  // Colours, and the layers of a Slicer segmentation, come before x.
  const first = sizes.length > 2 && !isSpatial(0) ? 1 : 0;
  if (!isSpatial(first + 1) || (sizes.length > first + 3 && !isSpatial(first + 2)))
    throw unsupported(path, 'another axis between those of space');
  const shape = shapeOf(path, sizes.slice(first));
  const spatial = <T>(values: T[]): T[] => values.slice(first, first + 3);
  const quoted = (key: string): string[] =>
    [...(fields.get(key) ?? '').matchAll(/"([^"]*)"/g)].map(([, text]) => text);
  const directions = spatial(vectors).filter((vector) => vector !== null);
  const size =
    directions.length > 0
      ? fromHeader(
          directions.map((vector) => Math.hypot(...vector.slice(0, 3))),
          quoted('spaceunits'),
          shape.dimensions[2],
        )
      : fromHeader(
          spatial(numbersIn(fields.get('spacings'))).map(Math.abs),
          spatial(quoted('units')),
          shape.dimensions[2],
        );

  const dataName = fields.get('datafile');
  const header = {
    path,
    ...shape,
    ...size,
    type,
    channels: first ? sizes[0] : 1,
    isBigEndian: endian === 'big',
    warnings: [...size.warnings, ...directionWarnings(directions)],
  };
  return openData(file, place, header, {
    ...encoding,
    names: listed ?? (dataName ? expandNames(path, dataName) : []),
    headerEnd: blank ? blank.index + blank[0].length : file.size,
    skipLines: Number(fields.get('lineskip') ?? 0),
  });
}

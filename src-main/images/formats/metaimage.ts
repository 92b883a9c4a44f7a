/** ITK's MetaImage: lines of Key = Value, of which ElementDataFile is the last. */
import { expandNames, type Place } from '../files/data-file.ts';
import { damaged, decodeText, type ImageFile, unsupported } from '../image-file.ts';
import { fromHeader } from '../metadata/spacing.ts';
import { typeNamed } from '../sample-type.ts';
import type { Stack } from '../stack.ts';
import { shapeOf } from './array.ts';
import { directionWarnings, MAX_HEADER_BYTES, numbersIn, openData } from './detached.ts';
import { inflated } from './streams.ts';

/** MetaIO's long has 32 bits on every machine. */
// prettier-ignore
const TYPES = new Map(Object.entries({
  CHAR: 'int8', UCHAR: 'uint8', SHORT: 'int16', USHORT: 'uint16', INT: 'int32', UINT: 'uint32', LONG: 'int32',
  ULONG: 'uint32', LONG_LONG: 'int64', ULONG_LONG: 'uint64', FLOAT: 'float32', DOUBLE: 'float64',
}));

export function openMetaImage(file: ImageFile, place: Place): Promise<Stack> {
  const { path } = file;
  const head = file.text(0, MAX_HEADER_BYTES);
  const last = /^[ \t]*ElementDataFile[ \t]*=.*(\r?\n|$)/im.exec(head);
  if (!last) throw damaged(path, 'its header has no ElementDataFile');
  const headerEnd = last.index + last[0].length;
  const dataName = decodeText(last[0].slice(last[0].indexOf('=') + 1))
    .trim()
    .replace(/^"(.*)"$/, '$1');
  const isLocal = /^local$/i.test(dataName);
  const isList = /^list( +\dD?)?$/i.test(dataName);
  // People who write a header by hand put its keys in any order.
  const lines = decodeText(isLocal || isList ? head.slice(0, headerEnd) : head).matchAll(
    /^[ \t\ufeff]*(\w+)[ \t]*=(.*)/gm,
  );
  const fields = new Map([...lines].map(([, key, value]) => [key.toLowerCase(), value.trim()]));
  const field = (...keys: string[]): string | undefined =>
    keys.map((key) => fields.get(key.toLowerCase())).find(Boolean);
  const isTrue = (text = ''): boolean => /^[t1]/i.test(text);

  const typeName = field('ElementType') ?? 'unstated';
  const type = typeNamed(TYPES.get(typeName.toUpperCase().replace(/^MET_|_ARRAY$/g, '')));
  if (!type) throw unsupported(path, `values of type ${typeName}`);
  const sizes = numbersIn(field('DimSize'));
  if (sizes.length !== Number(field('NDims') ?? sizes.length))
    throw damaged(path, 'its DimSize does not match its NDims');
  const shape = shapeOf(path, sizes);
  const axes = Math.min(3, sizes.length);
  const spacings = numbersIn(field('ElementSpacing', 'ElementSize')).slice(0, axes);
  const size = fromHeader(
    spacings,
    spacings.map(() => field('DistanceUnits', 'Unit') ?? ''),
    shape.dimensions[2],
  );
  const matrix = numbersIn(field('TransformMatrix', 'Orientation', 'Rotation'));
  const directions = sizes
    .slice(0, axes)
    .map((_, axis) => matrix.slice(axis * sizes.length, (axis + 1) * sizes.length));

  const listed = isList
    ? decodeText(head.slice(headerEnd))
        .split('\n')
        .map((line) => line.trim())
        .filter(Boolean)
    : [];
  const skipBytes = Number(field('HeaderSize') ?? 0);
  return openData(
    file,
    place,
    {
      path,
      ...shape,
      ...size,
      type,
      channels: Number(field('ElementNumberOfChannels') ?? 1),
      isBigEndian: isTrue(field('BinaryDataByteOrderMSB', 'ElementByteOrderMSB')),
      warnings: [...size.warnings, ...directionWarnings(directions)],
    },
    {
      names: isLocal ? [] : isList ? listed : expandNames(path, dataName),
      // HeaderSize counts from the start of the file, even one that starts with this header.
      headerEnd: isLocal && skipBytes > 0 ? 0 : headerEnd,
      skipBytes,
      isText: !isTrue(field('BinaryData') ?? 'True'),
      decode: isTrue(field('CompressedData')) ? (pieces) => inflated(path, pieces) : undefined,
    },
  );
}

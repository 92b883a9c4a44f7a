/** VTK's XML image. Point data and cell data both give one voxel a value. */
import { damaged, decodeText, type ImageFile, truncated, unsupported } from '../image-file.ts';
import { fromHeader } from '../metadata/spacing.ts';
import { type Attributes, attributesOf } from '../metadata/xml.ts';
import { typeNamed } from '../sample-type.ts';
import type { Stack } from '../stack.ts';
import { type ArrayData, type ArrayHeader, arrayStack, byteLength, plainData, shapeOf } from './array.ts';
import { directionWarnings, numbersIn } from './detached.ts';
import { fromBase64, type Pieces } from './streams.ts';
import { fromBlocks, wordAt } from './vtk-blocks.ts';

interface DataArray {
  attributes: Attributes;
  /** PointData, CellData or FieldData. */
  parent: string;
  /** Its text in the file. */
  start: number;
  end: number;
}

interface Outline {
  elements: Map<string, Attributes[]>;
  arrays: DataArray[];
  /** Just after the underscore. */
  appendedStart?: number;
}

const MAX_TAGS = 20_000;
const MAX_TAG_BYTES = 2 ** 14;

/** Walks the tags by ranges. An XML parser would hold the data, and appended data is not XML at all. */
function outlineOf(file: ImageFile): Outline {
  const outline: Outline = { elements: new Map(), arrays: [] };
  let parent = '';
  for (let at = file.indexOf('<', 0), count = 0; at >= 0; count++) {
    const isComment = file.text(at, 4) === '<!--';
    const close = file.indexOf(isComment ? '-->' : '>', at);
    if (close < 0) break;
    if (count > MAX_TAGS || (!isComment && close - at > MAX_TAG_BYTES))
      throw damaged(file.path, 'its XML is not that of an image');
    const tag = isComment ? '' : decodeText(file.text(at, close + 1 - at));
    const name = /^<(\/?\w+)/.exec(tag)?.[1] ?? '';
    if (name === '/VTKFile') return outline;
    const attributes = attributesOf(tag);
    if (!outline.elements.get(name)?.push(attributes)) outline.elements.set(name, [attributes]);
    if (name === 'AppendedData')
      return { ...outline, appendedStart: close + file.text(close, 256).indexOf('_') + 1 };
    at = file.indexOf('<', close);
    if (/^(Point|Cell|Field)Data$/.test(name)) parent = name;
    if (name === 'DataArray') outline.arrays.push({ attributes, parent, start: close + 1, end: at });
    // Some releases put information keys before the values.
    const last = outline.arrays.at(-1);
    if (
      name === '/InformationKey' &&
      last &&
      last.end - last.start < 256 &&
      !file.text(last.start, last.end - last.start).trim()
    )
      Object.assign(last, { start: close + 1, end: at });
  }
  throw truncated(file.path, 'its XML does not end');
}

function dataOf(file: ImageFile, outline: Outline, array: DataArray, header: ArrayHeader): ArrayData {
  const { path } = file;
  const [root] = outline.elements.get('VTKFile') ?? [];
  const format = array.attributes.get('format');
  let { start, end } = array;
  if (format === 'ascii')
    return { pieces: () => file.pieces(start, end), encodedLength: end - start, isText: true };

  let isBase64 = true;
  if (format === 'appended') {
    if (outline.appendedStart === undefined) throw truncated(path, 'it has no appended data');
    isBase64 = outline.elements.get('AppendedData')?.[0].get('encoding') !== 'raw';
    start = outline.appendedStart + Number(array.attributes.get('offset'));
    if (!Number.isInteger(start)) throw damaged(path, 'an array has no offset');
    file.requireRange(start, 1);
    end = isBase64 ? Math.max(start, file.indexOf('<', start)) : file.size;
  } else if (format !== 'binary') throw unsupported(path, `arrays of format ${format}`);

  const blocks = {
    path,
    wordBytes: root.get('header_type') === 'UInt64' ? 8 : 4,
    isBigEndian: header.isBigEndian,
    compressor: root.get('compressor') || undefined,
    length: byteLength(header),
  };
  if (!isBase64 && !blocks.compressor)
    return plainData(file, start + blocks.wordBytes, wordAt(file.read(start, blocks.wordBytes), 0, blocks));
  const bytes = (): Pieces =>
    isBase64 ? fromBase64(path, file.pieces(start, end)) : file.pieces(start, end);
  return { pieces: () => fromBlocks(bytes(), blocks), encodedLength: end - start };
}

export function openVti(file: ImageFile, choose: (names: string[], usual?: string) => string): Stack {
  const { path } = file;
  const outline = outlineOf(file);
  const first = (element: string, key: string): string | undefined =>
    outline.elements.get(element)?.[0].get(key);
  if (first('VTKFile', 'type') !== 'ImageData')
    throw unsupported(path, `VTK's ${first('VTKFile', 'type')} in place of an image`);
  if (Number(outline.elements.get('Piece')?.length) > 1) throw unsupported(path, 'several pieces');
  const extent = numbersIn(first('Piece', 'Extent'));
  if (extent.length !== 6) throw damaged(path, 'it states no extent');

  // ParaView adds masks of its own, such as vtkValidPointMask and vtkGhostType.
  const nameOf = ({ attributes }: DataArray): string => attributes.get('Name') ?? 'unnamed';
  const arrays = outline.arrays.filter(
    (one) => /^(Point|Cell)Data$/.test(one.parent) && !/^vtk(Ghost|Valid)/.test(nameOf(one)),
  );
  if (arrays.length === 0) throw damaged(path, 'it holds no point or cell data');
  const active = arrays.filter((one) => nameOf(one) === first(one.parent, 'Scalars'));
  const usual = active.length === 1 ? nameOf(active[0]) : undefined;
  const name = choose([...new Set(arrays.map(nameOf))], usual);
  const array = [...active, ...arrays].find((one) => nameOf(one) === name) as DataArray;
  const type = typeNamed(array.attributes.get('type'));
  if (!type) throw unsupported(path, `values of type ${array.attributes.get('type')}`);

  const sizes = [0, 2, 4].map((at) => {
    const cells = extent[at + 1] - extent[at];
    return array.parent === 'CellData' && cells !== 0 ? cells : cells + 1;
  });
  // VTK has no units, but our own exports say that theirs are micrometres.
  const unit = outline.arrays.some((one) => nameOf(one) === 'voxel_size_um') ? 'um' : '';
  const spacings = numbersIn(first('ImageData', 'Spacing')).slice(0, 3);
  const size = fromHeader(spacings.map(Math.abs), [unit, unit, unit], sizes[2]);
  const matrix = numbersIn(first('ImageData', 'Direction') ?? '1 0 0 0 1 0 0 0 1');
  const directions = spacings.map((side, axis) =>
    matrix.slice(3 * axis, 3 * axis + 3).map((part) => part * side),
  );
  const others = arrays.map(nameOf).filter((other) => other !== name);
  const note = `The array "${name}" was read, and not ${others.map((other) => `"${other}"`).join(' or ')}. --dataset chooses another.`;
  const header = {
    path,
    ...shapeOf(path, sizes),
    ...size,
    type,
    channels: Number(array.attributes.get('NumberOfComponents') ?? 1),
    isBigEndian: first('VTKFile', 'byte_order') === 'BigEndian',
    warnings: [...(others.length > 0 ? [note] : []), ...size.warnings, ...directionWarnings(directions)],
  };
  return arrayStack(header, dataOf(file, outline, array, header));
}

/** The data of MetaImage and NRRD, which follows the header or lies in files that it names. */
import { findDataFiles, type Place } from '../files/data-file.ts';
import { withFile } from '../files/folder.ts';
import { damaged, type ImageFile } from '../image-file.ts';
import { STORED_ORDER, type Stack } from '../stack.ts';
import { type ArrayHeader, arrayStack, byteLength, plainData } from './array.ts';
import type { Pieces } from './streams.ts';

export interface DataLayout {
  /** Empty when the data follows the header. */
  names: string[];
  headerEnd: number;
  skipLines?: number;
  /** -1 puts the data at the end of its file. */
  skipBytes: number;
  decode?(pieces: Pieces): Pieces;
  isText: boolean;
}

export const MAX_HEADER_BYTES = 2 ** 22;

export const numbersIn = (text = ''): number[] => text.match(/\S+/g)?.map(Number) ?? [];

/** From each axis's direction in space. */
export function directionWarnings(directions: number[][]): string[] {
  const isAligned = directions.every((vector, axis) =>
    vector.every((part, k) => (k === axis ? part > 0 : Math.abs(part) <= 1e-3 * Math.abs(vector[axis] ?? 0))),
  );
  return isAligned ? [] : [STORED_ORDER];
}

export async function openData(
  file: ImageFile,
  place: Place,
  given: ArrayHeader,
  layout: DataLayout,
): Promise<Stack> {
  const { skipLines = 0, skipBytes, decode, isText } = layout;
  const { folder } = place;
  const { names, warnings } = findDataFiles(place, layout.names);
  const header = { ...given, warnings: [...warnings, ...given.warnings] };
  const share = byteLength(header) / Math.max(1, names.length);
  if (![skipLines, skipBytes + 1].every((count) => Number.isInteger(count) && count >= 0))
    throw damaged(file.path, 'the length of what comes before its data is not a whole number');

  function startIn(data: ImageFile): number {
    if (skipBytes < 0) return Math.max(data === file ? layout.headerEnd : 0, data.size - share);
    let start = data === file ? layout.headerEnd : 0;
    for (let line = 0; line < skipLines && start < data.size; line++)
      start = data.indexOf('\n', start) + 1 || data.size;
    data.requireRange(start, skipBytes);
    return start + skipBytes;
  }
  const measure = (data: ImageFile): { start: number; length: number } => ({
    start: startIn(data),
    length: data.size - startIn(data),
  });
  const ranges = names.length > 0 ? [] : [measure(file)];
  for (const name of names) ranges.push(await withFile(folder, name, measure));

  if (!decode && !isText) {
    if (names.length === 0) return arrayStack(header, plainData(file, ranges[0].start));
    if (names.length === 1)
      return arrayStack(header, { ...ranges[0], withFile: (use) => withFile(folder, names[0], use) });
    const odd = ranges.findIndex(({ length }) => length !== share);
    if (odd >= 0) throw damaged(file.path, `${names[odd]} holds ${ranges[odd].length} bytes, not ${share}`);
  }
  async function* pieces(): AsyncGenerator<Uint8Array> {
    for (const [k, { start }] of ranges.entries()) {
      const open = names.length > 0 ? await folder.open(names[k]) : null;
      try {
        const stored = (open?.file ?? file).pieces(start);
        yield* decode?.(stored) ?? stored;
        if (isText) yield Buffer.from('\n');
      } finally {
        open?.close();
      }
    }
  }
  return arrayStack(header, {
    pieces,
    isText,
    encodedLength: ranges.reduce((sum, { length }) => sum + length, 0),
  });
}

import { damaged, decodeText, type ImageFile } from '../image-file.ts';
import { MAX_SLICES } from '../stack.ts';
import { FIELD_TYPE } from './tags.ts';

interface Field {
  type: number;
  count: number;
  offset: number;
}

/** By field type: TIFF 6.0 section 2, and 16 to 18 from BigTIFF. */
const FIELD_BYTES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8];
const BIG_TIFF = 43;
const MAX_TAGS = 4096;
/** Of a tag that we read. The longest are OME's descriptions. */
const MAX_TEXT_BYTES = 2 ** 26;
const MAX_NUMBERS = 2 ** 21;

/** One page's tags. Values are read on demand, while the file is open. */
export class Directory {
  readonly file: ImageFile;
  readonly littleEndian: boolean;
  readonly offset: number;
  readonly fields = new Map<number, Field>();

  constructor(file: ImageFile, littleEndian: boolean, offset: number) {
    this.file = file;
    this.littleEndian = littleEndian;
    this.offset = offset;
  }

  bytes(tag: number): Uint8Array<ArrayBuffer> {
    const field = this.fields.get(tag);
    if (!field) return new Uint8Array();
    const length = field.count * FIELD_BYTES[field.type];
    if (length > MAX_TEXT_BYTES) throw damaged(this.file.path, `tag ${tag} claims ${length} bytes`);
    return this.file.read(field.offset, length);
  }

  numbers(tag: number): number[] {
    const field = this.fields.get(tag);
    if (!field) return [];
    if (field.count > MAX_NUMBERS) throw damaged(this.file.path, `tag ${tag} claims ${field.count} values`);
    const view = new DataView(this.bytes(tag).buffer);
    const size = FIELD_BYTES[field.type];
    const unsigned = (at: number, bytes: number): number => readUnsigned(view, at, bytes, this.littleEndian);
    return Array.from({ length: field.count }, (_, index) => {
      const at = index * size;
      if (field.type === FIELD_TYPE.rational) return unsigned(at, 4) / unsigned(at + 4, 4);
      if (field.type === FIELD_TYPE.float) return view.getFloat32(at, this.littleEndian);
      if (field.type === FIELD_TYPE.double) return view.getFloat64(at, this.littleEndian);
      return unsigned(at, size);
    });
  }

  number(tag: number, fallback: number): number {
    return this.numbers(tag)[0] ?? fallback;
  }

  text(tag: number): string {
    return decodeText(this.bytes(tag)).split('\0', 1)[0];
  }
}

/** Walks the chain of directories here, because the decoders' own walks stop quietly where a file is cut. */
export function readDirectories(file: ImageFile): Directory[] {
  const littleEndian = file.read(0, 1)[0] === 'I'.charCodeAt(0);
  const unsignedAt = (offset: number, bytes: number): number =>
    readUnsigned(new DataView(file.read(offset, bytes).buffer), 0, bytes, littleEndian);
  const [countBytes, word] = unsignedAt(2, 2) === BIG_TIFF ? [8, 8] : [2, 4];
  const entryBytes = 4 + 2 * word;

  const directories: Directory[] = [];
  let tablesBytes = 0;
  const visited = new Set<number>();
  for (let offset = unsignedAt(word, word); offset !== 0;) {
    if (visited.has(offset)) throw damaged(file.path, 'its list of pages runs in a loop');
    if (visited.add(offset).size > MAX_SLICES) throw damaged(file.path, `it claims over ${MAX_SLICES} pages`);
    const directory = new Directory(file, littleEndian, offset);
    const start = offset + countBytes;
    const tableBytes = unsignedAt(offset, countBytes) * entryBytes;
    if (tableBytes > MAX_TAGS * entryBytes) throw damaged(file.path, `a page claims over ${MAX_TAGS} tags`);
    const table = new DataView(file.read(start, tableBytes + word).buffer);
    if ((tablesBytes += tableBytes) > file.size) throw damaged(file.path, 'its pages’ tags overlap');
    const unsigned = (at: number, bytes: number): number => readUnsigned(table, at, bytes, littleEndian);

    for (let at = 0; at < tableBytes; at += entryBytes) {
      const [tag, type, count] = [unsigned(at, 2), unsigned(at + 2, 2), unsigned(at + 4, word)];
      if (!FIELD_BYTES[type]) continue; // Readers must skip types that they do not know.
      const length = count * FIELD_BYTES[type];
      const valueOffset = length <= word ? start + at + 4 + word : unsigned(at + 4 + word, word);
      file.requireRange(valueOffset, length);
      // tifffile may write two descriptions, and the first is the one that describes the stack.
      if (!directory.fields.has(tag)) directory.fields.set(tag, { type, count, offset: valueOffset });
    }
    directories.push(directory);
    offset = unsigned(tableBytes, word);
  }
  return directories;
}

function readUnsigned(view: DataView, at: number, bytes: number, littleEndian: boolean): number {
  if (bytes === 1) return view.getUint8(at);
  if (bytes === 2) return view.getUint16(at, littleEndian);
  if (bytes === 4) return view.getUint32(at, littleEndian);
  return Number(view.getBigUint64(at, littleEndian));
}

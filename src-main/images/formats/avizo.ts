/** AmiraMesh, which Avizo writes as .am: a text header, then numbered sections. */
import { damaged, decodeText, type ImageFile, unsupported } from '../image-file.ts';
import { fromHeader } from '../metadata/spacing.ts';
import { type SampleType, typeNamed } from '../sample-type.ts';
import { requireSides, type Stack } from '../stack.ts';
import { type ArrayData, arrayStack, plainData, shapeOf } from './array.ts';
import { MAX_HEADER_BYTES, numbersIn } from './detached.ts';
import { inflated, type Pieces } from './streams.ts';

interface Section {
  name: string;
  number: string;
  type: SampleType;
  channels: number;
  codec?: string;
  /** In a binary file. */
  length: number;
}

// prettier-ignore
const TYPES = new Map(Object.entries({
  byte: 'uint8', sbyte: 'int8', short: 'int16', ushort: 'uint16', int: 'int32', uint: 'uint32', float: 'float32',
  double: 'float64',
}));
const DECLARATION =
  /^[ \t]*Lattice\s*\{\s*(\w+)\s*(?:\[(\d+)\]\s*)?([\w.-]+)\s*\}[\s=]*@(\d+)(?:\s*\((\w+),\s*(\d+)\))?/gm;

/** HxByteRLE: a count, whose top bit says that so many bytes follow; otherwise one follows, to be repeated. */
async function* fromRunLengths(pieces: Pieces): AsyncGenerator<Uint8Array> {
  const room = 2 ** 18;
  let [out, length] = [new Uint8Array(room), 0];
  let [literals, repeats] = [0, 0];
  for await (const piece of pieces) {
    for (let at = 0; at < piece.length; at++) {
      const byte = piece[at];
      if (literals > 0) {
        out[length++] = byte;
        literals--;
      } else if (repeats > 0) {
        out.fill(byte, length, (length += repeats));
        repeats = 0;
      } else if (byte > 127) literals = byte - 128;
      else repeats = byte;
      if (length < room - 128) continue;
      yield out.subarray(0, length);
      [out, length] = [new Uint8Array(room), 0];
    }
  }
  yield out.subarray(0, length);
}

/** Binary data can look like a section's mark, so the sections before the wanted one are stepped over. */
function dataOf(
  file: ImageFile,
  sections: Section[],
  wanted: Section,
  from: number,
  isText: boolean,
): ArrayData {
  for (let at = from; ;) {
    const mark = /^\s*@(\d+)[ \t]*\r?\n/.exec(file.text(at, 64));
    const section = sections.find(({ number }) => number === mark?.[1]);
    if (!mark || !section)
      throw damaged(file.path, `its section @${wanted.number} is not where its header puts it`);
    const start = at + mark[0].length;
    const next = isText ? file.indexOf('@', start) : start + section.length;
    at = next < 0 ? file.size : next;
    if (section !== wanted) continue;

    const [end, { codec }] = [at, section];
    file.requireRange(start, end - start);
    if (!/^\s*(@\d|#|$)/.test(file.text(end, 64)))
      throw damaged(file.path, 'it holds more than its header promises');
    if (!isText && !codec) return plainData(file, start, end - start);
    const decoders: Record<string, ((pieces: Pieces) => Pieces) | undefined> = {
      HxZip: (pieces) => inflated(file.path, pieces),
      HxByteRLE: fromRunLengths,
    };
    const decode = codec && Object.hasOwn(decoders, codec) ? decoders[codec] : undefined;
    if (!isText && !decode) throw unsupported(file.path, `${codec} compression`);
    const pieces = (): Pieces =>
      decode && !isText ? decode(file.pieces(start, end)) : file.pieces(start, end);
    return { pieces, encodedLength: end - start, isText };
  }
}

export function openAvizo(file: ImageFile, choose: (names: string[]) => string): Stack {
  const { path } = file;
  const head = file.text(0, MAX_HEADER_BYTES);
  const firstMark = head.search(/^@\d+[ \t]*\r?\n/m);
  if (firstMark < 0) throw damaged(path, 'it has no data section');
  const text = decodeText(head.slice(0, firstMark));
  const encoding = /^.*?\b(BINARY-LITTLE-ENDIAN|BINARY|ASCII)(?=\s)/.exec(text)?.[1];
  if (!encoding) throw damaged(path, 'its first line names no encoding');
  const sizes = numbersIn(/^[ \t]*define\s+Lattice([\d \t]+)/m.exec(text)?.[1]);
  if (sizes.length === 0) throw unsupported(path, 'a mesh, a graph or a surface in place of voxels');
  const coordinates = /CoordType\s+"(\w+)"/.exec(text)?.[1] ?? 'uniform';
  if (coordinates !== 'uniform') throw unsupported(path, `${coordinates} coordinates`);
  const shape = shapeOf(path, sizes);
  const [nx, ny, nz] = shape.dimensions;

  const sections = [...text.matchAll(DECLARATION)].map(
    ([, typeName, count = '1', name, number, codec, packed]): Section => {
      const type = typeNamed(TYPES.get(typeName) ?? typeName);
      if (!type) throw unsupported(path, `values of type ${typeName}`);
      const channels = Number(count);
      requireSides(path, shape.dimensions, channels);
      return {
        name,
        number,
        type,
        channels,
        codec,
        length: codec ? Number(packed) : (nx * ny * nz * channels * type.bits) / 8,
      };
    },
  );
  if (sections.length === 0) throw damaged(path, 'its header declares no values on the lattice');
  const name = choose(sections.map((one) => one.name));
  const section = sections.find((one) => one.name === name) as Section;

  // The box joins the centres of the outermost voxels.
  const box = numbersIn(/\bBoundingBox[ \t]+([^,\n}]*)/.exec(text)?.[1]);
  const spacings = sizes
    .slice(0, nz > 1 ? 3 : 2)
    .map((side, axis) => (box[2 * axis + 1] - box[2 * axis]) / (side - 1));
  const unit = /\bUnits\s*\{[^{}]*?Coordinates\s+"([^"]*)"/.exec(text)?.[1] ?? '';
  const { type, channels } = section;
  return arrayStack(
    {
      path,
      ...shape,
      ...fromHeader(spacings, [unit, unit, unit], nz),
      type,
      channels,
      isBigEndian: encoding === 'BINARY',
    },
    dataOf(file, sections, section, firstMark, encoding === 'ASCII'),
  );
}

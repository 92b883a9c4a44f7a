/**
 * PNG, by ISO/IEC 15948. fast-png is not used for reading: it inflates without a limit, and misplaces interlaced
 * pixels of under 8 bits, which is what masks often have.
 */
import { crc32, inflateSync } from 'node:zlib';
import { damaged, type ImageFile, unsupported } from '../image-file.ts';
import { type SampleType, swapBytes, unpackBits } from '../sample-type.ts';
import { type Picture, requirePictureSize, unsigned } from './picture.ts';

type Pass = [x: number, y: number, stepX: number, stepY: number];

const SIGNATURE_BYTES = 8;
const INDEXED = 3;
/** By colour type. */
const CHANNELS = [1, 0, 3, 1, 2, 0, 4];
// prettier-ignore
const ADAM7: Pass[] = [[0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2]];

function* chunksOf(file: ImageFile): Generator<{ name: string; read(): Buffer }> {
  for (let at = SIGNATURE_BYTES, name = ''; name !== 'IEND';) {
    const head = Buffer.from(file.read(at, 8));
    const [start, length] = [at + 8, head.readUInt32BE()];
    name = head.toString('latin1', 4);
    if (!/^[a-z]{4}$/i.test(name)) throw damaged(file.path, `there is no chunk at byte ${at}`);
    function read(): Buffer {
      const bytes = Buffer.from(file.read(start - 4, length + 8).buffer);
      if (crc32(bytes.subarray(0, -4)) !== bytes.readUInt32BE(length + 4))
        throw damaged(file.path, 'a checksum is wrong');
      return bytes.subarray(4, -4);
    }
    yield { name, read };
    at = start + length + 4;
  }
}

function paeth(left: number, above: number, corner: number): number {
  const [fromLeft, fromAbove] = [Math.abs(above - corner), Math.abs(left - corner)];
  const fromCorner = Math.abs(left + above - 2 * corner);
  return fromLeft <= fromAbove && fromLeft <= fromCorner ? left : fromAbove <= fromCorner ? above : corner;
}

/** Each row starts with the number of its filter. */
function unfilter(path: string, filtered: Uint8Array, rowBytes: number, pixelBytes: number): Uint8Array {
  const rows = filtered.length / (rowBytes + 1);
  const bytes = new Uint8Array(rows * rowBytes);
  for (let y = 0, above = new Uint8Array(rowBytes); y < rows; y++) {
    const row = bytes.subarray(y * rowBytes, (y + 1) * rowBytes);
    const filter = filtered[y * (rowBytes + 1)];
    if (filter > 4) throw damaged(path, `a row has filter ${filter}`);
    row.set(filtered.subarray(y * (rowBytes + 1) + 1, (y + 1) * (rowBytes + 1)));
    for (let i = 0; filter > 0 && i < rowBytes; i++) {
      const left = i < pixelBytes ? 0 : row[i - pixelBytes];
      if (filter === 4) row[i] += paeth(left, above[i], i < pixelBytes ? 0 : above[i - pixelBytes]);
      else row[i] += filter === 1 ? left : filter === 2 ? above[i] : (left + above[i]) >> 1;
    }
    above = row;
  }
  return bytes;
}

function inflate(file: ImageFile, length: number): Uint8Array {
  const packed = Buffer.concat(
    [...chunksOf(file)].filter(({ name }) => name === 'IDAT').map((chunk) => chunk.read()),
  );
  let bytes: Uint8Array | undefined;
  try {
    bytes = inflateSync(packed, { maxOutputLength: length });
  } catch {
    // Refused below.
  }
  if (bytes?.length !== length) throw damaged(file.path, 'its compressed data is truncated or corrupt');
  return bytes;
}

function decode(
  file: ImageFile,
  size: [number, number],
  channels: number,
  type: SampleType,
  passes: Pass[],
): Uint8Array {
  const [width, height] = size;
  const layouts = passes
    .map((pass) => {
      const [columns, rows] = size.map((side, axis) => Math.ceil((side - pass[axis]) / pass[2 + axis]));
      return { pass, columns, rows, rowBytes: Math.ceil((columns * channels * type.bits) / 8) };
    })
    .filter(({ columns, rows }) => columns > 0 && rows > 0);
  const filtered = inflate(
    file,
    layouts.reduce((sum, { rows, rowBytes }) => sum + rows * (rowBytes + 1), 0),
  );
  const pixelBytes = channels * type.bytes;
  const plane = new Uint8Array(passes.length > 1 ? width * height * pixelBytes : 0);
  let at = 0;
  for (const {
    pass: [left, top, stepX, stepY],
    columns,
    rows,
    rowBytes,
  } of layouts) {
    const bytes = unfilter(
      file.path,
      filtered.subarray(at, (at += rows * (rowBytes + 1))),
      rowBytes,
      pixelBytes,
    );
    swapBytes(bytes, type.bytes);
    const values = type.bits < 8 ? unpackBits(bytes, type, columns, rowBytes) : bytes;
    if (passes.length === 1) return values;
    for (let y = top, from = 0; y < height; y += stepY)
      for (let x = left; x < width; x += stepX)
        for (let byte = 0; byte < pixelBytes; byte++)
          plane[(y * width + x) * pixelBytes + byte] = values[from++];
  }
  return plane;
}

export function openPng(file: ImageFile): Picture {
  const chunks = new Map<string, Buffer>();
  for (const chunk of chunksOf(file)) {
    if (chunk.name === 'IDAT') break;
    if (chunk.name === 'acTL') throw unsupported(file.path, 'animation');
    if (chunk.name === 'IHDR' || chunk.name === 'PLTE') chunks.set(chunk.name, chunk.read());
  }
  const header = chunks.get('IHDR');
  if (header?.length !== 13) throw damaged(file.path, 'it has no header');
  const [width, height] = [header.readUInt32BE(0), header.readUInt32BE(4)];
  requirePictureSize(file.path, width, height);
  const [bits, colourType, , , interlace] = header.subarray(8);
  const channels = CHANNELS[colourType];
  if (!channels || !(channels > 1 ? [8, 16] : [1, 2, 4, 8, 16]).includes(bits) || interlace > 1)
    throw damaged(file.path, `it claims colour type ${colourType} with ${bits} bits`);
  const type = unsigned(bits);
  const passes: Pass[] = interlace ? ADAM7 : [[0, 0, 1, 1]];
  return {
    width,
    height,
    channels,
    type,
    palette: colourType === INDEXED ? chunks.get('PLTE') : undefined,
    decode: (open) => decode(open, [width, height], channels, type, passes),
  };
}

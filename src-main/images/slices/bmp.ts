/** Windows bitmaps. The usual decoders give only colours, where we need a palette's indices. */
import { damaged, type ImageFile, truncated, unsupported } from '../image-file.ts';
import { unpackBits } from '../sample-type.ts';
import { BYTE, type Picture, requirePictureSize, unsigned } from './picture.ts';

const FILE_HEADER_BYTES = 14;
const OS2_HEADER_BYTES = 12;
const [PLAIN, RLE8, RLE4, BIT_FIELDS] = [0, 1, 2, 3];
const [END_OF_LINE, END_OF_PICTURE, JUMP] = [0, 1, 2];

/** Pixels that the runs leave out are 0. The rows come in the file's order. */
function fromRuns(path: string, bytes: Uint8Array, width: number, height: number, bits: number): Uint8Array {
  const values = new Uint8Array(width * height);
  let [at, x, y] = [0, 0, 0];
  function put(byte: number, place: number): void {
    // Some writers encode the padding of a row.
    if (y >= height || x >= width + 32 / bits) throw damaged(path, 'a run leaves the picture');
    if (x < width) values[y * width + x] = bits === 8 ? byte : place % 2 ? byte & 15 : byte >> 4;
    x++;
  }
  while (at + 2 <= bytes.length) {
    const [count, code] = [bytes[at++], bytes[at++]];
    if (count > 0) for (let k = 0; k < count; k++) put(code, k);
    else if (code === END_OF_PICTURE) return values;
    else if (code === END_OF_LINE) [x, y] = [0, y + 1];
    else if (code === JUMP) [x, y] = [x + bytes[at++], y + bytes[at++]];
    else {
      for (let k = 0; k < code; k++) put(bytes[at + ((k * bits) >> 3)], k);
      at += 2 * Math.ceil((code * bits) / 16);
    }
  }
  throw truncated(path, 'its runs do not end');
}

export function openBmp(file: ImageFile): Picture {
  const { path } = file;
  const headerBytes = Buffer.from(file.read(FILE_HEADER_BYTES, 4)).readUInt32LE();
  const head = Buffer.from(file.read(0, FILE_HEADER_BYTES + headerBytes));
  const start = head.readUInt32LE(10);
  const isOs2 = headerBytes === OS2_HEADER_BYTES;
  const [width, signedHeight, bits, compression] = isOs2
    ? [head.readUInt16LE(18), head.readUInt16LE(20), head.readUInt16LE(24), PLAIN]
    : [head.readInt32LE(18), head.readInt32LE(22), head.readUInt16LE(28), head.readUInt32LE(30)];
  const height = Math.abs(signedHeight);
  requirePictureSize(path, width, height);
  if (start < head.length) throw damaged(path, 'its pixels start inside its header');
  const isRuns = (compression === RLE8 && bits === 8) || (compression === RLE4 && bits === 4);
  const hasMasks = compression === BIT_FIELDS && bits === 32;
  if (![1, 4, 8, 24, 32].includes(bits) || !(compression === PLAIN || isRuns || hasMasks))
    throw unsupported(path, `${bits}-bit pixels with compression ${compression}`);
  // Where red, green and blue lie in a pixel. A fourth byte is unused.
  const places = hasMasks ? [0, 1, 2].map((part) => file.read(54 + 4 * part, 4).indexOf(255)) : [2, 1, 0];
  if (places.includes(-1)) throw unsupported(path, 'colours that are not whole bytes');
  const rowBytes = 4 * Math.ceil((width * bits) / 32);
  if (!isRuns) file.requireRange(start, rowBytes * height);

  const channels = bits > 8 ? 3 : 1;
  const type = bits > 8 ? BYTE : unsigned(bits);
  const entryBytes = isOs2 ? 3 : 4;
  const entries = bits > 8 ? 0 : Math.min(2 ** bits, Math.floor((start - head.length) / entryBytes));
  const table = file.read(head.length, entries * entryBytes);
  const palette = Uint8Array.from(
    { length: 3 * entries },
    (_, at) => table[Math.floor(at / 3) * entryBytes + 2 - (at % 3)],
  );

  function decode(open: ImageFile): Uint8Array {
    const stored = open.read(start, isRuns ? open.size - start : rowBytes * height);
    const rows = isRuns
      ? fromRuns(path, stored, width, height, bits)
      : bits < 8
        ? unpackBits(stored, type, width, rowBytes)
        : stored;
    const step = rows.length / height;
    const values = new Uint8Array(width * height * channels);
    for (let y = 0; y < height; y++) {
      // The bottom row comes first, unless the height is negative.
      const from = (signedHeight > 0 ? height - 1 - y : y) * step;
      if (channels === 1) values.set(rows.subarray(from, from + width), y * width);
      for (let x = 0; channels > 1 && x < width; x++)
        for (let part = 0; part < 3; part++)
          values[3 * (y * width + x) + part] = rows[from + (x * bits) / 8 + places[part]];
    }
    return values;
  }
  return { width, height, channels, type, palette: entries > 0 ? palette : undefined, decode };
}

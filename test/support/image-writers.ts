// Writers for each format, from its specification. They share nothing with the readers.
import { crc32, deflateSync, gzipSync } from 'node:zlib';
import { encode as encodePng } from 'fast-png';
import { packBitRow } from './tiff-codecs.ts';

/** A `volume` is { size, type, values }, with a type such as 'uint16'. */
export const bitsOf = (type) => Number(type.match(/\d+/)[0]);

export function seeded(seed) {
  let state = (seed * 2654435761) % 2147483647 || 1;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const below = (count) => Math.floor(next() * count);
  return { next, below, pick: (list) => list[below(list.length)] };
}

/** Runs and noise over the whole range of the type, as far as a double holds it. */
export function randomVolume(
  random,
  type,
  size = [2 + random.below(20), 2 + random.below(9), 2 + random.below(4)],
) {
  const span = 2 ** Math.min(bitsOf(type), 50);
  const draw = () => {
    if (type.startsWith('float')) return Math.fround((random.next() - 0.5) * 1e4);
    return (
      ((random.below(2 ** 25) * 2 ** 25 + random.below(2 ** 25)) % span) -
      (type.startsWith('int') ? span / 2 : 0)
    );
  };
  let value = draw();
  const values = Array.from({ length: size[0] * size[1] * size[2] }, () =>
    random.below(3) ? value : (value = draw()),
  );
  return { size, type, values };
}

export function bytesOf({ type, values }, big = false) {
  const width = bitsOf(type) / 8;
  const isLong = /int64/.test(type);
  const view = new DataView(new ArrayBuffer(values.length * width));
  const set = `set${isLong ? 'Big' : ''}${type[0].toUpperCase()}${type.slice(1)}`;
  values.forEach((value, at) => view[set](at * width, isLong ? BigInt(value) : value, !big));
  return Buffer.from(view.buffer);
}

export const joined = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

export function slicesOf({ size: [width, height, depth], values, ...rest }) {
  const area = values.length / depth;
  return Array.from({ length: depth }, (_, z) => ({
    ...rest,
    width,
    height,
    values: values.slice(z * area, (z + 1) * area),
  }));
}

// prettier-ignore
const C_TYPES = {
  uint8: ['UCHAR', 'unsigned char', 'byte'], int8: ['CHAR', 'signed char', 'sbyte'], uint16: ['USHORT', 'ushort', 'ushort'],
  int16: ['SHORT', 'short', 'short'], uint32: ['UINT', 'uint32_t', 'uint'], int32: ['INT', 'int', 'int'],
  uint64: ['ULONG_LONG', 'unsigned long long int', 'uint64'], int64: ['LONG_LONG', 'longlong', 'int64'],
  float32: ['FLOAT', 'float', 'float'], float64: ['DOUBLE', 'double', 'double'],
};
export const ALL_TYPES = Object.keys(C_TYPES);

export function metaHeader({ size, type }, dataFile, more = '') {
  return `ObjectType = Image\nNDims = ${size.length}\n${more}DimSize = ${size.join(' ')}\nElementType = MET_${C_TYPES[type][0]}\nElementDataFile = ${dataFile}\n`;
}

export function nrrdHeader({ size, type }, encoding, more = '') {
  return `NRRD0004\n# A comment: with a colon\ntype: ${C_TYPES[type][1]}\ndimension: ${size.length}\nsizes: ${size.join(' ')}\nsizes:=a key\nencoding: ${encoding}\n${more}\n`;
}

export function npy(volume, { big = false, fortran = false, descr = undefined } = {}) {
  const [nx, ny, nz] = volume.size;
  const values = fortran
    ? volume.values.map(
        (_, at) =>
          volume.values[((at % nz) * ny + (Math.floor(at / nz) % ny)) * nx + Math.floor(at / nz / ny)],
      )
    : volume.values;
  const code = descr ?? `${big ? '>' : '<'}${volume.type[0]}${bitsOf(volume.type) / 8}`;
  const text = `{'descr': '${code}', 'fortran_order': ${fortran ? 'True' : 'False'}, 'shape': (${volume.size.toReversed().join(', ')}), }`;
  return joined(
    [0x93],
    'NUMPY',
    [1, 0, 118, 0],
    `${text.padEnd(117)}\n`,
    bytesOf({ ...volume, values }, big),
  );
}

function byteRuns(bytes) {
  const out = [];
  for (let at = 0, run; at < bytes.length; at += run) {
    for (run = 1; run < 127 && bytes[at + run] === bytes[at];) run++;
    if (run > 2) out.push(run, bytes[at]);
    else out.push(128 + (run = Math.min(5, bytes.length - at)), ...bytes.subarray(at, at + run));
  }
  return out;
}

/** `encoding` is ASCII, BINARY, BINARY-LITTLE-ENDIAN, HxZip or HxByteRLE. */
export function avizo(volume, encoding, parameters = '') {
  const pack = { HxZip: deflateSync, HxByteRLE: byteRuns }[encoding];
  const plain = encoding === 'ASCII' ? volume.values.join(' \n') : bytesOf(volume, encoding === 'BINARY');
  const data = pack ? pack(plain) : plain;
  return joined(
    `# Avizo ${pack ? 'BINARY-LITTLE-ENDIAN' : encoding} 2.1\n\n\ndefine Lattice ${volume.size.join(' ')}\n\n`,
    `Parameters {\n${parameters}\n    CoordType "uniform"\n}\n\n`,
    `Lattice { ${C_TYPES[volume.type][2]} Labels } @1${pack ? `(${encoding},${data.length})` : ''}\n\n# Data section follows\n@1\n`,
    data,
    '\n',
  );
}

/** Literals alone make a valid LZ4 block. */
const lz4 = (bytes) =>
  bytes.length < 15 ? joined([bytes.length << 4], bytes) : joined([0xf0, bytes.length - 15], bytes);

/** `format` is ascii, binary, base64 or raw; the last two are appended. */
export function vti(
  volume,
  { format, cells = false, big = false, compressor = '', word = 'uint32', spacing = '1 1 1' },
) {
  const words = (values) => bytesOf({ type: word, values }, big);
  const bytes = bytesOf(volume, big);
  const pack = compressor === 'LZ4' ? lz4 : deflateSync;
  const blocks = Array.from({ length: Math.ceil(bytes.length / 128) }, (_, k) =>
    pack(bytes.subarray(128 * k, 128 * k + 128)),
  );
  const parts = compressor
    ? [
        words([blocks.length, 128, bytes.length % 128, ...blocks.map(({ length }) => length)]),
        joined(...blocks),
      ]
    : [joined(words([bytes.length]), bytes)];
  const base64 = parts.map((part) => part.toString('base64')).join('');
  const inline = { ascii: volume.values.join(' '), binary: base64 }[format];
  const extent = volume.size.map((side) => `3 ${side + (cells ? 3 : 2)}`).join(' ');
  const [data, name] = [
    cells ? 'CellData' : 'PointData',
    (type) => type.replace(/^u?./, (start) => start.toUpperCase()),
  ];
  return joined(
    `<?xml version="1.0"?>\n<VTKFile type="ImageData" byte_order="${big ? 'Big' : 'Little'}Endian" header_type="${name(word)}"`,
    compressor && ` compressor="vtk${compressor}DataCompressor"`,
    `>\n<ImageData WholeExtent="${extent}" Spacing="${spacing}">\n<Piece Extent="${extent}">\n<${data}>\n`,
    `<DataArray type="${name(volume.type)}" Name="rock" format="${inline ? `${format}">\n ${inline}\n</DataArray>` : 'appended" offset="0"/>'}`,
    `\n</${data}>\n</Piece>\n</ImageData>\n`,
    inline
      ? ''
      : joined(
          `<AppendedData encoding="${format}">\n _`,
          format === 'raw' ? joined(...parts) : base64,
          '\n</AppendedData>\n',
        ),
    '</VTKFile>\n',
  );
}

const bitRow = (values, bits) =>
  packBitRow(values.flatMap((value) => [...value.toString(2).padStart(bits, '0')].map(Number)));

export function libraryPng({ width, height, values, type, channels = 1 }) {
  const data = (type === 'uint16' ? Uint16Array : Uint8Array).from(values);
  return encodePng({ width, height, data, channels, depth: bitsOf(type) });
}

/** Grey or indexed, with each of the five filters in turn. */
export function png({ width, height, values, type }, { interlace = false, palette = undefined } = {}) {
  const bits = bitsOf(type);
  const step = Math.ceil(bits / 8);
  const passOf = (x, y) =>
    (interlace ? '16462646777777775656565677777777' + '36463646777777775656565677777777' : '1')[
      interlace ? (y % 8) * 8 + (x % 8) : 0
    ];
  const filtered = [...'1234567'].flatMap((pass) => {
    const rows = Array.from({ length: height }, (_, y) =>
      values.slice(y * width, (y + 1) * width).filter((_, x) => passOf(x, y) === pass),
    )
      .filter(({ length }) => length > 0)
      .map((row) => [...bitRow(row, bits)]);
    return rows.flatMap((row, y) => [
      y % 5,
      ...row.map((byte, i) => {
        const near = [row[i - step] ?? 0, rows[y - 1]?.[i] ?? 0, rows[y - 1]?.[i - step] ?? 0];
        const [a, b, c] = near;
        const [paeth] = near.toSorted((p, q) => Math.abs(a + b - c - p) - Math.abs(a + b - c - q));
        return byte - [0, a, b, (a + b) >> 1, paeth][y % 5];
      }),
    ]);
  });
  const long = (...values) => bytesOf({ type: 'uint32', values }, true);
  const chunk = (name, body) => joined(long(body.length), name, body, long(crc32(joined(name, body))));
  return joined(
    [0x89],
    'PNG\r\n\x1a\n',
    chunk('IHDR', joined(long(width, height), [bits, palette ? 3 : 0, 0, 0, Number(interlace)])),
    palette ? chunk('PLTE', palette) : '',
    chunk('IDAT', deflateSync(Uint8Array.from(filtered))),
    chunk('IEND', []),
  );
}

export function bmp({ width, height, values, type, channels = 1 }, { topDown = false, runs = false } = {}) {
  const bits = bitsOf(type);
  const rows = Array.from({ length: height }, (_, y) =>
    values.slice(y * width * channels, (y + 1) * width * channels),
  );
  const padded = (bytes, to) => joined(bytes, Buffer.alloc((to - (bytes.length % to)) % to));
  const encodeRow = (row) => {
    if (!runs)
      return padded(bitRow(channels === 3 ? row.map((_, i) => row[i + 2 - 2 * (i % 3)]) : row, bits), 4);
    const literal = row.length > 3 ? row.slice(1) : [];
    const singles = row.slice(0, row.length - literal.length).flatMap((value) => [1, value << (8 - bits)]);
    return joined(
      singles,
      literal.length ? padded([0, literal.length, ...bitRow(literal, bits)], 2) : [],
      [0, 0],
    );
  };
  const pixels = joined(...(topDown ? rows : rows.reverse()).map(encodeRow), runs ? [0, 1] : []);
  const palette = Array.from({ length: channels === 1 ? 4 * 2 ** bits : 0 }, (_, at) => 255 - (at >> 2));
  const start = 54 + palette.length;
  const fields = [
    start + pixels.length,
    0,
    start,
    40,
    width,
    topDown ? -height : height,
    1 + ((bits * channels) << 16),
  ];
  const compression = runs ? (bits === 8 ? 1 : 2) : 0;
  return joined(
    'BM',
    bytesOf({ type: 'int32', values: [...fields, compression, pixels.length, 2835, 2835, 0, 0] }),
    palette,
    pixels,
  );
}

/** A content of null makes a link to /etc. */
export function tar(files) {
  const entries = Object.entries(files).map(([name, content]) => {
    const [head, body] = [Buffer.alloc(512), Buffer.from(content ?? '')];
    head.write(name);
    head.write(`${body.length.toString(8).padStart(11, '0')}\0`, 124);
    head.write(`        ${content === null ? '2/etc' : '0'}`, 148);
    head.write('ustar\x0000', 257);
    head.write(
      `${head
        .reduce((sum, byte) => sum + byte, 0)
        .toString(8)
        .padStart(6, '0')}\0`,
      148,
    );
    return joined(head, body, Buffer.alloc((512 - (body.length % 512)) % 512));
  });
  return joined(...entries, Buffer.alloc(1024));
}

export const tarGz = (files) => gzipSync(tar(files));

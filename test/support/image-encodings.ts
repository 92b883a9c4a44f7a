// Every way of storing a volume. `write` gives the files, of which the first is opened, or the folder of them all.
import { join } from 'node:path';
import { deflateSync, gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import * as writers from './image-writers.ts';
import {
  ALL_TYPES,
  bitsOf,
  bytesOf,
  joined,
  metaHeader,
  npy,
  nrrdHeader,
  slicesOf,
} from './image-writers.ts';
import { saveFolder } from './tiff-fixtures.ts';
import { encodeTiff } from './tiff.ts';

const PACKED = ['uint1', 'uint2', 'uint3', 'uint4', 'int4', 'uint12', 'int12', 'uint20', 'uint37'];

export const tiffPages = (volume, traits = {}) =>
  slicesOf(volume).map((slice) => ({
    ...slice,
    bits: bitsOf(volume.type),
    format: volume.type.match(/\D+/)[0],
    ...traits,
  }));

const tiff = (compression, types, more = {}) => ({
  types,
  write(volume, random) {
    const cut = random.pick([{ tileSide: 16 }, { rowsPerStrip: 1 + random.below(4) }]);
    const bigEndian = volume.type.endsWith('24') || random.below(2) === 1;
    const pages = tiffPages(volume, { compression, ...cut, ...more });
    return { 'a.tif': encodeTiff(pages, { bigEndian, bigTiff: random.below(2) === 1 }) };
  },
});

const series = (ending, types, encode) => ({
  types,
  isFolder: true,
  write: (volume, random) => ({
    ...Object.fromEntries(
      slicesOf(volume).map((slice, z) => [
        z % 2 ? `grès 2 n${z + 8}.${ending}` : `GRÈS 2 n${z + 8}.${ending.toUpperCase()}`.normalize('NFD'),
        encode(slice, random),
      ]),
    ),
    'Thumbs.db': 'x',
    [`._grès 2 n9.${ending}`]: 'x',
  }),
});

const file = (name, encode, types = ALL_TYPES) => ({
  types,
  write: (volume, random) => ({ [name]: encode(volume, random) }),
});
const pair = (name, header, data) => ({
  types: ALL_TYPES,
  write: (volume) => ({ [name]: header(volume), 'Data 1.raw': data(volume) }),
});
const parts = (name, header) => ({
  types: ALL_TYPES,
  write: (volume) => ({
    [name]: header(volume),
    ...Object.fromEntries(
      slicesOf(volume).map((slice, z) => [`s/${`${z + 1}`.padStart(2, '0')}.raw`, bytesOf(slice)]),
    ),
  }),
});
const vti = (format, compressor = '') =>
  file('a.vti', (volume, { pick }) =>
    writers.vti(volume, {
      format,
      compressor,
      cells: pick([true, false]),
      big: pick([true, false]),
      word: pick(['uint32', 'uint64']),
    }),
  );
const avizo = (encoding, types = ALL_TYPES) =>
  file('a.am', (volume) => writers.avizo(volume, encoding), types);

const LITTLE = 'endian: little\n';
const LOW_DEPTHS = ['uint1', 'uint2', 'uint4', 'uint8'];

const UNPACKED = {
  TIFF: tiff('none', [...ALL_TYPES, ...PACKED, 'uint24', 'int24']),
  'LZW TIFF': tiff('lzw', [...ALL_TYPES, ...PACKED]),
  'PackBits TIFF': tiff('packBits', [...ALL_TYPES, 'uint1']),
  'Deflate TIFF with a predictor': tiff('deflate', ALL_TYPES, { predictor: true }),
  'ImageJ with one directory': file('a.tif', (volume) =>
    encodeTiff(tiffPages(volume, { description: `ImageJ=1.54f\nimages=${volume.size[2]}\n` }), {
      oneDirectory: true,
      bigEndian: true,
    }),
  ),
  'OME with its pages reversed': file('a.ome.tif', (volume) => {
    const nz = volume.size[2];
    const places = Array.from({ length: nz }, (_, z) => `<TiffData IFD="${nz - 1 - z}" FirstZ="${z}"/>`).join(
      '',
    );
    const [first, ...rest] = tiffPages(volume).reverse();
    return encodeTiff([
      { ...first, description: `<OME><Pixels SizeZ="${nz}">${places}</Pixels></OME>` },
      ...rest,
    ]);
  }),
  'TIFF slices': series('tif', ['uint8', 'uint16'], (slice) =>
    encodeTiff([{ ...slice, bits: bitsOf(slice.type) }]),
  ),
  'gzipped TIFF slices': series('tif.gz', ['uint8'], (slice) => gzipSync(encodeTiff([slice]))),
  'PNG slices from fast-png': series('png', ['uint8', 'uint16'], writers.libraryPng),
  'filtered PNG slices': series('png', [...LOW_DEPTHS, 'uint16'], (slice) => writers.png(slice)),
  'interlaced PNG slices': series('png', [...LOW_DEPTHS, 'uint16'], (slice) =>
    writers.png(slice, { interlace: true }),
  ),
  'BMP slices': series('bmp', ['uint1', 'uint4', 'uint8'], (slice, { below }) =>
    writers.bmp(slice, { topDown: below(2) === 1 }),
  ),
  'run-length BMP slices': series('bmp', ['uint4', 'uint8'], (slice) => writers.bmp(slice, { runs: true })),
  'raw, described by its name': {
    types: ALL_TYPES,
    write: (volume) => ({ [`core 7_${volume.size.join('x')}_${volume.type}.raw`]: bytesOf(volume) }),
  },
  'raw, described by options': {
    ...file('a.raw', (volume) => joined('a header', bytesOf(volume, true))),
    options: ({ size, type }) => ({ size, valueType: type, byteOrder: 'big', headerBytes: 8 }),
  },
  MetaImage: file('a.mha', (volume) =>
    joined(metaHeader(volume, 'LOCAL', 'BinaryDataByteOrderMSB = True\n'), bytesOf(volume, true)),
  ),
  'MetaImage as text': file(
    'a.mha',
    (volume) => metaHeader(volume, 'LOCAL', 'BinaryData = False\n') + volume.values.join(' '),
  ),
  'MetaImage from Windows': pair(
    'a.mhd',
    (volume) => `\ufeff${metaHeader(volume, '.\\data 1.RAW', 'HeaderSize = -1\n').replaceAll('\n', '\r\n')}`,
    (volume) => joined('a header', bytesOf(volume)),
  ),
  'compressed MetaImage': pair(
    'a.mhd',
    (volume) => metaHeader(volume, 'Data 1.raw', 'CompressedData = True\n'),
    (volume) => deflateSync(bytesOf(volume)),
  ),
  'MetaImage with a file a slice': parts('a.mhd', (volume) =>
    metaHeader(volume, `s/%02d.raw 1 ${volume.size[2]} 1`),
  ),
  NRRD: file('a.nrrd', (volume) => joined(nrrdHeader(volume, 'raw', 'endian: big\n'), bytesOf(volume, true))),
  'gzip NRRD': file('a.nrrd', (volume) =>
    joined(nrrdHeader(volume, 'gzip', `${LITTLE}byte skip: 2\n`), gzipSync(joined('ab', bytesOf(volume)))),
  ),
  'text NRRD': file('a.nrrd', (volume) => nrrdHeader(volume, 'ASCII') + volume.values.join('\n')),
  'hex NRRD': file(
    'a.nrrd',
    (volume) => nrrdHeader(volume, 'hex', LITTLE) + bytesOf(volume).toString('hex').replace(/.{7}/g, '$&\n'),
  ),
  'detached NRRD': pair(
    'a.nhdr',
    (volume) => nrrdHeader(volume, 'raw', `${LITTLE}line skip: 1\ndata file: Data 1.raw`),
    (volume) => joined('a line\n', bytesOf(volume)),
  ),
  'NRRD with a list of files': parts('a.nhdr', (volume) => {
    const names = slicesOf(volume).map((_, z) => `s/${`${z + 1}`.padStart(2, '0')}.raw`);
    return nrrdHeader(volume, 'raw', `${LITTLE}data file: LIST\n${names.join('\n')}`);
  }),
  'little-endian Avizo': avizo('BINARY-LITTLE-ENDIAN'),
  'big-endian Avizo': avizo('BINARY'),
  'text Avizo': avizo('ASCII'),
  'HxZip Avizo': avizo('HxZip'),
  'HxByteRLE Avizo': avizo('HxByteRLE', ['uint8']),
  'text VTI': vti('ascii'),
  'inline VTI': vti('binary'),
  'inline zlib VTI': vti('binary', 'ZLib'),
  'appended base64 VTI': vti('base64'),
  'appended base64 LZ4 VTI': vti('base64', 'LZ4'),
  'appended raw VTI': vti('raw'),
  'appended zlib VTI': vti('raw', 'ZLib'),
  NumPy: file('a.npy', (volume, { below }) => npy(volume, { big: below(2) === 1 })),
  'Fortran NumPy': file('a.npy', (volume) => npy(volume, { fortran: true })),
  'boolean NumPy': file('a.npy', (volume) => npy({ ...volume, type: 'uint8' }, { descr: '|b1' }), ['uint1']),
  npz: file('a.npz', (volume) => zipSync({ 'arr_0.npy': npy(volume) }, { level: 0 })),
};

const renamed = (files, rename) =>
  Object.fromEntries(Object.entries(files).map(([name, bytes]) => [rename(name), Buffer.from(bytes)]));

const PACKERS = {
  'a macOS zip': (files) => ({
    'a.zip': zipSync({
      ...renamed(files, (name) => `scan/${name}`),
      ...renamed(files, (name) => `__MACOSX/scan/._${name}`),
      'README.txt': Buffer.from('x'),
    }),
  }),
  'a Windows zip': (files) => ({
    'A.ZIP': zipSync(renamed(files, (name) => `scan/${name}`.replaceAll('/', '\\'))),
  }),
  'a tar.gz': (files) => ({ 'a.tar.gz': writers.tarGz(renamed(files, (name) => `./${name}`)) }),
  'a gzip': (files) =>
    Object.fromEntries(Object.entries(files).map(([name, bytes]) => [`${name}.gz`, gzipSync(bytes)])),
};

const PACKED_WITH = {
  'a macOS zip': ['TIFF', 'BMP slices', 'compressed MetaImage', 'raw, described by its name'],
  'a Windows zip': ['filtered PNG slices', 'NRRD with a list of files', 'appended raw VTI'],
  'a tar.gz': ['TIFF slices', 'detached NRRD', 'raw, described by options', 'npz'],
  'a gzip': ['LZW TIFF', 'raw, described by its name', 'NumPy', 'big-endian Avizo', 'MetaImage'],
};

export const ENCODINGS = [
  ...Object.entries(UNPACKED),
  ...Object.entries(PACKED_WITH).flatMap(([packer, names]) =>
    names.map((name) => {
      const { write, ...rest } = UNPACKED[name];
      return [
        `${name} in ${packer}`,
        { ...rest, isFolder: false, write: (...given) => PACKERS[packer](write(...given)) },
      ];
    }),
  ),
];

export function store(encoding, volume, random) {
  const files = encoding.write(volume, random);
  const folder = saveFolder(files);
  const path = encoding.isFolder ? folder : join(folder, Object.keys(files)[0]);
  return { files, folder, path, options: encoding.options?.(volume) ?? {} };
}

/** A closed pore, in the slice that reports and the window show first. */
export const MARKER = [3, 7, 16];
export const MARKER_INDEX = 3 + 16 * (7 + 24 * 16);

/** Pore is 0: the marker, and a duct along z that comes after it in every slice. */
export const MARKED_ROCK = {
  size: [16, 24, 32],
  type: 'uint8',
  values: Array.from({ length: 16 * 24 * 32 }, (_, at) => {
    const [x, y] = [at % 16, Math.floor(at / 16) % 24];
    return Number(at !== MARKER_INDEX && !(x > 8 && x < 14 && y > 14 && y < 21));
  }),
};

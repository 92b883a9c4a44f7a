/** Tells formats apart by their first bytes, since names mislead. */
import { InputError } from '../../src-shared/errors.ts';
import type { ImageFile } from './image-file.ts';

const HEAD_BYTES = 512;

/** Matched against one character a byte. */
/* eslint-disable no-control-regex */
const READABLE = {
  tiff: /^(II[*+]\0|MM\0[*+])/,
  png: /^\x89PNG/,
  bmp: /^BM.{12}[\x0c\x28\x34\x38\x40\x6c\x7c]\0\0\0/s,
  npy: /^\x93NUMPY/,
  nrrd: /^NRRD000/,
  avizo: /^# ?(AmiraMesh|Avizo|Amira) /,
  vti: /^(\xef\xbb\xbf)?\s*(<\?xml[^]*)?<VTKFile/,
  metaImage: /^(\xef\xbb\xbf)?([\t\r -~]*\n)*? *(ObjectType|NDims) *=/,
  zip: /^PK(\x03\x04|\x05\x06)/,
  gzip: /^\x1f\x8b\x08/,
  tar: /^.{257}ustar/s,
};

const OTHER_ARCHIVES = {
  bzip2: /^BZh\d1AY/,
  xz: /^\xfd7zXZ/,
  '7z': /^7z\xbc\xaf/,
  RAR: /^Rar!/,
  Zstandard: /^\x28\xb5\x2f\xfd/,
};

const OTHER_FORMATS = {
  JPEG: /^\xff\xd8\xff[\xdb\xe0\xe1]/,
  GIF: /^GIF8[79]a/,
  HDF5: /^\x89HDF/,
  NetCDF: /^CDF[\x01\x02\x05]/,
  DICOM: /^.{128}DICM/s,
  NIfTI: /^.{344}n\+1\0/s,
  MATLAB: /^MATLAB /,
  'legacy VTK': /^# vtk DataFile/,
  XML: /^<\?xml/,
};
/* eslint-enable no-control-regex */

export type Format = keyof typeof READABLE;

const NAMES: [Format, RegExp][] = [
  ['tiff', /\.(tiff?|btf|tf8|tf2)$/i],
  ['png', /\.png$/i],
  ['bmp', /\.bmp$/i],
  ['npy', /\.npy$/i],
  ['nrrd', /\.(nrrd|nhdr)$/i],
  ['avizo', /\.am$/i],
  ['vti', /\.vti$/i],
  ['metaImage', /\.mh[ad]$/i],
  ['zip', /\.(zip|npz)$/i],
  ['tar', /\.(tar|tgz)$/i],
];

export const withoutGz = (name: string): string => name.replace(/\.gz$/i, '');

/** What the name promises, under any gzip. */
export function formatByName(name: string): Format | undefined {
  return NAMES.find(([, pattern]) => pattern.test(withoutGz(name)))?.[0];
}

function match<Name extends string>(file: ImageFile, signatures: Record<Name, RegExp>): Name | undefined {
  const head = file.text(0, HEAD_BYTES);
  return (Object.keys(signatures) as Name[]).find((name) => signatures[name].test(head));
}

export const formatOf = (file: ImageFile): Format | undefined => match(file, READABLE);

const TITLES: Partial<Record<Format, string>> = {
  npy: 'NumPy',
  avizo: 'Avizo',
  metaImage: 'MetaImage',
  zip: 'zip',
  tar: 'tar',
};

/** Names what the file is, so that nobody is advised to read an archive as raw voxels. */
export function refuseOtherFormat(file: ImageFile, promised: Format | undefined): void {
  const archive = match(file, OTHER_ARCHIVES);
  if (archive)
    throw new InputError(`${file.path} is a ${archive} archive. Unpack it, and give the image inside.`);
  const format = match(file, OTHER_FORMATS);
  if (format)
    throw new InputError(
      `${file.path} is in ${format} format, which Meniscus cannot read. Save it as a TIFF stack.`,
    );
  if (!promised) return;
  const title = promised === 'tiff' ? 'a TIFF' : `in ${TITLES[promised] ?? promised.toUpperCase()} format`;
  throw new InputError(
    `${file.path} is not ${title}, despite its name. Export it again; if it is raw data, rename it to .raw.`,
  );
}

import { InputError } from '../../src-shared/errors.ts';
import type { ImageFile } from './image-file.ts';

/** Classic TIFF and BigTIFF, in both byte orders. */
const TIFF = ['II*\0', 'MM\0*', 'II+\0', 'MM\0+'];

type Signature = [name: string, magic: string, offset?: number];

const ARCHIVES: Signature[] = [
  ['zip', 'PK\x03\x04'],
  ['zip', 'PK\x05\x06'],
  ['gzip', '\x1f\x8b\x08'],
  ['bzip2', 'BZh'],
  ['xz', '\xfd7zXZ'],
  ['7z', '7z\xbc\xaf'],
  ['RAR', 'Rar!'],
  ['tar', 'ustar', 257],
];

const OTHER_FORMATS: Signature[] = [
  ['PNG', '\x89PNG'],
  ['JPEG', '\xff\xd8\xff\xe0'],
  ['NumPy', '\x93NUMPY'],
  ['NRRD', 'NRRD000'],
  ['HDF5', '\x89HDF'],
  ['Avizo', '# AmiraMesh'],
  ['Avizo', '# Avizo'],
  ['MetaImage', 'ObjectType'],
  ['VTK', '<VTKFile'],
  ['XML', '<?xml'],
];

export function isTiffName(name: string): boolean {
  return /\.(tiff?|btf|tf8)$/i.test(name);
}

export function hasTiffSignature(file: ImageFile): boolean {
  const head = readHead(file);
  return TIFF.some((magic) => head.startsWith(magic));
}

/** Names what the file is, so that nobody is advised to read an archive as raw voxels. */
export function refuseKnownFormat(file: ImageFile): void {
  const head = readHead(file);
  const find = (signatures: Signature[]): string | undefined =>
    signatures.find(([, magic, offset]) => head.startsWith(magic, offset))?.[0];
  const archive = find(ARCHIVES);
  if (archive) {
    throw new InputError(`${file.path} is a ${archive} archive. Unpack it, and give the image inside.`);
  }
  const format = find(OTHER_FORMATS);
  if (format) {
    throw new InputError(`${file.path} is not a TIFF: it is in ${format} format. Save it as a TIFF stack.`);
  }
}

function readHead(file: ImageFile): string {
  return String.fromCharCode(...file.read(0, Math.min(file.size, 262)));
}

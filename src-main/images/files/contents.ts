/** Which of a folder's files are images. */
import { posix } from 'node:path';
import { InputError } from '../../../src-shared/errors.ts';
import { formatByName, withoutGz } from '../signature.ts';
import { DiskFolder } from './disk-folder.ts';
import type { Folder } from './folder.ts';

interface Contents {
  /** Each is one file, or a series of slices. */
  images: { name: string; files: string[] }[];
  /** The one that is read unless another is asked for. */
  usual?: string;
  /** Every file that is not a stray. */
  others: string[];
}

/** Hidden files, the twins that macOS leaves, and the preview that SkyScan puts among its slices. */
const STRAY = /(^|\/)(\.|__MACOSX\/|thumbs\.db$|desktop\.ini$)|_spr\.(bmp|png|tif)$/i;
const RAW = /\.(z?raw|bin|dat|img|vol|ubc)$/i;
const DOCUMENT =
  /(\.(txt|md|log|pdf|csv|json|xml|html?|docx?|xlsx?|jpe?g|gif|py|m|info)|(^|\/)(readme|licen[cs]e))$/i;
const DETACHED_HEADER = /\.(mhd|nhdr)$/i;
const SLICE_FORMATS = ['tiff', 'png', 'bmp'];

export function listImages(folder: Folder): Contents {
  const others = folder
    .list()
    .filter((name) => !STRAY.test(name))
    .sort();
  const hasHeader = others.some((name) => DETACHED_HEADER.test(withoutGz(name)));
  const groups = new Map<string, string[]>();
  for (const name of others) {
    const format = formatByName(name) ?? '';
    if (!format && (hasHeader || !RAW.test(withoutGz(name)))) continue;
    const key = SLICE_FORMATS.includes(format)
      ? posix.join(posix.dirname(name), `*.${format.slice(0, 3)}`)
      : name;
    if (!groups.get(key)?.push(name)) groups.set(key, [name]);
  }
  let images = [...groups].map(([key, files]) => ({ name: files.length > 1 ? key : files[0], files }));
  // A lone picture beside a volume is a preview of it.
  const volumes = images.filter(({ name, files }) => files.length > 1 || !/\.(png|bmp)$/i.test(name));
  if (volumes.length > 0) images = volumes;
  const isOnDisk = folder instanceof DiskFolder;
  if (images.length === 0 && !isOnDisk)
    images = others.filter((name) => !DOCUMENT.test(name)).map((name) => ({ name, files: [name] }));
  if (images.length === 0) {
    throw new InputError(
      `${folder.path} holds no TIFF, PNG or BMP slices, and no other image that Meniscus reads. ` +
        'Give the folder that holds the slices themselves, or the path of one image file.',
    );
  }
  const tiffs = isOnDisk ? images.find(({ files }) => formatByName(files[0]) === 'tiff') : undefined;
  // One TIFF beside a series of pictures may be either a stack or a preview.
  const isInDoubt = tiffs?.files.length === 1 && images.some(({ files }) => files.length > 1);
  return { images, usual: isInDoubt ? undefined : tiffs?.name, others };
}

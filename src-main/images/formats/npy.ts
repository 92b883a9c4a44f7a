/** NumPy's .npy. An array is indexed [z, y, x], whichever order it is stored in. */
import { damaged, type ImageFile, unsupported } from '../image-file.ts';
import { typeNamed } from '../sample-type.ts';
import type { Stack } from '../stack.ts';
import { arrayStack, plainData, shapeOf } from './array.ts';

const KINDS: Record<string, string> = { b: 'uint', u: 'uint', i: 'int', f: 'float' };
const MAX_HEADER_BYTES = 2 ** 16;
const MAX_COLOUR_CHANNELS = 4;

export function openNpy(file: ImageFile): Stack {
  const { path } = file;
  const lead = Buffer.from(file.read(0, 12));
  const [textStart, textLength] = lead[6] === 1 ? [10, lead.readUInt16LE(8)] : [12, lead.readUInt32LE(8)];
  const text = file.text(textStart, Math.min(textLength, MAX_HEADER_BYTES));
  const order = /["']fortran_order["']\s*:\s*(True|False)/.exec(text)?.[1];
  const shapeText = /["']shape["']\s*:\s*\(([\d\s,L]*)\)/.exec(text)?.[1];
  if (order === undefined || shapeText === undefined)
    throw damaged(path, 'its header gives no shape and order');

  const described = /["']descr["']\s*:\s*["']([^"']*)/.exec(text)?.[1] ?? 'record';
  const [, byteOrder, kind, bytes] = /^([<>|=]?)([buif])(\d)$/.exec(described) ?? [];
  const type = typeNamed(`${KINDS[kind]}${8 * Number(bytes)}`);
  if (!type) throw unsupported(path, `values of type ${described}`);

  const shape = shapeText.match(/\d+/g)?.map(Number) ?? [];
  // Machine learning adds axes of one at either end.
  while (shape.length > 3 && shape.at(-1) === 1) shape.pop();
  while (shape.length > 3 && shape[0] === 1) shape.shift();
  const isTransposed = order === 'True';
  if (isTransposed && shape.length > 3) throw unsupported(path, 'Fortran order on more than three axes');
  if (shape.length === 2) shape.unshift(1);
  const channels =
    shape.length > 3 && shape[shape.length - 1] <= MAX_COLOUR_CHANNELS ? Number(shape.pop()) : 1;
  const layout = shapeOf(path, isTransposed ? shape : shape.reverse());
  return arrayStack(
    {
      path,
      ...layout,
      channels,
      type,
      isTransposed,
      isBigEndian: byteOrder === '>',
      voxelSizeUm: null,
      warnings: [],
    },
    plainData(file, textStart + textLength),
  );
}

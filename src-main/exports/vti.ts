/** VTK's XML image format. A voxel is a cell, and x, y and z are the image's own, which are right-handed. */
import { promisify } from 'node:util';
import { deflate } from 'node:zlib';
import type { FieldSet } from '../../src-shared/results/fields.ts';
import { bytesOf } from '../../src-shared/storage/container.ts';

const BLOCK_BYTES = 2 ** 22;

export type VtiContent = Omit<FieldSet, 'isFinal'>;

/** The sizes of the blocks, and then the blocks. */
async function compressed(bytes: Uint8Array): Promise<Uint8Array[]> {
  const blocks: Uint8Array[] = [];
  for (let start = 0; start < bytes.length; start += BLOCK_BYTES) {
    blocks.push(await promisify(deflate)(bytes.subarray(start, start + BLOCK_BYTES), { level: 1 }));
  }
  const sizes = [
    blocks.length,
    BLOCK_BYTES,
    bytes.length % BLOCK_BYTES,
    ...blocks.map(({ length }) => length),
  ];
  return [new Uint8Array(BigUint64Array.from(sizes, BigInt).buffer), ...blocks];
}

export async function* encodeVti(content: VtiContent): AsyncGenerator<Uint8Array> {
  const { dimensions, voxelSizeUm, originVoxels, timeS, labels, arrays } = content;
  const stored = [
    { name: 'phase', type: 'UInt8', components: 1, bytes: labels },
    ...arrays.map(({ values, ...rest }) => ({ ...rest, type: 'Float32', bytes: bytesOf(values) })),
  ];
  const chunks: Uint8Array[] = [];
  const tags: string[] = [];
  for (const { name, type, components, bytes } of stored) {
    const offset = chunks.reduce((sum, { length }) => sum + length, 0);
    tags.push(
      `<DataArray Name="${name}" type="${type}" NumberOfComponents="${components}" format="appended" offset="${offset}"/>`,
    );
    chunks.push(...(await compressed(bytes)));
  }
  const scalar = (name: string, value: number): string =>
    `<DataArray Name="${name}" type="Float64" NumberOfTuples="1" format="ascii">${value}</DataArray>`;
  const extent = dimensions.map((side) => `0 ${side}`).join(' ');
  const origin = originVoxels.map((voxels) => voxels * voxelSizeUm).join(' ');
  const vector = arrays.find(({ components }) => components === 3);
  const header = [
    '<?xml version="1.0"?>',
    '<!-- Lengths are in micrometres. Phase: 0 rock, 1 water, 2 oil, 3 pore that was not simulated. -->',
    '<VTKFile type="ImageData" version="1.0" byte_order="LittleEndian" header_type="UInt64" compressor="vtkZLibDataCompressor">',
    `<ImageData WholeExtent="${extent}" Origin="${origin}" Spacing="${voxelSizeUm} ${voxelSizeUm} ${voxelSizeUm}">`,
    '<FieldData>',
    scalar('voxel_size_um', voxelSizeUm),
    ...(timeS === null ? [] : [scalar('time_s', timeS)]),
    '</FieldData>',
    `<Piece Extent="${extent}">`,
    `<CellData Scalars="phase"${vector ? ` Vectors="${vector.name}"` : ''}>`,
    ...tags,
    '</CellData>',
    '</Piece>',
    '</ImageData>',
    '<AppendedData encoding="raw">',
    '_',
  ];
  yield Buffer.from(header.join('\n'));
  yield* chunks;
  yield Buffer.from('\n</AppendedData>\n</VTKFile>\n');
}

/** From the first kilobyte of a file that `encodeVti` wrote. */
export function timeInVti(start: string): number | null {
  const match = /Name="time_s"[^>]*>([^<]+)</.exec(start);
  return match ? Number(match[1]) : null;
}

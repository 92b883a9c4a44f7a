/** A binary array in VTK's XML: its length and its bytes, or a table of compressed blocks and the blocks. */
import { inflateSync } from 'node:zlib';
import { damaged, truncated, unsupported } from '../image-file.ts';
import { MAX_DEFLATE_RATIO, PieceReader, type Pieces } from './streams.ts';

interface Blocks {
  path: string;
  wordBytes: number;
  isBigEndian: boolean;
  compressor?: string;
  /** What the extent and the type need. */
  length: number;
}

const MAX_BLOCKS = 2 ** 23;
const MAX_BLOCK_BYTES = 2 ** 31;

export function wordAt(bytes: Uint8Array, place: number, { wordBytes, isBigEndian }: Blocks): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset + place * wordBytes, wordBytes);
  return wordBytes === 4 ? view.getUint32(0, !isBigEndian) : Number(view.getBigUint64(0, !isBigEndian));
}

/** LZ4's block format: literals, then a copy of earlier output. Lengths of 15 go on in further bytes. */
function fromLz4(packed: Uint8Array, length: number): Uint8Array | undefined {
  const out = new Uint8Array(length);
  let [at, to] = [0, 0];
  function extended(count: number): number {
    let total = count;
    for (let more = count === 15; more && at < packed.length; more = packed[at++] === 255)
      total += packed[at];
    return total;
  }
  while (at < packed.length) {
    const token = packed[at++];
    const literals = extended(token >> 4);
    if (to + literals > length || at + literals > packed.length) return undefined;
    out.set(packed.subarray(at, (at += literals)), to);
    to += literals;
    if (at === packed.length) break;
    const back = packed[at++] | (packed[at++] << 8);
    const end = to + extended(token & 15) + 4;
    if (back === 0 || back > to || end > length) return undefined;
    for (; to < end; to++) out[to] = out[to - back];
  }
  return out.subarray(0, to);
}

function fromZlib(packed: Uint8Array, length: number): Uint8Array | undefined {
  try {
    return inflateSync(packed, { maxOutputLength: length });
  } catch {
    return undefined;
  }
}

const DECODERS = new Map([
  ['vtkZLibDataCompressor', fromZlib],
  ['vtkLZ4DataCompressor', fromLz4],
]);

export async function* fromBlocks(pieces: Pieces, blocks: Blocks): AsyncGenerator<Uint8Array> {
  const { path, wordBytes, compressor, length } = blocks;
  const reader = new PieceReader(pieces);
  async function next(count: number): Promise<Uint8Array> {
    const bytes = new Uint8Array(count);
    if ((await reader.advance(count, bytes)) < count) throw truncated(path, 'an array ends early');
    return bytes;
  }
  const nextWord = async (): Promise<number> => wordAt(await next(wordBytes), 0, blocks);
  const mismatch = (): Error => damaged(path, 'the length of an array does not match its extent');
  try {
    if (!compressor) {
      if ((await nextWord()) !== length) throw mismatch();
      return yield* reader.take(length);
    }
    const decode = DECODERS.get(compressor);
    if (!decode) throw unsupported(path, `${compressor.replace(/^vtk|DataCompressor$/g, '')} compression`);
    const [count, usual, last] = [await nextWord(), await nextWord(), await nextWord()];
    if (count > MAX_BLOCKS || (count - 1) * usual + (last || usual) !== length) throw mismatch();
    const sizes = await next(count * wordBytes);
    for (let block = 0; block < count; block++) {
      const [packed, unpacked] = [wordAt(sizes, block, blocks), block === count - 1 ? last || usual : usual];
      const isPossible =
        unpacked <= Math.min(MAX_BLOCK_BYTES, MAX_DEFLATE_RATIO * packed) && packed <= 1.1 * unpacked + 1024;
      const bytes = isPossible ? decode(await next(packed), unpacked) : undefined;
      if (bytes?.length !== unpacked) throw damaged(path, 'its compressed data is truncated or corrupt');
      yield bytes;
    }
  } finally {
    await reader.close();
  }
}

/** Decoders that turn one stream of bytes into another, a piece at a time, so that none holds a whole volume. */
import { pipeline, Readable } from 'node:stream';
import { createInflateRaw, createUnzip } from 'node:zlib';
import { damaged } from '../image-file.ts';
import type { SampleType } from '../sample-type.ts';

export type Pieces = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Deflate cannot pack more than 1032 to 1, and nor can the other encodings here. */
export const MAX_DEFLATE_RATIO = 1040;
const MAX_NUMBER_LENGTH = 400;

const latin1 = (bytes: Uint8Array): string =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');

/** zlib or gzip, whose checksums are verified at the end; or bare Deflate. */
export async function* inflated(path: string, pieces: Pieces, wrapping?: 'raw'): AsyncGenerator<Uint8Array> {
  const inflater = (wrapping ? createInflateRaw : createUnzip)({ chunkSize: 2 ** 18 });
  try {
    // A failure on either side ends the inflater with that error.
    yield* pipeline(Readable.from(pieces, { objectMode: false }), inflater, () => undefined);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw code?.startsWith('Z_') ? damaged(path, 'its compressed data is truncated or corrupt') : error;
  }
}

/** Reads a stream forwards by exact amounts. */
export class PieceReader {
  position = 0;
  private readonly pieces: AsyncGenerator<Uint8Array>;
  private piece: Uint8Array = new Uint8Array();

  constructor(pieces: Pieces) {
    this.pieces = (async function* () {
      yield* pieces;
    })();
  }

  /** Fewer than `length` bytes only if the stream ends. */
  async *take(length: number): AsyncGenerator<Uint8Array> {
    for (const end = this.position + length; this.position < end;) {
      if (this.piece.length === 0) {
        const next = await this.pieces.next();
        if (next.done) return;
        this.piece = next.value;
      }
      const taken = this.piece.subarray(0, Math.min(this.piece.length, end - this.position));
      this.piece = this.piece.subarray(taken.length);
      this.position += taken.length;
      yield taken;
    }
  }

  /** Returns how many bytes there were. */
  async advance(length: number, target?: Uint8Array): Promise<number> {
    let count = 0;
    for await (const piece of this.take(length)) {
      target?.set(piece, count);
      count += piece.length;
    }
    return count;
  }

  async close(): Promise<void> {
    await this.pieces.return(undefined);
  }
}

export async function* skipped(pieces: Pieces, count: number): AsyncGenerator<Uint8Array> {
  let left = count;
  for await (const piece of pieces) {
    if (left < piece.length) yield piece.subarray(left);
    left = Math.max(0, left - piece.length);
  }
}

/** `whole` says how much of the text so far can be decoded; the rest waits for the next piece. */
async function* texts(
  pieces: Pieces,
  whole: (text: string) => number,
  keepSpaces = false,
): AsyncGenerator<string> {
  let rest = '';
  for await (const piece of pieces) {
    const text = rest + (keepSpaces ? latin1(piece) : latin1(piece).replace(/\s+/g, ''));
    const length = whole(text);
    rest = text.slice(length);
    yield text.slice(0, length);
  }
  yield rest;
}

/** VTK encodes a header and its data apart, so padding may come in the middle. */
export async function* fromBase64(path: string, pieces: Pieces): AsyncGenerator<Uint8Array> {
  for await (const text of texts(pieces, ({ length }) => length - (length % 4))) {
    if (/[^A-Za-z\d+/=]/.test(text)) throw damaged(path, 'its data is not base64');
    for (const run of text.split(/=+/)) yield Buffer.from(run, 'base64');
  }
}

export async function* fromHex(path: string, pieces: Pieces): AsyncGenerator<Uint8Array> {
  for await (const text of texts(pieces, ({ length }) => length - (length % 2))) {
    if (/[^\da-f]/i.test(text)) throw damaged(path, 'its data is not hexadecimal');
    yield Buffer.from(text, 'hex');
  }
}

function wholeWords(text: string): number {
  let end = text.length;
  while (end > 0 && /[^\s,]/.test(text[end - 1]))
    if (text.length - --end > MAX_NUMBER_LENGTH) return text.length;
  return end;
}

/** Numbers written out, as values in memory. One that its type cannot hold is refused. */
export async function* fromNumbers(
  path: string,
  pieces: Pieces,
  type: SampleType,
): AsyncGenerator<Uint8Array> {
  for await (const text of texts(pieces, wholeWords, true)) {
    const words = text.match(/[^\s,]+/g) ?? [];
    const values = new type.array(new ArrayBuffer(words.length * type.bytes));
    for (const [at, word] of words.entries()) {
      const value = (values[at] = Number(word.replace(/inf$/i, 'Infinity')));
      const fits =
        type.kind === 'float' ? !Number.isNaN(value) || /^[+-]?nan$/i.test(word) : values[at] === value;
      if (!fits || word.length > MAX_NUMBER_LENGTH)
        throw damaged(path, `its ${type.name} values include ${JSON.stringify(word.slice(0, 20))}`);
    }
    yield new Uint8Array(values.buffer);
  }
}

/**
 * The binary layout of checkpoints and frames: eight bytes that name the kind, then blocks. A block is its
 * length and its checksum, as little-endian u32, and its bytes. The first block is a JSON header.
 */
import { InputError } from '../errors.ts';

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export interface ContainerKind {
  /** Eight ASCII characters. */
  signature: string;
  noun: string;
  version: number;
  /** What to do about a damaged one. */
  remedy: string;
}

/** Fletcher's two running sums, over little-endian words, so that both a changed and a moved byte show. */
function checksum(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let [low, high, at] = [1, 0, 0];
  for (; at + 4 <= bytes.length; at += 4) high = (high + (low = (low + view.getInt32(at, true)) | 0)) | 0;
  for (; at < bytes.length; at++) high = (high + (low = (low + bytes[at]) | 0)) | 0;
  return (low ^ ((high << 16) | (high >>> 16))) >>> 0;
}

export function bytesOf(values: ArrayBufferView): Uint8Array {
  return new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
}

export async function* writeContainer(
  kind: ContainerKind,
  header: object,
  blocks: Chunks,
): AsyncGenerator<Uint8Array> {
  const framed = (block: Uint8Array): Uint8Array[] => [
    bytesOf(Uint32Array.of(block.length, checksum(block))),
    block,
  ];
  const text = new TextEncoder();
  yield text.encode(kind.signature);
  yield* framed(text.encode(JSON.stringify({ formatVersion: kind.version, ...header })));
  for await (const block of blocks) yield* framed(block);
}

export async function joined(chunks: Chunks): Promise<Uint8Array<ArrayBuffer>> {
  const parts = [];
  for await (const chunk of chunks) parts.push(chunk);
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

/** Reads a container a block at a time, so that it never has to fit in memory. */
export class ContainerReader {
  private readonly kind: ContainerKind;
  private readonly source: AsyncGenerator<Uint8Array>;
  private rest: Uint8Array = new Uint8Array(0);

  constructor(kind: ContainerKind, chunks: Chunks) {
    this.kind = kind;
    this.source = (async function* () {
      yield* chunks;
    })();
  }

  async header<Header>(): Promise<Header> {
    const { signature, noun, version } = this.kind;
    const text = new TextDecoder();
    if (text.decode(await this.take(signature.length)) !== signature) throw this.damaged();
    const header = JSON.parse(text.decode(await this.block())) as Header & { formatVersion: number };
    if (header.formatVersion <= version) return header;
    throw new InputError(
      `The ${noun} was written by a newer version of Meniscus. Update Meniscus to use it.`,
    );
  }

  async block(expectedLength?: number): Promise<Uint8Array<ArrayBuffer>> {
    const [length, sum] = new Uint32Array((await this.take(8)).buffer);
    if (length !== (expectedLength ?? length)) throw this.damaged();
    const block = await this.take(length);
    if (checksum(block) !== sum) throw this.damaged();
    return block;
  }

  async close(): Promise<void> {
    await this.source.return(undefined);
  }

  private damaged(): InputError {
    return new InputError(`The ${this.kind.noun} is damaged. ${this.kind.remedy}`);
  }

  private async take(length: number): Promise<Uint8Array<ArrayBuffer>> {
    const parts = [];
    for (let left = length; left > 0;) {
      if (this.rest.length === 0) {
        const next = await this.source.next();
        if (next.done) throw this.damaged();
        this.rest = next.value;
      }
      const part = this.rest.subarray(0, left);
      this.rest = this.rest.subarray(part.length);
      parts.push(part);
      left -= part.length;
    }
    return joined(parts);
  }
}

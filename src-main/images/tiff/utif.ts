import UTIF from 'utif2';

type Codec<Extra extends unknown[], Result> = (
  data: Uint8Array,
  offset: number,
  length: number,
  target: Uint8Array,
  targetOffset: number,
  ...extra: Extra
) => Result;

interface Codecs {
  _decodeLZW: Codec<[symbolBits: number], number>;
  _decodePackBits: Codec<[], number>;
  /** For white and for black, the run that each code stands for. A code is a string of ones and zeros. */
  _lens: Record<string, number>[];
}

/**
 * utif2's codecs, which its typings leave out. Its public `decodeImage` cannot be used: it prints for
 * every tiled page, and leaves zeros where data is missing without saying so.
 */
export const utifCodecs = UTIF.decode as unknown as Codecs;

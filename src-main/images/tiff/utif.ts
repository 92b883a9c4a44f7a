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
  _decodeG3: Codec<[width: number, fillOrder: number, twoDimensional: boolean], void>;
  _decodeG4: Codec<[width: number, fillOrder: number], void>;
  /** For white and for black, the run that each code stands for. A code is a string of ones and zeros. */
  _lens: Record<string, number | undefined>[];
  _findDiff: (line: number[], x: number, colour: number) => number | undefined;
  _writeBits: (bits: number[], target: Uint8Array, bitOffset: number) => void;
}

/**
 * utif2's codecs, which its typings leave out. Its public `decodeImage` cannot be used: it prints for
 * every tiled page, and leaves zeros where data is missing without saying so.
 */
export const utifCodecs = UTIF.decode as unknown as Codecs;

/** What a user may have to say before a file can be read, and how the window is asked for it. */
import { InputError } from '../errors.ts';
import type { Dimensions, PageAxis } from './volume.ts';

// prettier-ignore
export const VALUE_TYPES = [
  'uint8', 'int8', 'uint16', 'int16', 'uint32', 'int32', 'uint64', 'int64', 'float32', 'float64',
] as const;
export type ValueType = (typeof VALUE_TYPES)[number];

export const BYTE_ORDERS = ['little', 'big'] as const;

export interface RawLayout {
  size?: Dimensions;
  valueType?: ValueType;
  byteOrder?: (typeof BYTE_ORDERS)[number];
  headerBytes?: number;
}

/** Which of a file's volumes is meant. The numbers start at 0. */
export interface StackChoice {
  channel?: number;
  timePoint?: number;
  /** A file of an archive, an array's name, or the number of an OME image. */
  dataset?: string;
}

export type Reading = RawLayout & StackChoice;

export type ImageQuestion =
  | { kind: 'raw'; bytes: number }
  | { kind: 'stack'; axes: PageAxis[] }
  | { kind: 'dataset'; names: string[] }
  | { kind: 'crop'; dimensions: Dimensions };

/** A refusal that other settings would mend. */
export class OpenQuestion extends InputError {
  readonly question: ImageQuestion;

  constructor(message: string, question: ImageQuestion) {
    super(message);
    this.question = question;
  }
}

const CHOICE_OF_AXIS: Record<string, keyof StackChoice | undefined> = {
  channels: 'channel',
  'time points': 'timePoint',
  stacks: 'timePoint',
  'separate images': 'dataset',
};

export const CHOICE_FLAGS = { channel: '--channel', timePoint: '--time-point', dataset: '--dataset' };

/** Undefined for the slices. */
export const choiceOf = ({ name }: PageAxis): keyof StackChoice | undefined => CHOICE_OF_AXIS[name];

export const bytesOfType = (type: ValueType): number => Number(/\d+/.exec(type)?.[0]) / 8;

export function hyperstackProblem(axes: PageAxis[]): string {
  const options = axes.flatMap((axis) => {
    const choice = choiceOf(axis);
    return choice ? `${CHOICE_FLAGS[choice]} (0 to ${axis.length - 1})` : [];
  });
  return (
    `The image is a hyperstack of ${axes.map(({ name, length }) => `${length} ${name}`).join(' × ')}, not one ` +
    `stack of slices. Choose one with ${options.join(' and ')}. If the pages are all slices, relabel them ` +
    '(in ImageJ: Image > Properties).'
  );
}

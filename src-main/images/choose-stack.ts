/** Picks one stack of slices out of a hyperstack. */
import { InputError } from '../../src-shared/errors.ts';
import { CHOICE_FLAGS, choiceOf, type StackChoice } from '../../src-shared/volume/reading.ts';
import type { PageAxis } from '../../src-shared/volume/volume.ts';
import type { Stack, StoredAxis } from './stack.ts';

export interface ChosenStack {
  pages: number[];
  /** Of the values that each voxel has, the one to keep. */
  channel?: number;
  /** The axes that the pages still run through, unless those are only slices. */
  hyperstack?: PageAxis[];
  warnings: string[];
}

/** Up to this many pages may really be channels, such as red, green, blue and alpha. */
const MAX_TRUE_CHANNELS = 4;

function requirePlace(
  path: string,
  flag: string,
  given: number | string,
  { name, length }: PageAxis,
): number {
  const place = Number(given);
  if (Number.isInteger(place) && place >= 0 && place < length) return place;
  throw new InputError(
    length === 1
      ? `${path} has no ${name} to choose from. Leave out ${flag}.`
      : `${path} has ${length} ${name}, counted from 0. Give ${flag} 0 to ${length - 1}, not ${given}.`,
  );
}

/** tifffile labels a plain 3D array's pages as channels unless it is told otherwise. */
function isMislabelled({ name, length }: StoredAxis, stack: Stack): boolean {
  return (
    length > MAX_TRUE_CHANNELS &&
    (name === 'channels' || (name === 'time points' && stack.spacing?.z !== undefined))
  );
}

export function chooseStack(stack: Stack, choice: StackChoice): ChosenStack {
  const { path, channels } = stack;
  const axes = stack.axes.filter(({ length }) => length > 1);
  const chosen: ChosenStack = {
    pages: Array.from({ length: stack.dimensions[2] }, (_, page) => page),
    warnings: [],
  };
  const left: StoredAxis[] = [];
  for (const axis of axes) {
    const key = choiceOf(axis);
    const given = key && choice[key];
    if (key === undefined || given === undefined) {
      left.push(axis);
      continue;
    }
    const isAmbiguous = axes.some((other) => other !== axis && choiceOf(other) === key);
    if (isAmbiguous || axes.reduce((count, { length }) => count * length, 1) !== stack.dimensions[2]) {
      throw new InputError(
        `The description of ${path} does not say which of its ${stack.dimensions[2]} pages belong to which of its ${axis.name}. ` +
          'Save the one stack that you want as its own file.',
      );
    }
    const place = requirePlace(path, CHOICE_FLAGS[key], given, axis);
    chosen.pages = chosen.pages.filter((page) => Math.floor(page / axis.stride) % axis.length === place);
    chosen.warnings.push(`Of the ${axis.length} ${axis.name}, counted from 0, number ${place} is read.`);
  }

  const isAxis = (key: keyof StackChoice): boolean => axes.some((axis) => choiceOf(axis) === key);
  if (choice.timePoint !== undefined && !isAxis('timePoint'))
    requirePlace(path, CHOICE_FLAGS.timePoint, choice.timePoint, { name: 'time points', length: 1 });
  if (choice.channel !== undefined && !isAxis('channel')) {
    const place = requirePlace(path, CHOICE_FLAGS.channel, choice.channel, {
      name: 'channels',
      length: channels,
    });
    if (channels > 1) chosen.channel = place;
  }

  if (left.every(({ name }) => name === 'slices')) return chosen;
  if (axes.length === 1 && isMislabelled(axes[0], stack)) {
    const [{ name, length }] = axes;
    const warning = `The file calls its ${length} pages ${name} of one slice. They are taken as slices along z.`;
    return { ...chosen, warnings: [warning] };
  }
  return { ...chosen, hyperstack: left.map(({ name, length }) => ({ name, length })) };
}

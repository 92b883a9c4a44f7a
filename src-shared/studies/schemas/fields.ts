/** The pieces that study schemas are made of. */
import { z } from 'zod';

export function between(low: number, high: number, unit = ''): z.ZodNumber {
  const error = `must be a number from ${low} to ${high}${unit}`;
  return z.number({ error }).min(low, { error }).max(high, { error });
}

export function wholeBetween(low: number, high: number): z.ZodNumber {
  const error = `must be a whole number from ${low} to ${high}`;
  return z.number({ error }).int({ error }).min(low, { error }).max(high, { error });
}

export const MOST_POINTS = 100;

export function listOf<T extends z.ZodType>(entry: T, least = 1, most = MOST_POINTS): z.ZodArray<T> {
  const error = `must be a list of ${least} to ${most} entries`;
  return z.array(entry, { error }).min(least, { error }).max(most, { error });
}

/** How a key appears in the window's forms. A key with no title does not. */
export interface FieldHint {
  title: string;
  description?: string;
  unit?: string;
  advanced?: boolean;
  /** What an empty entry means, if not that the program chooses. */
  empty?: string;
  /** The choices are models: those of its own list, or else the ones that flood rock. */
  listsModels?: boolean;
  /** A list whose order matters, and whose entries may repeat. */
  isSequence?: boolean;
  /** The key matters only while another has one of these values. */
  when?: [key: string, values: string[]];
}

export function field<T extends z.ZodType>(schema: T, title: string, hint: Omit<FieldHint, 'title'> = {}): T {
  return schema.meta({ title, ...hint });
}

export const ADVANCED = { advanced: true };

import type { z } from 'zod';
import { InputError } from '../errors.ts';
import { STUDY_FORMAT_VERSION, studySchema } from './schema.ts';
import type { Study } from './schema.ts';

/** Turns a key's dotted path into what the user calls it. */
export type KeyNamer = (path: string) => string;

const OR_LIST = new Intl.ListFormat('en-GB', { type: 'disjunction' });

const KINDS = studySchema.options.map(({ shape }) => `"${shape.kind.value}"`);

function explain(issue: z.core.$ZodIssue, nameOf: KeyNamer): string {
  const path = issue.path.filter((key) => typeof key === 'string');
  if (issue.code === 'unrecognized_keys')
    return `The key "${[...path, issue.keys[0]].join('.')}" is unknown. Correct or remove it.`;
  if (path.length === 0)
    return 'The settings must be a JSON object. A study needs at least "kind" and "image".';
  if (path[0] === 'kind') return `The study's "kind" must be ${OR_LIST.format(KINDS)}.`;
  const name = (typeof issue.path.at(-1) === 'number' ? 'Each entry of ' : '') + nameOf(path.join('.'));
  if (issue.input === undefined) return `${name} is missing. Add it.`;
  const given = typeof issue.input === 'number' ? issue.input : JSON.stringify(issue.input);
  if (issue.code === 'invalid_value')
    return `${name} must be ${OR_LIST.format(issue.values.map(String))}, not ${given}.`;
  if (issue.message.startsWith('must')) return `${name} ${issue.message}, not ${given}.`;
  return `${name} cannot be ${given} (${issue.message}). Correct it.`;
}

/** Checks settings and fills in their defaults. */
export function parseSettings<T>(
  schema: z.ZodType<T>,
  input: unknown,
  nameOf: KeyNamer = (path) => `"${path}"`,
): T {
  const parsed = schema.safeParse(input, { reportInput: true });
  if (parsed.success) return parsed.data;
  // A misspelt key also makes the right one missing, and it is the cause.
  const { issues } = parsed.error;
  throw new InputError(explain(issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0], nameOf));
}

export function parseStudy(input: unknown, nameOf?: KeyNamer): Study {
  const version = (input as { formatVersion?: unknown } | null)?.formatVersion;
  if (typeof version === 'number' && version > STUDY_FORMAT_VERSION) {
    throw new InputError(
      `This study has format version ${version}, and this Meniscus reads up to ${STUDY_FORMAT_VERSION}. Update Meniscus.`,
    );
  }
  return parseSettings(studySchema, input, nameOf);
}

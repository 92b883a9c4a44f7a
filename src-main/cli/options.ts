/** Turns a command's options into a study. */
import { Option } from 'commander';
import type { Command } from 'commander';
import { InputError } from '../../src-shared/errors.ts';
import { valueAt, withValue } from '../../src-shared/studies/keys.ts';
import { parseStudy } from '../../src-shared/studies/parse.ts';
import type { Study } from '../../src-shared/studies/schema.ts';
import { parseValues } from '../../src-shared/units/lists.ts';
import type { Setting } from './settings.ts';

const flagOf = ({ flags }: Setting): string => flags.split(' ')[0];

function textOf(study: Study, { key, unit = '' }: Setting): string | undefined {
  const value = valueAt(study, key);
  const isBlank =
    value === undefined ||
    (Array.isArray(value) && typeof value[0] !== 'number' && typeof value[0] !== 'string');
  return isBlank ? undefined : `${String(value)}${unit}`;
}

/** The options that would give a study its values. */
export function optionsText(study: Study, settings: Setting[]): string {
  return settings
    .flatMap((one) => (textOf(study, one) === undefined ? [] : `${flagOf(one)} ${textOf(study, one)}`))
    .join(' ');
}

function parseOption(one: Setting, text: string): unknown {
  try {
    return one.parse(text);
  } catch (error) {
    if (!(error instanceof InputError) || error.message.includes(flagOf(one))) throw error;
    throw new InputError(`${flagOf(one)}: ${error.message}`);
  }
}

/**
 * Adds the options to a command, under their headings. Returns a function that lays those that were given over
 * a study, and checks the outcome.
 */
export function addSettings(
  command: Command,
  groups: Record<string, Setting[]>,
  kind?: Study['kind'],
): (base: object) => Study {
  const defaults = kind && parseStudy({ kind, image: { path: 'any' } });
  const options = Object.entries(groups).flatMap(([heading, settings]) =>
    settings.map((one) => {
      const usual = defaults && textOf(defaults, one);
      const option = new Option(one.flags, usual ? `${one.help} (default: ${usual})` : one.help).helpGroup(
        `${heading}:`,
      );
      if (one.repeats) option.argParser((text, earlier?: string) => (earlier ? `${earlier};${text}` : text));
      command.addOption(option);
      return { one, name: option.attributeName() };
    }),
  );
  return (base) => {
    const given = options.filter(({ name }) => command.getOptionValue(name) !== undefined);
    const implied = given
      .flatMap(({ one }) => Object.entries(one.implies ?? {}))
      .reduce((tree, [key, value]) => withValue(tree, key, value), base);
    const study = given.reduce(
      (tree, { one, name }) =>
        withValue(tree, one.key, parseOption(one, command.getOptionValue(name) as string)),
      implied,
    );
    return parseStudy(study, (path) => {
      const named = options.find(({ one }) => path === one.key || path.startsWith(`${one.key}.`));
      return named ? flagOf(named.one) : `"${path}"`;
    });
  };
}

/** Makes a sweep of a study, from text such as `contact-angle=40,90,140`. A dotted key may stand for the option. */
export function sweepOf(study: Study, text: string, settings: Setting[]): Study {
  const [, name, list] = /^\s*-*([\w.-]+)\s*=(.+)$/s.exec(text) ?? [];
  if (!list) throw new InputError(`"${text}" is not a sweep. Write it like --sweep contact-angle=40,90,140.`);
  const one = settings.find((setting) => flagOf(setting) === `--${name}`);
  if (!one && name.includes('-'))
    throw new InputError(
      `There is no option --${name} to sweep. Name one of this command's, or a key of the study file.`,
    );
  const values = one ? list.split(',').map((entry) => parseOption(one, entry)) : parseValues(list);
  if (values.some((value) => typeof value === 'object'))
    throw new InputError(`--${name} takes a list, so it cannot be swept. Run the command once for each.`);
  const { formatVersion, name: title, image, solver, ...base } = { ...study, ...one?.implies };
  const parameter = one?.key ?? name;
  return parseStudy({ kind: 'sweep', formatVersion, name: title, image, solver, base, parameter, values });
}

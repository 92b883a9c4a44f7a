/** The options that set a key of the study. Their defaults and ranges are the schema's. */
import { Option } from 'commander';
import type { Command } from 'commander';
import { InputError } from '../../src-shared/errors.ts';
import { valueAt, withValue } from '../../src-shared/studies/keys.ts';
import { parseStudy } from '../../src-shared/studies/parse.ts';
import type { Study } from '../../src-shared/studies/schema.ts';
import {
  parseCrop,
  parseLabels,
  parseLengthUm,
  parseNumber,
  parseSize,
  parseTensionMnPerM,
  parseViscosityMPaS,
} from '../../src-shared/units/parse.ts';
import { AXES } from '../../src-shared/volume/volume.ts';

export interface Setting {
  flags: string;
  help: string;
  /** Dotted. */
  key: string;
  parse(text: string): unknown;
  /** Follows the value when it is printed. */
  unit?: string;
}

const word = (text: string): string => text.trim().toLowerCase();
const words = (text: string): string[] => text.split(',').map(word);

function setting(flags: string, key: string, parse: Setting['parse'], help: string, unit?: string): Setting {
  return { flags, key, parse, help, unit };
}

export const IMAGE_SETTINGS = [
  setting('--voxel-size <length>', 'image.voxelSizeUm', parseLengthUm, 'edge of a voxel, like 5.345um'),
  setting(
    '--pore <labels>',
    'image.poreLabels',
    parseLabels,
    'the stored values that are pore, like 0 or 0,2',
  ),
  setting('--crop <ranges>', 'image.crop', parseCrop, 'x0:x1,y0:y1,z0:z1 in voxels, from 0, ends left out'),
  setting('--size <size>', 'image.size', parseSize, 'of an 8-bit raw file, like 512x512x512'),
];

export const SOLVER_SETTINGS = [
  setting('--backend <name>', 'solver.backend', word, 'auto, gpu or cpu'),
  setting('--threads <count>', 'solver.threads', parseNumber, 'for the CPU back end (default: every core)'),
  setting('--slabs <count>', 'solver.slabs', parseNumber, 'cut the lattice into at least this many'),
  setting(
    '--max-memory <GB>',
    'solver.maxMemoryGb',
    (text) => parseNumber(text.replace(/GB\s*$/i, '')),
    'refuse a run that needs more (default: what is free)',
  ),
];

export const CHECKPOINT_SETTING = setting(
  '--checkpoint-every <seconds>',
  'solver.checkpointEveryS',
  parseNumber,
  'save the run this often, for --resume',
);

const SIDES = setting('--sides <kind>', 'sides', word, 'sealed, or looped to the opposite side');

export const SINGLE_PHASE_SETTINGS = [
  setting(
    '--tolerance <share>',
    'singlePhase.tolerance',
    parseNumber,
    'stop the permeability solve this near its limit',
  ),
  setting(
    '--max-steps <count>',
    'singlePhase.maxSteps',
    parseNumber,
    'give up the permeability solve after this many',
  ),
  setting(
    '--tau <time>',
    'singlePhase.tau',
    parseNumber,
    'its relaxation time (default: the fastest for the sample)',
  ),
  setting('--drive <force>', 'singlePhase.drive', parseNumber, 'its body force, in lattice units'),
];

export const PERMEABILITY_SETTINGS = [
  setting(
    '--axis <axis>',
    'axes',
    (text) => (word(text) === 'all' ? [...AXES] : words(text)),
    'x, y, z or all',
  ),
  SIDES,
];

export const FLOOD_SETTINGS = [
  setting('--axis <axis>', 'axis', word, 'x, y or z; fluid enters at the low end'),
  setting('--stages <names>', 'stages', words, 'drainage and imbibition, in any order'),
  setting(
    '--contact-angle <degrees>',
    'fluids.contactAngleDeg',
    (text) => parseNumber(text.replace(/(°|deg)\s*$/, '')),
    'measured through water',
  ),
  setting('--tension <tension>', 'fluids.tensionMnPerM', parseTensionMnPerM, 'between oil and water', 'mN/m'),
  setting(
    '--water-viscosity <viscosity>',
    'fluids.waterViscosityMPaS',
    parseViscosityMPaS,
    'in mPa.s, cP or Pa.s',
    'mPa.s',
  ),
  setting('--viscosity-ratio <ratio>', 'fluids.viscosityRatio', parseNumber, 'oil over water'),
  setting(
    '--capillary-number <Ca>',
    'capillaryNumber',
    parseNumber,
    'injected viscosity × Darcy velocity / tension',
  ),
  setting('--pore-volumes <count>', 'poreVolumes', parseNumber, 'the most that each stage injects'),
  SIDES,
  setting('--model <preset>', 'model', word, 'see "meniscus models"'),
];

export const LATTICE_SETTINGS = [
  setting('--buffer <voxels>', 'lattice.bufferVoxels', parseNumber, 'open planes at each end'),
  setting(
    '--interface-width <voxels>',
    'lattice.interfaceWidth',
    parseNumber,
    'ξ; the interface is 4.2 ξ thick',
  ),
  setting('--lattice-tension <value>', 'lattice.tension', parseNumber, 'σ (default: chosen)'),
  setting(
    '--lattice-viscosity <value>',
    'lattice.viscosity',
    parseNumber,
    'ν of the thinner fluid (default: chosen)',
  ),
  setting('--lattice-mobility <value>', 'lattice.mobility', parseNumber, 'Γ (default: chosen)'),
];

const flagOf = ({ flags }: Setting): string => flags.split(' ')[0];

function textOf(study: Study, { key, unit = '' }: Setting): string | undefined {
  const value = valueAt(study, key);
  return value === undefined ? undefined : `${String(value)}${unit}`;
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
      command.addOption(option);
      return { one, name: option.attributeName() };
    }),
  );
  return (base) => {
    const given = options.filter(({ name }) => command.getOptionValue(name) !== undefined);
    const study = given.reduce(
      (tree, { one, name }) =>
        withValue(tree, one.key, parseOption(one, command.getOptionValue(name) as string)),
      base,
    );
    return parseStudy(study, (path) => {
      const named = options.find(({ one }) => path === one.key || path.startsWith(`${one.key}.`));
      return named ? flagOf(named.one) : `"${path}"`;
    });
  };
}

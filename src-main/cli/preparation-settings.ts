/** The options that say how a scan becomes a sample. */
import { InputError } from '../../src-shared/errors.ts';
import type { Threshold } from '../../src-shared/studies/schemas/preparation.ts';
import { parseLengthUm, parseNumber, parsePorosity } from '../../src-shared/units/parse.ts';
import { setting, word } from './settings.ts';
import type { Setting } from './settings.ts';

const numbers = (text: string): number[] => text.split(',').map(parseNumber);

function parseThreshold(text: string): Threshold {
  const [, name, value] = /^([a-z]+)\s*(?:[=:](.+))?$/s.exec(word(text)) ?? [];
  if (!name) return { method: 'manual', levels: numbers(text) };
  if (name === 'otsu') return { method: 'otsu', ...(value && { classes: parseNumber(value) }) };
  if (name === 'porosity' && value) return { method: 'porosity', porosity: parsePorosity(value) };
  throw new InputError(
    `"${text}" is no threshold. Give --threshold otsu, otsu=3, porosity=19.6% or levels like 90,140.`,
  );
}

/** A length without a unit takes the last one's. */
function parseSpacing(text: string): number[] {
  const sides = text.split(/[x×,]/i).map((side) => side.trim());
  const unit = /[^\d.\s]*$/.exec(sides[sides.length - 1])?.[0];
  if (sides.length !== 3 || !unit)
    throw new InputError(`"${text}" is not three lengths with a unit. Write it like --spacing 2x2x5um.`);
  return sides.map((side) => parseLengthUm(/[\d.]$/.test(side) ? side + unit : side));
}

const on = (): boolean => true;

const OPTIONS: [flags: string, key: string, parse: Setting['parse'], help: string][] = [
  [
    '--threshold <rule>',
    'threshold',
    parseThreshold,
    'segment a grey image: otsu, otsu=3, porosity=19.6% or levels like 90,140',
  ],
  ['--bright-pores', 'brightPores', on, 'count the labels from the brightest class, not the darkest'],
  [
    '--filter <name>',
    'filter',
    (text) => (word(text) === 'nlm' ? 'non-local-means' : word(text)),
    'median, or non-local-means (nlm)',
  ],
  ['--filter-radius <voxels>', 'filterRadiusVoxels', parseNumber, 'of the median (1) or of the search (2)'],
  [
    '--filter-strength <factor>',
    'filterStrength',
    parseNumber,
    'of non-local means, in units of the noise (1)',
  ],
  ['--plug <axis>', 'plug.axis', word, 'keep only a cylinder along x, y or z'],
  ['--plug-centre <a,b>', 'plug.centreVoxels', numbers, "in the image's voxels (the crop's middle)"],
  [
    '--plug-diameter <voxels>',
    'plug.diameterVoxels',
    parseNumber,
    "in the image's voxels (the largest that fits)",
  ],
  ['--bin <factor>', 'bin', parseNumber, 'merge this many voxels along each edge'],
  ['--resample', 'resample', on, "make cubes of the file's unequal spacings"],
  ['--spacing <lengths>', 'spacingUm', parseSpacing, 'resample from these spacings, like 2x2x5um'],
  ['--remove-floating-grains', 'removeFloatingGrains', on, 'turn solid that nothing holds into pore'],
];

export const PREPARATION_SETTINGS: Setting[] = OPTIONS.map(([flags, key, parse, help]) =>
  setting(flags, `image.preparation.${key}`, parse, help),
);

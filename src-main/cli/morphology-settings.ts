import { parseNumber } from '../../src-shared/units/parse.ts';
import { AXES } from '../../src-shared/volume/volume.ts';
import { setting, SIDES, word, words } from './settings.ts';

function parseAxes(text: string): string[] {
  if (word(text) === 'none') return [];
  return word(text) === 'all' ? [...AXES] : words(text);
}

export const MORPHOLOGY_SETTINGS = [
  setting(
    '--axis <axis>',
    'axes',
    parseAxes,
    'for the formation factor and the throat: x, y, z, all or none',
  ),
  SIDES,
  setting(
    '--tolerance <share>',
    'conduction.tolerance',
    parseNumber,
    'stop once the formation factor is proved this near its limit',
  ),
  setting('--max-iterations <count>', 'conduction.maxIterations', parseNumber, 'give up after this many'),
  setting(
    '--microporous-exponent <m>',
    'conduction.microporousExponent',
    parseNumber,
    'a microporous label conducts as its porosity to this power',
  ),
];

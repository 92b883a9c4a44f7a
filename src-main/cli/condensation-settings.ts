/** The options of a study of liquid and vapour. */
import { EQUATION_NAMES, PRESET_NAMES } from '../../src-shared/liquid-vapour/presets.ts';
import { parseDegrees, parseNumbers, parseTemperatureK } from '../../src-shared/units/lists.ts';
import { parseNumber, parseTensionMnPerM } from '../../src-shared/units/parse.ts';
import { FIELDS, setting, SIDES, word, words } from './settings.ts';

const MODEL = setting('--model <preset>', 'model', word, PRESET_NAMES.join(' or '));

export const CURVE_SETTINGS = [
  setting('--equation-of-state <name>', 'coexistence.equationOfState', word, EQUATION_NAMES.join(', ')),
  setting(
    '--reduced-temperatures <list>',
    'coexistence.reducedTemperatures',
    parseNumbers,
    'T/Tc, like 0.9,0.8,0.7 (default: chosen)',
  ),
];

export const COEXISTENCE_SETTINGS = [MODEL, ...CURVE_SETTINGS];

export const CONDENSATION_SETTINGS = [
  MODEL,
  setting('--stages <names>', 'stages', words, 'any of coexistence, adsorption and desorption'),
  setting('--axis <axis>', 'axis', word, 'x, y or z; the two faces across it are open to the vapour'),
  setting('--contact-angle <degrees>', 'fluid.contactAngleDeg', parseDegrees, 'measured through the liquid'),
  setting(
    '--tension <tension>',
    'fluid.tensionMnPerM',
    parseTensionMnPerM,
    'of the liquid’s surface',
    'mN/m',
  ),
  setting('--temperature <temperature>', 'fluid.temperatureK', parseTemperatureK, 'in K or C', 'K'),
  setting(
    '--molar-volume <cm3/mol>',
    'fluid.molarVolumeCm3PerMol',
    (text) => parseNumber(text.replace(/(cm[3³]|mL)\/mol\s*$/, '')),
    'of the liquid',
    'cm3/mol',
  ),
  setting(
    '--relative-pressures <list>',
    'relativePressures',
    parseNumbers,
    'p/p0, like 0.8,0.9,0.95 (default: what the voxels resolve)',
  ),
  setting(
    '--pressure-steps <count>',
    'pressureSteps',
    parseNumber,
    'in each stage, when the pressures are chosen',
  ),
  setting(
    '--drift <saturation>',
    'equilibrium.tolerance',
    parseNumber,
    'a step is at rest once this little is to come',
  ),
  setting('--point-steps <count>', 'equilibrium.maxSteps', parseNumber, 'give up a pressure after this many'),
  SIDES,
  { ...FIELDS, help: 'save the phase field of each point at full size: none or final' },
];

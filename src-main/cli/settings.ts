/** The options that set a key of a study. Their defaults and ranges are the schema's. */
import { resolve } from 'node:path';
import { FLUID_PRESETS } from '../../src-shared/studies/fluid-presets.ts';
import { USUAL_SATURATIONS } from '../../src-shared/studies/schemas/curves.ts';
import {
  parseDegrees,
  parseMineralAngles,
  parseNumbers,
  parsePressuresPa,
} from '../../src-shared/units/lists.ts';
import {
  parseLabels,
  parseNumber,
  parsePressurePa,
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
  /** What giving it says of other keys, unless their own options say otherwise. */
  implies?: Record<string, unknown>;
  /** It may be given many times, and `parse` then gets the texts joined by semicolons. */
  repeats?: boolean;
}

export const word = (text: string): string => text.trim().toLowerCase();
export const words = (text: string): string[] => text.split(',').map(word);

export function setting(
  flags: string,
  key: string,
  parse: Setting['parse'],
  help: string,
  unit?: string,
): Setting {
  return { flags, key, parse, help, unit };
}

export const SOLVER_SETTINGS = [
  setting('--backend <name>', 'solver.backend', word, 'auto, gpu or cpu'),
  setting('--threads <count>', 'solver.threads', parseNumber, 'for the CPU back end (default: every core)'),
  setting('--slabs <count>', 'solver.slabs', parseNumber, 'cut the lattice into at least this many'),
  setting(
    '--gpu-limits <which>',
    'solver.gpuLimits',
    word,
    'default keeps to those that every GPU has (default: device)',
  ),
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

export const SIDES = setting('--sides <kind>', 'sides', word, 'sealed, or looped to the opposite side');

export const FIELDS = setting(
  '--fields <when>',
  'fields',
  word,
  'save velocity, pressure and fluids at full size: none, final or series',
);
export const AXIS = setting('--axis <axis>', 'axis', word, 'x, y or z; fluid enters at the low end');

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
    'x, y, z or all, which also gives the full tensor',
  ),
  setting(
    '--refine <factor>',
    'refine',
    parseNumber,
    '2 solves again with each voxel split in eight, for the resolution error',
  ),
  SIDES,
  FIELDS,
];

export const VOLUME_SETTINGS = [
  AXIS,
  setting(
    '--sizes <voxels>',
    'sizes',
    parseNumbers,
    'edges of the cubes (default: five, up to ¾ of the sample)',
  ),
  SIDES,
];

const TWO_PHASE = [
  AXIS,
  setting('--stages <names>', 'stages', words, 'drainage and imbibition, in any order'),
  setting('--fluids <preset>', 'fluids.preset', word, FLUID_PRESETS.map(({ id }) => id).join(', ')),
  setting('--second-fluid <name>', 'fluids.secondFluid', word, 'oil, or gas for the reports to say so'),
  setting('--contact-angle <degrees>', 'fluids.contactAngleDeg', parseDegrees, 'measured through water'),
  setting('--tension <tension>', 'fluids.tensionMnPerM', parseTensionMnPerM, 'between oil and water', 'mN/m'),
  setting(
    '--water-viscosity <viscosity>',
    'fluids.waterViscosityMPaS',
    parseViscosityMPaS,
    'in mPa.s, cP or Pa.s',
    'mPa.s',
  ),
  setting('--viscosity-ratio <ratio>', 'fluids.viscosityRatio', parseNumber, 'oil over water'),
];

const HOLDER = [SIDES, setting('--model <preset>', 'model', word, 'see "meniscus models"'), FIELDS];

export const WETTABILITY_SETTINGS = [
  setting(
    '--mineral-angles <list>',
    'wettability.minerals',
    parseMineralAngles,
    'a contact angle for each solid label, like 1=40,2=130',
  ),
  setting(
    '--aged-angle <degrees>',
    'wettability.agedContactAngleDeg',
    parseDegrees,
    'of the walls that oil touches after drainage',
  ),
];

export const GRAVITY_SETTINGS = [
  setting(
    '--gravity <direction>',
    'gravity.direction',
    (text) => word(text).replace(/^[xyz]$/, '+$&'),
    'the axis that points down, like +z or -z; or none',
  ),
  setting(
    '--acceleration <g>',
    'gravity.accelerationG',
    (text) => parseNumber(text.replace(/g\s*$/, '')),
    'in g, for a centrifuge',
  ),
  setting('--water-density <kg/m3>', 'gravity.waterDensityKgPerM3', parseNumber, 'for buoyancy'),
  setting('--oil-density <kg/m3>', 'gravity.oilDensityKgPerM3', parseNumber, 'for buoyancy'),
];

const PORE_VOLUMES = setting(
  '--pore-volumes <count>',
  'poreVolumes',
  parseNumber,
  'the most that each stage injects',
);

const CAPILLARY_NUMBER_OF = setting(
  '--capillary-number-of <fluid>',
  'capillaryNumberOf',
  word,
  'injected, or water for one rate in every stage',
);

export const FLOOD_SETTINGS = [
  ...TWO_PHASE,
  setting(
    '--capillary-number <Ca>',
    'capillaryNumber',
    parseNumber,
    'injected viscosity × Darcy velocity / tension',
  ),
  CAPILLARY_NUMBER_OF,
  PORE_VOLUMES,
  setting(
    '--stage-steps <count>',
    'maxStageSteps',
    parseNumber,
    'end each stage after this many, for a trial',
  ),
  setting(
    '--control <kind>',
    'control',
    word,
    'rate, pressure, or spontaneous for imbibition with no applied pressure',
  ),
  {
    ...setting(
      '--pressure-drop <pressure>',
      'pressureDropPa',
      parsePressurePa,
      'hold this in place of a rate, like 5kPa',
      'Pa',
    ),
    implies: { control: 'pressure' },
  },
  ...HOLDER,
];

export const DESATURATION_SETTINGS = [
  ...TWO_PHASE,
  setting('--capillary-numbers <list>', 'capillaryNumbers', parseNumbers, 'one flood for each'),
  setting('--start <from>', 'start', word, 'previous, for the oil that the slower flood left; or fresh'),
  CAPILLARY_NUMBER_OF,
  PORE_VOLUMES,
  ...HOLDER,
];

export const RELPERM_SETTINGS = [
  setting(
    '--method <name>',
    'method',
    word,
    'steady-state; or quick, which solves each connected fluid alone',
  ),
  setting(
    '--saturations <list>',
    'saturations',
    parseNumbers,
    `of water (default: ${USUAL_SATURATIONS.join()}, or that of an imaged or stored start)`,
  ),
  setting('--start <kind>', 'start', word, 'morphological, previous (point), image or frame'),
  {
    ...setting(
      '--oil <labels>',
      'oilLabels',
      parseLabels,
      'start from the image, in which these labels are oil',
    ),
    implies: { start: 'image' },
  },
  {
    ...setting(
      '--start-file <path>',
      'startFile',
      (text) => resolve(text),
      'start from a flood’s phases.tif or stored frame',
    ),
    implies: { start: 'frame' },
  },
  ...TWO_PHASE,
  setting(
    '--capillary-number <Ca>',
    'capillaryNumber',
    parseNumber,
    'of water alone under the same pressure gradient',
  ),
  setting(
    '--drift <share>',
    'steadyState.tolerance',
    parseNumber,
    'a point is steady once kr drifts by less',
  ),
  setting(
    '--point-steps <count>',
    'steadyState.maxSteps',
    parseNumber,
    'give up a point after this many (default: chosen)',
  ),
  ...HOLDER,
];

export const CAPILLARY_SETTINGS = [
  setting('--method <name>', 'method', word, 'porous-plate; or morphological or mercury, which take seconds'),
  setting(
    '--pressures <list>',
    'pressuresPa',
    parsePressuresPa,
    'in order, like 2,4,6,3,0,5kPa; each turn starts a scanning curve (default: chosen)',
    'Pa',
  ),
  setting(
    '--pressure-steps <count>',
    'pressureSteps',
    parseNumber,
    'in each stage, when the pressures are chosen',
  ),
  ...TWO_PHASE,
  setting(
    '--drift <saturation>',
    'equilibrium.tolerance',
    parseNumber,
    'a step is at rest once this little is to come',
  ),
  setting(
    '--point-steps <count>',
    'equilibrium.maxSteps',
    parseNumber,
    'give up a pressure after this many (default: chosen)',
  ),
  ...HOLDER,
];

export const LEVERETT_SETTINGS = [
  setting(
    '--permeability <mD>',
    'permeabilityMd',
    (text) => parseNumber(text.replace(/mD\s*$/, '')),
    'a known one (default: solved)',
  ),
  setting(
    '--solve-permeability <when>',
    'solvePermeability',
    word,
    'always, never, or auto: unless it would take far longer than the curve',
  ),
];

export const MERCURY_SETTINGS = [
  setting(
    '--mercury-tension <tension>',
    'mercury.tensionMnPerM',
    parseTensionMnPerM,
    'against vacuum',
    'mN/m',
  ),
  setting('--mercury-angle <degrees>', 'mercury.contactAngleDeg', parseDegrees, 'measured through mercury'),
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
  setting(
    '--lattice-density-ratio <ratio>',
    'lattice.densityRatio',
    parseNumber,
    'oil’s inertia over water’s, in models that have two (default: 1)',
  ),
  setting(
    '--reduced-temperature <value>',
    'lattice.reducedTemperature',
    parseNumber,
    'T/Tc of swift-1996 (default: 0.9)',
  ),
];

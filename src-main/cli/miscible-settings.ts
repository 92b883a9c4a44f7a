/** The options of a tracer or solvent flood. */
import { MISCIBLE_MODEL } from '../../src-shared/carried/miscible.ts';
import { parseDiffusivityM2PerS, parseSpeedMPerS } from '../../src-shared/units/keyed.ts';
import { parseLengthUm, parseNumber, parseViscosityMPaS } from '../../src-shared/units/parse.ts';
import { AXIS, FIELDS, setting, SIDES, word } from './settings.ts';

export const MISCIBLE_SETTINGS = [
  AXIS,
  {
    ...setting(
      '--velocity <speed>',
      'darcyVelocityMPerS',
      parseSpeedMPerS,
      'the Darcy velocity, like 1m/day or 20um/s, in place of --peclet',
      'm/s',
    ),
    implies: { control: 'velocity' },
  },
  {
    ...setting(
      '--peclet <number>',
      'pecletNumber',
      parseNumber,
      'mean speed in the pores × length / diffusivity',
    ),
    implies: { control: 'peclet' },
  },
  setting(
    '--peclet-length <length>',
    'pecletLengthUm',
    parseLengthUm,
    'that length (default: the mean aperture, 2 × pore volume / wall area)',
    'um',
  ),
  setting(
    '--diffusivity <D>',
    'diffusivityM2PerS',
    parseDiffusivityM2PerS,
    'molecular, in m2/s or cm2/s',
    'm2/s',
  ),
  setting('--viscosity <viscosity>', 'viscosityMPaS', parseViscosityMPaS, 'of the resident fluid', 'mPa.s'),
  setting(
    '--viscosity-ratio <ratio>',
    'viscosityRatio',
    parseNumber,
    'resident over injected; 1 is a tracer',
  ),
  setting('--pore-volumes <count>', 'poreVolumes', parseNumber, 'to inject'),
  SIDES,
  setting('--model <preset>', 'model', word, `${MISCIBLE_MODEL}, the only one`),
  { ...FIELDS, help: 'save concentration, velocity and pressure at full size: none, final or series' },
];

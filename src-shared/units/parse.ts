import { InputError } from '../errors.ts';
import { rounded } from '../numbers.ts';
import type { Crop, Dimensions } from '../volume/volume.ts';
import { millidarcies } from './scales.ts';

interface Quantity {
  name: string;
  /** Each spelling with the power of ten that turns it into the first. Case matters: MPa is not mPa. */
  units: Map<string, number>;
  unitList: string;
  example: string;
  isSigned?: boolean;
}

function units(...groups: [power: number, spellings: string[]][]): Map<string, number> {
  return new Map(groups.flatMap(([power, spellings]) => spellings.map((unit) => [unit, power] as const)));
}

const LENGTH: Quantity = {
  name: 'length',
  units: units(
    [0, ['um', '\u00b5m', '\u03bcm', 'micron', 'microns', 'micrometer', 'micrometre']],
    [-3, ['nm', 'nanometer', 'nanometre']],
    [3, ['mm', 'millimeter', 'millimetre']],
    [4, ['cm']],
    [6, ['m', 'meter', 'metre']],
  ),
  unitList: 'nm, um, µm, mm or m',
  example: '5.345um',
};

const TENSION: Quantity = {
  name: 'tension',
  units: units([0, ['mN/m', 'dyn/cm', 'dyne/cm', 'dynes/cm']], [3, ['N/m']]),
  unitList: 'mN/m, N/m or dyn/cm',
  example: '30mN/m',
};

const PASCAL_SECONDS = ['Pa.s', 'Pa·s', 'Pa⋅s', 'Pa*s', 'Pa s', 'Pas'];
const VISCOSITY: Quantity = {
  name: 'viscosity',
  units: units([0, [...PASCAL_SECONDS.map((unit) => `m${unit}`), 'cP', 'cp']], [3, PASCAL_SECONDS]),
  unitList: 'mPa.s, cP or Pa.s',
  example: '1mPa.s',
};

const PRESSURE: Quantity = {
  name: 'pressure',
  units: units([0, ['Pa']], [2, ['mbar']], [3, ['kPa']], [5, ['bar']], [6, ['MPa']]),
  unitList: 'Pa, kPa, MPa, bar or psi',
  example: '5kPa',
  isSigned: true,
};

const PERMEABILITY: Quantity = {
  name: 'permeability',
  units: units(
    [0, ['mD', 'md', 'millidarcy']],
    [3, ['D', 'darcy']],
    [-3, ['uD', '\u00b5D', '\u03bcD']],
    [-6, ['nD']],
  ),
  unitList: 'nD, uD, mD, D or m2',
  example: '5mD',
};

const AREA: Quantity = {
  ...PERMEABILITY,
  units: units([0, ['um2', '\u00b5m2', '\u00b5m²']], [12, ['m2', 'm^2', 'm²']]),
};

const PA_PER_PSI = 6894.757293168;

const NUMBER_THEN_REST = /^([+-]?(?:\d+\.?\d*|\.\d+))(?:[eE]([+-]?\d+))?\s*(.*)$/s;

export function parseLengthUm(text: string): number {
  return parseQuantity(text, LENGTH);
}

export function parseTensionMnPerM(text: string): number {
  return parseQuantity(text, TENSION);
}

export function parseViscosityMPaS(text: string): number {
  return parseQuantity(text, VISCOSITY);
}

export function parsePressurePa(text: string): number {
  if (/^\s*0+\s*$/.test(text)) return 0;
  const isPsi = /psi\s*$/.test(text);
  return parseQuantity(text.replace(/psi\s*$/, 'Pa'), PRESSURE) * (isPsi ? PA_PER_PSI : 1);
}

export function parsePermeabilityMd(text: string): number {
  const isArea = /m(\^?2|²)\s*$/.test(text);
  return isArea ? millidarcies(parseQuantity(text, AREA), 1) : parseQuantity(text, PERMEABILITY);
}

export function parsePorosity(text: string): number {
  const share = text.replace(/%\s*$/, '');
  const porosity = rounded(parseNumber(share) / (share === text ? 1 : 100), 15);
  if (porosity > 0 && porosity <= 1) return porosity;
  throw new InputError(`The porosity "${text}" must be above 0 and at most 1. Write it like 0.3 or 30%.`);
}

/** Micrometres in one of the named unit, if it is a unit of length. */
export function micrometresPer(unit: string): number | undefined {
  const power = LENGTH.units.get(unit);
  return power === undefined ? undefined : Number(`1e${power}`);
}

export function parseNumber(text: string): number {
  refuseDecimalComma(text);
  const match = NUMBER_THEN_REST.exec(text.trim());
  const value = match?.[3] === '' ? Number(text) : NaN;
  if (!Number.isFinite(value))
    throw new InputError(`"${text}" is not a number. Write it like 40, 1.5 or 1e-3.`);
  return value;
}

export function parseCrop(text: string): Crop {
  const ranges = text.split(',').map((range) => /^\s*(\d+)\s*:\s*(\d+)\s*$/.exec(range));
  if (ranges.length !== 3 || !ranges.every((range) => range !== null)) {
    throw new InputError(
      `"${text}" is not a crop. Write --crop x0:x1,y0:y1,z0:z1 in voxels, for example 0:100,0:100,0:100.`,
    );
  }
  const [x, y, z] = ranges.map(([, start, end]): [number, number] => [Number(start), Number(end)]);
  if ([x, y, z].some(([start, end]) => start >= end)) {
    throw new InputError(
      `The crop ${text} is empty. In --crop x0:x1,y0:y1,z0:z1 each end must be above its start; ` +
        'the end itself is left out.',
    );
  }
  return { x, y, z };
}

export function parseSize(text: string): Dimensions {
  const sides = text.split(/[x×,]/i).map((side) => (/^\s*\d+\s*$/.test(side) ? Number(side) : 0));
  if (sides.length !== 3 || !sides.every((side) => side > 0 && Number.isSafeInteger(side))) {
    throw new InputError(
      `"${text}" is not a size. Give the voxels along x, y and z, for example --size 512x512x512.`,
    );
  }
  return [sides[0], sides[1], sides[2]];
}

export function parseLabels(text: string): number[] {
  const labels = text.split(',').map((label) => (/^\s*-?\d+(\.\d+)?\s*$/.test(label) ? Number(label) : NaN));
  if (!labels.every(Number.isFinite)) {
    throw new InputError(
      `"${text}" is not a list of labels. Write the stored values, like --pore 0 or --pore 0,2.`,
    );
  }
  return [...new Set(labels)];
}

function parseQuantity(text: string, { name, units, unitList, example, isSigned }: Quantity): number {
  const [usualUnit] = units.keys();
  refuseDecimalComma(text, usualUnit);
  const match = NUMBER_THEN_REST.exec(text.trim());
  if (!match) throw new InputError(`"${text}" is not a ${name}. Write a number and a unit, like ${example}.`);
  const [, digits, exponent = '0', unit] = match;
  if (unit === '') {
    throw new InputError(
      `The ${name} "${text}" needs a unit (${unitList}), like ${text.trim()}${usualUnit}.`,
    );
  }
  const power = units.get(unit);
  if (power === undefined) {
    throw new InputError(
      `"${unit}" in "${text}" is not a unit of ${name}. Use ${unitList}, like ${example}.`,
    );
  }
  // Shifting the exponent is exact, where multiplying would turn 0.005345mm into 5.345000000000001.
  const value = Number(`${digits}e${Number(exponent) + power}`);
  if (!((isSigned || value > 0) && Number.isFinite(value))) {
    throw new InputError(`The ${name} "${text}" must be finite and above zero, like ${example}.`);
  }
  return value;
}

/** 5,345 may mean 5.345 or 5345, so neither is assumed. */
function refuseDecimalComma(text: string, usualUnit = ''): void {
  if (!/^\s*[+-]?\d*,\d[^,.]*$/.test(text)) return;
  const spelling = text.trim().replace(',', '.') + (/\d\s*$/.test(text) ? usualUnit : '');
  throw new InputError(`"${text}" has a comma. Write decimals with a point, like ${spelling}.`);
}

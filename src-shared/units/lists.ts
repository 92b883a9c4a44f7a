/** Lists as people type them. */
import { InputError } from '../errors.ts';
import { rounded } from '../numbers.ts';
import type { MicroporousLabel } from '../volume/microporosity.ts';
import { parseNumber, parsePermeabilityMd, parsePorosity, parsePressurePa } from './parse.ts';

/** A semicolon between entries leaves the comma to a decimal, which `parseNumber` then explains. */
function entriesOf(text: string, separator: RegExp): string[] {
  const entries = text.split(text.includes(';') ? ';' : separator).map((entry) => entry.trim());
  return entries.filter(Boolean).length > 0 ? entries.filter(Boolean) : [text];
}

export function parseNumbers(text: string): number[] {
  return entriesOf(text, /[\s,]/).map(parseNumber);
}

/** Numbers where they are numbers, and words otherwise. */
export function parseValues(text: string): (number | string)[] {
  return entriesOf(text, /[\s,]/).map((entry) => (/^[+-]?[\d.]/.test(entry) ? parseNumber(entry) : entry));
}

/** An entry with no unit takes the last one's: 2,4,6kPa. */
export function parsePressuresPa(text: string): number[] {
  const entries = entriesOf(text, /,/);
  const unit = /[a-z]+$/i.exec(entries[entries.length - 1])?.[0] ?? '';
  return entries.map((entry) => parsePressurePa(/[\d.]$/.test(entry) ? entry + unit : entry));
}

export function parseDegrees(text: string): number {
  return parseNumber(text.replace(/(°|deg)\s*$/, ''));
}

/** A bare number is refused, since 20 could be either. */
export function parseTemperatureK(text: string): number {
  const [, number, unit] = /^(.+?)\s*°?([KC])\s*$/.exec(text) ?? [];
  if (!unit)
    throw new InputError(`"${text}" is not a temperature with its unit. Write it like 293.15K or 20C.`);
  return rounded(parseNumber(number) + (unit === 'C' ? 273.15 : 0), 12);
}

/** Like 2=0.3,5mD or 2=30%,5mD. Semicolons part one label from the next. */
export function parseMicroporous(text: string): MicroporousLabel[] {
  return text.split(';').map((entry) => {
    const [, label, porosity, permeability] = /^([^=:,]+)[=:]([^,]+),([^,=]+)$/.exec(entry) ?? [];
    if (!permeability)
      throw new InputError(
        `"${entry}" is not a label with its porosity and permeability. Write it like --microporous 2=0.3,5mD, once for each label.`,
      );
    return {
      label: parseNumber(label),
      porosity: parsePorosity(porosity),
      permeabilityMd: parsePermeabilityMd(permeability),
    };
  });
}

export function parseMineralAngles(text: string): { label: number; contactAngleDeg: number }[] {
  return entriesOf(text, /,/).map((entry) => {
    const parts = entry.split(/[=:]/);
    if (parts.length !== 2)
      throw new InputError(`"${entry}" is not a label and its angle. Write them like 1=40,2=130.`);
    return { label: parseNumber(parts[0]), contactAngleDeg: parseDegrees(parts[1]) };
  });
}

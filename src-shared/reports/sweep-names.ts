/** What the setting and the figures of a sweep are called. */
import type { SweepFigures } from '../results/curves.ts';
import { exact } from './format.ts';
import { shortened } from './names.ts';

export const FIGURES: Record<keyof SweepFigures, { title: string; unit?: string; column: string }> = {
  crossoverSaturation: { title: 'Crossover saturation', column: 'crossover_saturation' },
  residualOilSaturation: { title: 'Residual oil saturation', column: 'residual_oil_saturation' },
  irreducibleWaterSaturation: {
    title: 'Irreducible water saturation',
    column: 'irreducible_water_saturation',
  },
  finalWaterSaturation: { title: 'Final water saturation', column: 'final_water_saturation' },
  finalPressureDropPa: { title: 'Final pressure drop', unit: 'Pa', column: 'final_pressure_drop_pa' },
  dispersionOverDiffusivity: {
    title: 'Dispersion',
    unit: '× molecular',
    column: 'dispersion_over_diffusivity',
  },
  dispersivityUm: { title: 'Dispersivity', unit: 'µm', column: 'dispersivity_um' },
  permeabilityMd: { title: 'Permeability', unit: 'mD', column: 'permeability_md' },
};

export const FIGURE_KEYS = Object.keys(FIGURES) as (keyof SweepFigures)[];

export function figureHeading(key: keyof SweepFigures): string {
  const { title, unit } = FIGURES[key];
  return unit ? `${title} (${unit})` : title;
}

export const valueText = (value: number | string): string =>
  typeof value === 'number' ? exact(value) : value;

/** A study's keys end in their units. */
const UNITS = Object.entries({
  Deg: '°',
  MnPerM: 'mN/m',
  MPaS: 'mPa·s',
  KgPerM3: 'kg/m³',
  MPerS: 'm/s',
  M2PerS: 'm²/s',
  Pa: 'Pa',
  Um: 'µm',
  Md: 'mD',
  G: 'g',
  Voxels: 'voxels',
});

/** `fluids.contactAngleDeg` is "Contact angle (°)", and `lattice.tension` is "Lattice tension". */
export function parameterTitle(key: string): string {
  const [suffix = '', unit] = UNITS.find(([ending]) => key.endsWith(ending)) ?? [];
  const words = key
    .slice(0, key.length - suffix.length)
    .replace(/^(fluids|image|wettability)\./, '')
    .replace(/\.|(?=[A-Z])/g, ' ')
    .toLowerCase();
  return shortened(words.charAt(0).toUpperCase() + words.slice(1), 48) + (unit ? ` (${unit})` : '');
}

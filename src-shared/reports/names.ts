import type { FloodStudy, MapStage, StageName, Study } from '../studies/schema.ts';
import { leadingStudy } from '../studies/sweep-points.ts';
import { AXES, type Axis } from '../volume/volume.ts';
import { significant } from './format.ts';

export const STAGE_TITLES: Record<MapStage, string> = {
  drainage: 'Drainage',
  imbibition: 'Imbibition',
  adsorption: 'Adsorption',
  desorption: 'Desorption',
};
export const INJECTED_FLUID = { drainage: 'oil', imbibition: 'water' } as const;
export const EVENT_TITLES = { 'haines-jump': 'Haines jump', 'snap-off': 'Snap-off' } as const;
export const KIND_TITLES: Record<Study['kind'], string> = {
  permeability: 'permeability',
  flood: 'flood',
  relperm: 'relative permeability',
  'capillary-pressure': 'capillary pressure',
  desaturation: 'capillary desaturation',
  'representative-volume': 'representative volume',
  condensation: 'condensation',
  bubble: 'rising bubble',
  miscible: 'miscible flood',
  morphology: 'morphology',
  sweep: 'sweep',
  comparison: 'model comparison',
};
export const METHOD_TITLES = {
  'steady-state': 'steady state',
  quick: 'quick (each connected fluid alone)',
  'porous-plate': 'porous plate',
  morphological: 'morphological drainage',
  mercury: 'mercury intrusion',
} as const;

export const bondText = (bondNumber: number, { gravity }: FloodStudy): string =>
  `The Bond number, Δρ g k / σ, is ${significant(bondNumber)}${gravity.direction === 'none' ? '; gravity is off' : ''}.`;

/** Numbered, because a study may repeat a stage. */
export function stageTitle(name: StageName, index: number): string {
  return `${index + 1}. ${STAGE_TITLES[name]}`;
}

export function sampleName({ kind, name, image }: Study): string {
  if (kind === 'bubble') return name?.trim() || 'Rising bubble';
  return name?.trim() || (image.path.split(/[\\/]/).findLast(Boolean) ?? image.path);
}

/** For a legend or a label, where a user's text must fit on a short line. */
export function shortened(text: string, most = 32): string {
  const characters = [...text.replace(/[\s\p{Cc}]+/gu, ' ')];
  if (characters.length <= most) return characters.join('');
  return `${characters.slice(0, most / 2 - 1).join('')}…${characters.slice(-most / 2).join('')}`;
}

export function flowAxes(given: Study): Axis[] {
  const study = leadingStudy(given);
  if (!('singlePhase' in study)) return [];
  return 'axis' in study ? [study.axis] : AXES.filter((axis) => study.axes.includes(axis));
}

/** The other kinds may finish with no permeability of their own. */
export function needsPermeability({ kind }: Study): boolean {
  return kind === 'permeability' || kind === 'flood' || kind === 'relperm';
}

/** The file of the phase map at the end of a stage. */
export function stagePhasesName(stage: MapStage, index: number): string {
  return `phases-${index + 1}-${stage}.tif`;
}

export const SEALED_TENSOR_NOTE =
  'The tensor counts the push of the sealed sides. Compare a sleeved plug with the permeability along an axis.';

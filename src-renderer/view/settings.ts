import type { Frame } from '../../src-shared/frames/frame.ts';
import type { Axis } from '../../src-shared/volume/volume.ts';
import { CHANGE_LAYERS } from './change.ts';

/** Those that are drawn on a colour scale. */
const SCALARS = ['speed', 'pressure', 'concentration'] as const;
type Scalar = (typeof SCALARS)[number];

export const isScalar = (name: string): name is Scalar => SCALARS.some((scalar) => scalar === name);

export type FieldName = 'fluids' | 'change' | Scalar;
export type LayerName = 'rock' | 'water' | 'oil' | 'pore' | Scalar | (typeof CHANGE_LAYERS)[number];

/** Positions are shares of the sample's side. */
export interface ViewSettings {
  field: FieldName;
  layers: Record<LayerName, { isShown: boolean; opacity: number }>;
  showsInterface: boolean;
  slices: { isShown: boolean; at: Record<Axis, number> };
  clip: { isOn: boolean; axis: Axis; at: number };
}

export const LAYER_TITLES: Record<LayerName, string> = {
  rock: 'Rock',
  water: 'Water',
  oil: 'Oil',
  pore: 'Pore space',
  speed: 'Speed',
  pressure: 'Pressure',
  concentration: 'Concentration',
  oilGained: 'Oil gained',
  waterGained: 'Water gained',
  oilKept: 'Still oil',
  waterKept: 'Still water',
};

const CONDENSING_TITLES = { ...LAYER_TITLES, water: 'Liquid', oil: 'Vapour' };
const GAS_TITLES = { ...LAYER_TITLES, oil: 'Gas', oilGained: 'Gas gained', oilKept: 'Still gas' };

export const titlesIn = ({ isCondensing, isGas }: Frame): Record<LayerName, string> =>
  isCondensing ? CONDENSING_TITLES : isGas ? GAS_TITLES : LAYER_TITLES;

/** The field asked for, if the frame has it. */
export function fieldIn(frame: Frame, { field }: ViewSettings): FieldName {
  return field === 'fluids' || frame.layers[field === 'change' ? 'before' : field] ? field : 'fluids';
}

export function layersIn(frame: Frame, field: FieldName): LayerName[] {
  if (field === 'change') return [...CHANGE_LAYERS];
  if (field !== 'fluids') return [field];
  return frame.layers.water ? ['rock', 'water', 'oil'] : ['rock', 'pore'];
}

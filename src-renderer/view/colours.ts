import { COLOURS } from '../../src-shared/reports/theme.ts';

export type Rgb = [number, number, number];

export const PHASE_COLOURS = {
  rock: '#b4b8be',
  water: '#1f8ad1',
  oil: COLOURS.oil,
  pore: '#1f8ad1',
  oilGained: '#e04a00',
  waterGained: '#0a56d6',
  oilKept: '#f0c566',
  waterKept: '#9fbfd6',
  surface: '#cc79a7',
};

/** Viridis, which is even in lightness, and so reads the same with any colour vision. */
export const RAMP = ['#440154', '#414487', '#2a788e', '#22a884', '#7ad151', '#fde725'];

export const SCENERY = {
  light: { background: '#f4f6f8', ink: '#1c2127', frame: '#8a939e' },
  dark: { background: '#14181d', ink: '#e4e8ec', frame: '#5d6773' },
};

export function rgb(hex: string): Rgb {
  return [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16) / 255) as Rgb;
}

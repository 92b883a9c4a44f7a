/** The liquid-vapour presets: each paper's scheme, with the equations of state that it was tuned for. */
import {
  carnahanStarling,
  EXPONENTIAL,
  PENG_ROBINSON,
  SHAN_CHEN,
  VAN_DER_WAALS,
} from '../../shaders/interaction/equations-of-state.ts';
import type { EquationOfState } from '../../shaders/interaction/equations-of-state.ts';
import { real } from '../../shaders/language/expression.ts';
import { remembered } from '../../shaders/language/remembered.ts';
import { gongCheng, li, liquidVapour, swift } from '../../shaders/models/liquid-vapour.ts';
import type { LiquidVapourModel, LiquidVapourScheme } from '../../shaders/models/liquid-vapour.ts';

export const EQUATION_TITLES = {
  'peng-robinson': 'Peng-Robinson',
  'van-der-waals': 'van der Waals',
  'van-der-waals-gradient': 'square-gradient van der Waals',
  'shan-chen': 'Shan-Chen',
  'carnahan-starling': 'Carnahan-Starling',
  exponential: 'exponential',
} as const;
export type EquationName = keyof typeof EQUATION_TITLES;
export const EQUATION_NAMES = Object.keys(EQUATION_TITLES) as EquationName[];

export const PRESET_NAMES = ['li-2019', 'gong-cheng-2012', 'swift-1996-liquid-gas'] as const;
export type PresetName = (typeof PRESET_NAMES)[number];

export const paperOf = (name: PresetName): string => name.replace('-liquid-gas', '');

export const isPresetName = (name: string): name is PresetName => PRESET_NAMES.some((one) => one === name);

/** A scheme with one equation of state. Its kernels are built when they are first asked for. */
export interface Substance {
  equation: EquationOfState;
  /** Kinematic, in lattice units. */
  viscosity: number;
  model(isOpen?: boolean): LiquidVapourModel;
}

export function substanceOf(
  name: PresetName,
  equation: EquationOfState,
  schemeOf: (equation: EquationOfState) => LiquidVapourScheme,
): Substance {
  const modelFor = remembered((isOpen: boolean) => liquidVapour(name, schemeOf(equation), isOpen));
  return {
    equation,
    // The papers' own: τ = 1, and 1/s_ν = 0.8.
    viscosity: name === 'li-2019' ? 0.1 : 1 / 6,
    model: (isOpen = false) => modelFor(isOpen),
  };
}

export const blended = (equation: EquationOfState, beta: number): Substance =>
  substanceOf('gong-cheng-2012', equation, (one) => gongCheng(one, beta));

export const corrected = (equation: EquationOfState, sigma: number): Substance =>
  substanceOf('li-2019', equation, (one) => li(one, sigma));

/** Its potential is the density itself. */
export const squareGradient = (equation: EquationOfState, kappa: number): Substance =>
  substanceOf('swift-1996-liquid-gas', { ...equation, potential: (density) => real(density) }, (one) =>
    swift(one, kappa),
  );

/** The least reduced temperature is the last at which a flat interface comes to rest, in steps of 0.05. */
export const EQUATIONS: Record<EquationName, { preset: PresetName; coldest: number; substance: Substance }> =
  {
    // β is from Gong and Cheng's table 1.
    'peng-robinson': { preset: 'gong-cheng-2012', coldest: 0.6, substance: blended(PENG_ROBINSON, 1.16) },
    'van-der-waals': { preset: 'gong-cheng-2012', coldest: 0.9, substance: blended(VAN_DER_WAALS, 0.55) },
    'shan-chen': { preset: 'gong-cheng-2012', coldest: 0.55, substance: blended(SHAN_CHEN, 0.886) },
    // Swift's κ is 0.01, at which the interface is under three voxels thick below 0.97 Tc.
    'van-der-waals-gradient': {
      preset: 'swift-1996-liquid-gas',
      coldest: 0.9,
      substance: squareGradient(VAN_DER_WAALS, 0.02),
    },
    // Li's sections 4.4 and 4.1.
    'carnahan-starling': {
      preset: 'li-2019',
      coldest: 0.4,
      substance: corrected(carnahanStarling(0.5), 0.116),
    },
    exponential: { preset: 'li-2019', coldest: 0.75, substance: corrected(EXPONENTIAL, 0) },
  };

/** Nearer to the critical point, an interface is too wide for the slab. */
export const WARMEST = 0.99;

export interface LiquidVapourPreset {
  summary: string;
  /** Of its coexistence curve, unless another is asked for. */
  equation: EquationName;
  /** The lattice fluid that stands in for any real one in a rock, and the affinities at which its walls are calibrated. */
  inRock: { equation: EquationName; reducedTemperature: number; affinities: number[] };
}

export const PRESETS: Record<PresetName, LiquidVapourPreset> = {
  'li-2019': {
    summary:
      'A liquid and its vapour: the first choice for condensation in narrow pores, and for a coexistence curve close to Maxwell’s. Non-orthogonal MRT.',
    equation: 'carnahan-starling',
    inRock: {
      equation: 'exponential',
      // The paper's 0.74 has an interface under three voxels thick, which catches on every step of a voxel wall.
      reducedTemperature: 0.85,
      affinities: [-0.78, -0.7, -0.55, -0.3, 0, 0.3, 0.55, 0.7, 0.8, 0.86],
    },
  },
  'gong-cheng-2012': {
    summary:
      'A liquid and its vapour, for the Peng-Robinson and van der Waals equations of state, or as a second opinion on condensation in wide pores. Blended force, BGK.',
    equation: 'peng-robinson',
    inRock: {
      equation: 'peng-robinson',
      reducedTemperature: 0.85,
      affinities: [-0.6, -0.5, -0.3, 0, 0.3, 0.5, 0.65, 0.8],
    },
  },
  'swift-1996-liquid-gas': {
    summary:
      'A liquid and its gas near the critical point, from a van der Waals free energy. It needs no tuning to meet Maxwell’s densities.',
    equation: 'van-der-waals-gradient',
    inRock: {
      equation: 'van-der-waals-gradient',
      reducedTemperature: 0.955,
      affinities: [-0.6, -0.53, -0.45, -0.25, 0, 0.25, 0.5, 0.7, 0.85],
    },
  },
};

export const rockSubstance = (name: PresetName): Substance =>
  EQUATIONS[PRESETS[name].inRock.equation].substance;

import { freeEnergy } from '../../shaders/models/free-energy.ts';
import type { Model } from '../../shaders/models/model.ts';
import { singlePhase } from '../../shaders/models/single-phase.ts';
import { MISCIBLE_MODEL, miscibleKernels } from '../carried/miscible.ts';
import { carriedModel } from '../carried/model.ts';
import { CARRIED_PRESETS } from '../carried/presets.ts';
import { InputError } from '../errors.ts';
import { gasLiquidModel } from '../gas-liquid/model.ts';
import { GAS_LIQUID_PRESETS } from '../gas-liquid/presets.ts';
import * as liquidVapour from '../liquid-vapour/presets.ts';
import { mixtureModel } from '../mixtures/model.ts';
import { MIXTURE_PRESETS } from '../mixtures/presets.ts';
import { BINARY_PRESETS } from '../two-phase/binary-mixtures.ts';
import { FREE_ENERGY } from '../two-phase/free-energy-pair.ts';
import type { TwoPhaseModel } from '../two-phase/model.ts';

export interface ModelDescription {
  name: string;
  /** First author and year. */
  paper: string;
  /** True for two immiscible fluids with wetting walls. */
  floodsRock: boolean;
  summary: string;
}

/** A model's kernels are built when first asked for. */
type Preset = ModelDescription & { model: () => Model; twoPhase?: TwoPhaseModel };

const flooding = (
  { name, paper, summary }: Omit<ModelDescription, 'floodsRock'>,
  twoPhase: TwoPhaseModel,
): Preset => ({
  name,
  paper,
  summary,
  floodsRock: true,
  model: () => twoPhase.kernels(),
  twoPhase,
});

const PRESETS: Preset[] = [
  {
    name: singlePhase.name,
    model: () => singlePhase,
    paper: 'alpak-2019',
    floodsRock: false,
    summary: 'Creeping flow of one fluid, for absolute permeability. D3Q19, two relaxation times.',
  },
  {
    name: freeEnergy.name,
    model: () => freeEnergy,
    twoPhase: FREE_ENERGY,
    paper: 'alpak-2019',
    floodsRock: true,
    summary: 'Oil and water of equal density, for drainage and imbibition. Free energy, D3Q19, MRT.',
  },
  ...CARRIED_PRESETS.slice(0, 1).map((preset) => flooding(preset, carriedModel(preset))),
  ...MIXTURE_PRESETS.map((preset) => flooding(preset, mixtureModel(preset))),
  ...CARRIED_PRESETS.slice(1).map((preset) => flooding(preset, carriedModel(preset))),
  ...GAS_LIQUID_PRESETS.map((preset) => flooding(preset, gasLiquidModel(preset))),
  ...BINARY_PRESETS.map((preset) => flooding(preset, preset.model)),
  {
    name: MISCIBLE_MODEL,
    model: miscibleKernels,
    paper: MISCIBLE_MODEL,
    floodsRock: false,
    summary: 'Two miscible fluids with a low, tunable diffusivity, for tracer and solvent floods.',
  },
  ...liquidVapour.PRESET_NAMES.map((name) => ({
    name,
    model: () => liquidVapour.rockSubstance(name).model(true),
    paper: liquidVapour.paperOf(name),
    floodsRock: false,
    summary: liquidVapour.PRESETS[name].summary,
  })),
];

export function listModels(): ModelDescription[] {
  return PRESETS.map(({ name, paper, floodsRock, summary }) => ({ name, paper, floodsRock, summary }));
}

/** False for a model that this version lacks, whose stored result must still make a report. */
export const keepsDrops = (name: string): boolean =>
  PRESETS.find((preset) => preset.name === name)?.twoPhase?.keepsDrops ?? false;

function named<T>(name: string, noun: string, choices: [name: string, choice: T][]): T {
  const found = choices.find((choice) => choice[0] === name);
  if (found) return found[1];
  const names = choices.map((choice) => choice[0]);
  throw new InputError(
    `There is no ${noun} "${name}". Give --model ${names.slice(0, -1).join(', ')} or ${names.at(-1)}.`,
  );
}

export function findModel(name: string): Model {
  return named(
    name,
    'model',
    PRESETS.map((preset) => [preset.name, preset.model]),
  )();
}

export function findTwoPhaseModel(name: string): TwoPhaseModel {
  const other = liquidVapour.isPresetName(name)
    ? 'one substance as liquid and vapour, for a condensation study'
    : name === MISCIBLE_MODEL && 'two fluids that mix, for a miscible study';
  if (other) {
    const able = PRESETS.flatMap((preset) => (preset.floodsRock ? preset.name : []));
    throw new InputError(
      `The ${name} model is ${other}. For oil and water, give --model ${able.slice(0, -1).join(', ')} or ${able.at(-1)}.`,
    );
  }
  return named(
    name,
    'two-phase model',
    PRESETS.flatMap(({ name, twoPhase }) => (twoPhase ? [[name, twoPhase]] : [])),
  );
}

import { freeEnergy } from '../../shaders/models/free-energy.ts';
import type { Model } from '../../shaders/models/model.ts';
import { singlePhase } from '../../shaders/models/single-phase.ts';
import { InputError } from '../errors.ts';
import * as liquidVapour from '../liquid-vapour/presets.ts';
import { mixtureModel } from '../mixtures/model.ts';
import { MIXTURE_PRESETS } from '../mixtures/presets.ts';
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
const PRESETS: (ModelDescription & { model: () => Model; twoPhase?: TwoPhaseModel })[] = [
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
  ...MIXTURE_PRESETS.map((preset) => {
    const [{ name, paper, summary }, twoPhase] = [preset, mixtureModel(preset)];
    return { name, model: () => twoPhase.kernels, twoPhase, paper, floodsRock: true, summary };
  }),
  ...liquidVapour.PRESET_NAMES.map((name) => ({
    name,
    model: () => liquidVapour.rockSubstance(name).model(true),
    paper: name,
    floodsRock: false,
    summary: liquidVapour.PRESETS[name].summary,
  })),
];

export function listModels(): ModelDescription[] {
  return PRESETS.map(({ name, paper, floodsRock, summary }) => ({ name, paper, floodsRock, summary }));
}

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
  if (liquidVapour.isPresetName(name)) {
    const able = PRESETS.flatMap((preset) => (preset.floodsRock ? preset.name : []));
    throw new InputError(
      `The ${name} model is one substance as liquid and vapour, for a condensation study. For oil and water, give --model ${able.slice(0, -1).join(', ')} or ${able.at(-1)}.`,
    );
  }
  return named(
    name,
    'two-phase model',
    PRESETS.flatMap(({ name, twoPhase }) => (twoPhase ? [[name, twoPhase]] : [])),
  );
}

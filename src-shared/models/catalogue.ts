import { freeEnergy } from '../../shaders/models/free-energy.ts';
import type { Model } from '../../shaders/models/model.ts';
import { singlePhase } from '../../shaders/models/single-phase.ts';
import { InputError } from '../errors.ts';

export interface ModelDescription {
  name: string;
  /** First author and year. */
  paper: string;
  /** True for two immiscible fluids with wetting walls. */
  floodsRock: boolean;
  summary: string;
}

const PRESETS: (Omit<ModelDescription, 'name'> & { model: Model })[] = [
  {
    model: singlePhase,
    paper: 'alpak-2019',
    floodsRock: false,
    summary: 'Creeping flow of one fluid, for absolute permeability. D3Q19, two relaxation times.',
  },
  {
    model: freeEnergy,
    paper: 'alpak-2019',
    floodsRock: true,
    summary: 'Oil and water of equal density, for drainage and imbibition. Free energy, D3Q19, MRT.',
  },
];

export function listModels(): ModelDescription[] {
  return PRESETS.map(({ model, ...description }) => ({ name: model.name, ...description }));
}

/** With `floodsRock`, only the models that do. */
export function findModel(name: string, { floodsRock = false } = {}): Model {
  const models = PRESETS.filter((preset) => preset.floodsRock || !floodsRock).map(({ model }) => model);
  const found = models.find((model) => model.name === name);
  if (found) return found;
  const names = models.map((model) => model.name).join(' or ');
  throw new InputError(
    `There is no ${floodsRock ? 'two-phase ' : ''}model "${name}". Give --model ${names}.`,
  );
}

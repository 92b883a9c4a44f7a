/** Named pairs of fluids. A preset only fills in keys, so a stored study holds the numbers and not the name. */
import TABLE from '../../resources/fluids.json' with { type: 'json' };
import { valueAt, withValue } from './keys.ts';

export interface FluidPreset {
  id: string;
  name: string;
  /** Its conditions, and where its values come from. */
  source: string;
  /** By dotted key. */
  settings: Record<string, number | string>;
}

function settingsOf({ fluids, gas }: (typeof TABLE)[number]): FluidPreset['settings'] {
  const own = Object.fromEntries(Object.entries(fluids).map(([key, value]) => [`fluids.${key}`, value]));
  if (!gas) return own;
  return {
    ...own,
    'fluids.secondFluid': 'gas',
    model: gas.model,
    'lattice.densityRatio': Number((gas.densityKgPerM3 / gas.waterDensityKgPerM3).toPrecision(3)),
    'gravity.oilDensityKgPerM3': gas.densityKgPerM3,
    'gravity.waterDensityKgPerM3': gas.waterDensityKgPerM3,
    capillaryNumberOf: 'water',
  };
}

export const FLUID_PRESETS: FluidPreset[] = TABLE.map((row) => ({
  id: row.id,
  name: row.name,
  source: row.source,
  settings: settingsOf(row),
}));

/** The preset whose fluids these are. `textAt` gives a dotted key's value as text, or undefined for one to pass over. */
export const presetMatching = (textAt: (key: string) => unknown): FluidPreset | undefined =>
  FLUID_PRESETS.find(({ settings }) =>
    Object.entries(settings).every(
      ([key, value]) => !key.startsWith('fluids.') || (textAt(key) ?? String(value)) === String(value),
    ),
  );

/** Replaces `fluids.preset` by its settings, where the study has none of its own and its kind `takes` their group. */
export function withFluidPreset(study: object, takes: (group: string) => boolean): object {
  const preset = FLUID_PRESETS.find(({ id }) => id === valueAt(study, 'fluids.preset'));
  if (!preset || !takes('fluids')) return study;
  const fluids = Object.entries(valueAt(study, 'fluids') as object).filter(([key]) => key !== 'preset');
  const isOpen = (key: string): boolean => {
    const [group] = key.split('.');
    const held = valueAt(study, group);
    return (
      takes(group) && (held === undefined || (typeof held === 'object' && valueAt(study, key) === undefined))
    );
  };
  return Object.entries(preset.settings)
    .filter(([key]) => isOpen(key))
    .reduce((tree, [key, value]) => withValue(tree, key, value), {
      ...study,
      fluids: Object.fromEntries(fluids),
    } as object);
}

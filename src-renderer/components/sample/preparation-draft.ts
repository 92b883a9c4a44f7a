/** The preparation's form, and the settings that it stands for. */
import { parseSettings } from '../../../src-shared/studies/parse.ts';
import { preparationSchema } from '../../../src-shared/studies/schemas/preparation.ts';
import type { Preparation, Threshold } from '../../../src-shared/studies/schemas/preparation.ts';
import { parseNumber, parsePorosity } from '../../../src-shared/units/parse.ts';
import type { Axis } from '../../../src-shared/volume/volume.ts';
import type { ImageInfo } from '../../../src-shared/workbench/protocol.ts';
import { messageOf } from '../../notices.ts';

/** An emptied field holds null. */
type Entry = number | null | undefined;

export interface PreparationDraft {
  resample: boolean;
  spacingUm: Entry[];
  bin: Entry;
  filter: Preparation['filter'] | 'none';
  filterRadiusVoxels: Entry;
  filterStrength: Entry;
  method: Threshold['method'] | 'none';
  /** These two are as typed. */
  levels: string;
  porosity: string;
  classes: Entry;
  brightPores: boolean;
  plug: Axis | 'none';
  centreVoxels: Entry[];
  diameterVoxels: Entry;
  removeFloatingGrains: boolean;
}

/** `isReady` is false while a number is missing or wrong. */
export interface ReadPreparation {
  settings?: Preparation;
  isReady: boolean;
  problem?: string;
}

/** A grey-scale image starts with Otsu's threshold. */
export function preparationDraftOf(
  { labels, spacing }: ImageInfo,
  saved: Preparation = {},
): PreparationDraft {
  const { threshold, plug } = saved;
  const stated = spacing?.unit === 'um' ? [spacing.x, spacing.y, spacing.z] : [null, null, null];
  return {
    resample: Boolean(saved.resample || saved.spacingUm),
    spacingUm: [...(saved.spacingUm ?? stated)],
    bin: saved.bin ?? 1,
    filter: saved.filter ?? 'none',
    filterRadiusVoxels: saved.filterRadiusVoxels,
    filterStrength: saved.filterStrength,
    method: threshold?.method ?? (labels.length === 0 ? 'otsu' : 'none'),
    levels: threshold?.levels?.join(', ') ?? '',
    porosity: String(threshold?.porosity ?? ''),
    classes: threshold?.classes ?? 2,
    brightPores: saved.brightPores ?? false,
    plug: plug?.axis ?? 'none',
    centreVoxels: [...(plug?.centreVoxels ?? [null, null])],
    diameterVoxels: plug?.diameterVoxels,
    removeFloatingGrains: saved.removeFloatingGrains ?? false,
  };
}

function thresholdOf({ method, levels, porosity, classes }: PreparationDraft): Threshold | undefined {
  if (method === 'manual') return { method, levels: levels.split(',').map(parseNumber) };
  if (method === 'porosity') return { method, porosity: parsePorosity(porosity) };
  return method === 'otsu' ? { method, classes: classes ?? 2 } : undefined;
}

const isGiven = (entry: Entry): boolean => typeof entry === 'number';

function missingFrom(draft: PreparationDraft): string | false {
  const { resample, spacingUm, method, levels, porosity, plug, centreVoxels } = draft;
  return (
    (resample && !spacingUm.every(isGiven) && 'Give the three spacings.') ||
    (method === 'manual' && !levels.trim() && 'Give a level, or drag on the histogram.') ||
    (method === 'porosity' && !porosity.trim() && 'Give the measured porosity.') ||
    (plug !== 'none' &&
      centreVoxels.filter(isGiven).length === 1 &&
      'Give both numbers of the plug’s centre.')
  );
}

function settingsOf(draft: PreparationDraft): object {
  const { filter, plug, centreVoxels } = draft;
  const threshold = thresholdOf(draft);
  const all = {
    spacingUm: draft.resample && draft.spacingUm,
    bin: draft.bin !== 1 && draft.bin,
    filter: filter !== 'none' && filter,
    filterRadiusVoxels: filter !== 'none' && draft.filterRadiusVoxels,
    filterStrength: filter === 'non-local-means' && draft.filterStrength,
    threshold,
    brightPores: threshold && draft.brightPores,
    plug: plug !== 'none' && {
      axis: plug,
      centreVoxels: centreVoxels.every(isGiven) ? centreVoxels : undefined,
      diameterVoxels: draft.diameterVoxels ?? undefined,
    },
    removeFloatingGrains: draft.removeFloatingGrains,
  };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value));
}

export function readPreparation(draft: PreparationDraft): ReadPreparation {
  const missing = missingFrom(draft);
  if (missing) return { isReady: false, problem: missing };
  try {
    const settings = parseSettings(preparationSchema, settingsOf(draft));
    return { isReady: true, ...(Object.keys(settings).length > 0 && { settings }) };
  } catch (error) {
    return { isReady: false, problem: messageOf(error) };
  }
}

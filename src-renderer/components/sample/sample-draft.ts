import { computed, reactive, watch } from 'vue';
import { binnedSize } from '../../../src-shared/preparation/settle.ts';
import { classCount } from '../../../src-shared/preparation/thresholds.ts';
import { requireSubVoxel } from '../../../src-shared/studies/microporous.ts';
import { parseSettings } from '../../../src-shared/studies/parse.ts';
import { imageSchema } from '../../../src-shared/studies/schema.ts';
import type { ImageSettings } from '../../../src-shared/studies/schema.ts';
import { parseLengthUm, parsePermeabilityMd, parsePorosity } from '../../../src-shared/units/parse.ts';
import { wholeImage } from '../../../src-shared/volume/crop.ts';
import type { MicroporousLabel } from '../../../src-shared/volume/microporosity.ts';
import type { SampleSettings } from '../../../src-shared/volume/sample.ts';
import type { Crop } from '../../../src-shared/volume/volume.ts';
import type { ImageInfo } from '../../../src-shared/workbench/protocol.ts';
import { messageOf } from '../../notices.ts';
import {
  preparationDraftOf,
  readPreparation,
  type PreparationDraft,
  type ReadPreparation,
} from './preparation-draft.ts';

export const ROLES = ['Pore', 'Microporous', 'Rock'] as const;

/** Its two numbers are as typed, and are kept while it has another role. */
export interface LabelDraft {
  label: number;
  role: (typeof ROLES)[number];
  porosity: string;
  /** Millidarcies, unless it names a unit. */
  permeability: string;
}

/** The sample's settings as they are being edited. */
export interface SampleDraft {
  labels: LabelDraft[];
  /** As typed: micrometres, unless it names a unit. */
  voxelSize: string;
  crop: Crop;
  preparing: PreparationDraft;
  readonly preparation: ReadPreparation;
  readonly voxel: { sizeUm: number | null; problem: string | null };
  /** `declared` is null while a number is missing or wrong. */
  readonly microporous: { declared: MicroporousLabel[] | null; problem: string | null };
  /** Null until a label is pore or microporous, and has its numbers. */
  readonly shape: SampleSettings | null;
}

function readVoxelSize({ voxelSize: text, preparation }: SampleDraft): SampleDraft['voxel'] {
  const spacings = preparation.settings?.spacingUm;
  if (spacings) return { sizeUm: Math.min(...spacings), problem: null };
  if (text.trim() === '') return { sizeUm: null, problem: null };
  try {
    const sizeUm = parseLengthUm(/\d\.?\s*$/.test(text) ? `${text}um` : text);
    parseSettings(imageSchema.pick({ voxelSizeUm: true }), { voxelSizeUm: sizeUm }, () => 'The voxel size');
    return { sizeUm, problem: null };
  } catch (error) {
    return { sizeUm: null, problem: messageOf(error) };
  }
}

function readMicroporous({ labels, voxel, preparation }: SampleDraft): SampleDraft['microporous'] {
  const drafts = labels.filter(({ role }) => role === 'Microporous');
  if (drafts.some(({ porosity, permeability }) => !porosity.trim() || !permeability.trim()))
    return { declared: null, problem: null };
  try {
    const microporous = drafts.map(({ label, porosity, permeability }) => ({
      label,
      porosity: parsePorosity(porosity),
      permeabilityMd: parsePermeabilityMd(
        /^[\d\s.,eE+-]+$/.test(permeability) ? `${permeability}mD` : permeability,
      ),
    }));
    parseSettings(imageSchema.pick({ microporous: true }), { microporous }, () => 'The permeability');
    if (voxel.sizeUm !== null)
      requireSubVoxel({
        microporous,
        voxelSizeUm: binnedSize(voxel.sizeUm, { preparation: preparation.settings }),
      });
    return { declared: microporous, problem: null };
  } catch (error) {
    return { declared: null, problem: messageOf(error) };
  }
}

function shapeOf({
  labels,
  crop,
  preparation,
  microporous: { declared },
}: SampleDraft): SampleSettings | null {
  const poreLabels = labels.filter(({ role }) => role === 'Pore').map(({ label }) => label);
  if (!preparation.isReady || !declared || poreLabels.length + declared.length === 0) return null;
  return {
    poreLabels,
    crop,
    preparation: preparation.settings,
    ...(declared.length > 0 && { microporous: declared }),
  };
}

export function draftOf(image: ImageInfo, saved?: ImageSettings): SampleDraft {
  const preparing = preparationDraftOf(image, saved?.preparation);
  const poreLabels = saved?.poreLabels ?? (preparing.method === 'none' ? image.poreLabels : [0]) ?? [];
  const labelDraftOf = (label: number): LabelDraft => {
    const grey = saved?.microporous?.find((one) => one.label === label);
    const role = grey ? 'Microporous' : poreLabels.includes(label) ? 'Pore' : 'Rock';
    return {
      label,
      role,
      porosity: String(grey?.porosity ?? ''),
      permeability: String(grey?.permeabilityMd ?? ''),
    };
  };
  const draft: SampleDraft = reactive({
    labels: image.labels.map(({ value }) => labelDraftOf(value)),
    preparing,
    preparation: computed(() => readPreparation(draft.preparing)),
    voxelSize: String(saved?.voxelSizeUm ?? image.voxelSizeUm ?? ''),
    crop: structuredClone(saved?.crop ?? image.part) ?? wholeImage(image.dimensions),
    voxel: computed(() => readVoxelSize(draft)),
    microporous: computed(() => readMicroporous(draft)),
    shape: computed(() => shapeOf(draft)),
  });
  // A threshold's classes are the labels, and those that remain keep their roles.
  watch(
    () => draft.preparation.settings?.threshold,
    (threshold) => {
      if (!threshold) return;
      draft.labels = Array.from(
        { length: classCount(threshold) },
        (_, k) => draft.labels.find(({ label }) => label === k) ?? labelDraftOf(k),
      );
    },
    { immediate: true, flush: 'sync' },
  );
  return draft;
}

import { computed, reactive } from 'vue';
import { parseSettings } from '../../../src-shared/studies/parse.ts';
import { imageSchema } from '../../../src-shared/studies/schema.ts';
import type { ImageSettings } from '../../../src-shared/studies/schema.ts';
import { parseLengthUm } from '../../../src-shared/units/parse.ts';
import { wholeImage } from '../../../src-shared/volume/crop.ts';
import type { SampleSettings } from '../../../src-shared/volume/sample.ts';
import type { Crop } from '../../../src-shared/volume/volume.ts';
import type { ImageInfo } from '../../../src-shared/workbench/protocol.ts';
import { messageOf } from '../../notices.ts';

/** The sample's settings as they are being edited. */
export interface SampleDraft {
  poreLabels: number[];
  /** As typed: micrometres, unless it names a unit. */
  voxelSize: string;
  crop: Crop;
  readonly voxel: { sizeUm: number | null; problem: string | null };
  /** Null until a label is pore. */
  readonly shape: SampleSettings | null;
}

function readVoxelSize(text: string): SampleDraft['voxel'] {
  if (text.trim() === '') return { sizeUm: null, problem: null };
  try {
    const sizeUm = parseLengthUm(/\d\.?\s*$/.test(text) ? `${text}um` : text);
    parseSettings(imageSchema.pick({ voxelSizeUm: true }), { voxelSizeUm: sizeUm }, () => 'The voxel size');
    return { sizeUm, problem: null };
  } catch (error) {
    return { sizeUm: null, problem: messageOf(error) };
  }
}

export function draftOf(image: ImageInfo, saved?: ImageSettings): SampleDraft {
  const draft: SampleDraft = reactive({
    poreLabels: [...(saved?.poreLabels ?? image.poreLabels ?? [])],
    voxelSize: String(saved?.voxelSizeUm ?? image.voxelSizeUm ?? ''),
    crop: structuredClone(saved?.crop) ?? wholeImage(image.dimensions),
    voxel: computed(() => readVoxelSize(draft.voxelSize)),
    shape: computed(() =>
      draft.poreLabels.length > 0 ? { poreLabels: draft.poreLabels, crop: draft.crop } : null,
    ),
  });
  return draft;
}

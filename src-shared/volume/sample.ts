import { InputError } from '../errors.ts';
import { cropDimensions, forEachRow, formatCrop, cropWithin, wholeImage } from './crop.ts';
import { countLabels } from './labels.ts';
import { type Microporosity, microporosityOf, type MicroporousLabel } from './microporosity.ts';
import { choosePoreLabels } from './pore-labels.ts';
import { type Crop, type PoreMask, type Volume, voxelCount } from './volume.ts';
import { chooseVoxelSize } from './voxel-size.ts';

export interface SampleSettings {
  voxelSizeUm?: number;
  poreLabels?: number[];
  microporous?: MicroporousLabel[];
  crop?: Crop;
}

/** Here `pore` and `porosity` are of the open pores alone. */
export interface LabelledPoreMask extends PoreMask, Partial<Microporosity> {
  poreLabels: number[];
  /** Every label of the whole image, if all of it was counted. */
  labelValues?: number[];
  porosity: number;
  /** The reader's warnings, and every choice that was made for the user. */
  notes: string[];
}

/** The part of an image that a study runs on. */
export interface Sample extends LabelledPoreMask {
  voxelSizeUm: number;
  /** For each voxel, 1 + its label's place in the study's `wettability.minerals`, or 0. */
  minerals?: Uint8Array;
  /** The fluids that a study starts from, as `PHASE_LABELS`. */
  fluids?: Uint8Array;
}

export function createSample(volume: Volume, settings: SampleSettings = {}): Sample {
  // The mask comes first: asking for a voxel size is no help when the image is not even segmented.
  const mask = createPoreMask(volume, settings);
  const { voxelSizeUm, notes } = chooseVoxelSize(volume, settings.voxelSizeUm);
  if (voxelSizeUm === null) {
    const why = volume.voxelSizeProblem ? ` ${volume.voxelSizeProblem}` : '';
    throw new InputError(
      `The image has no voxel size.${why} Give it with --voxel-size, for example --voxel-size 5.345um.`,
    );
  }
  if (!(voxelSizeUm > 0 && Number.isFinite(voxelSizeUm))) {
    throw new InputError(`The voxel size must be above zero, for example --voxel-size 5.345um.`);
  }
  return { ...mask, voxelSizeUm, notes: [...mask.notes, ...notes] };
}

export function createPoreMask(volume: Volume, settings: SampleSettings = {}): LabelledPoreMask {
  const crop = cropWithin(volume, settings.crop);
  const histogram = countLabels(volume, wholeImage(volume.dimensions));
  const { microporous = [] } = settings;
  const greyLabels = microporous.map(({ label }) => label);
  const choice = choosePoreLabels(volume, histogram, settings.poreLabels, greyLabels);
  if (choice.poreLabels === null) throw new InputError(choice.problem);

  const { poreLabels } = choice;
  const dimensions = cropDimensions(crop);
  const pore = new Uint8Array(voxelCount(dimensions));
  const poreCount = poreLabels.reduce((count, label) => count + markLabel(volume, crop, label, pore, 1), 0);
  const grey = greyLabels.length > 0 ? new Uint8Array(pore.length) : null;
  const greyCounts = grey ? greyLabels.map((label, k) => markLabel(volume, crop, label, grey, k + 1)) : [];
  if (poreCount === 0 && !greyCounts.some(Boolean)) {
    throw new InputError(
      `The crop ${formatCrop(settings.crop ?? crop)} has no pores (label ${[...poreLabels, ...greyLabels].join(' or ')}). ` +
        'Choose a larger or another --crop, or check --pore.',
    );
  }
  if (poreCount === pore.length && !settings.poreLabels?.length) {
    throw new InputError(
      `The crop ${formatCrop(settings.crop ?? crop)} holds only label ${poreLabels[0]}, which seems to be pore. ` +
        `Choose a larger --crop, or confirm a sample with no solid with --pore ${poreLabels[0]}.`,
    );
  }
  const notes = [...volume.warnings, ...choice.notes];
  const labelValues = (volume.part ? volume.part.census?.labels : histogram.labels)?.map(
    ({ value }) => value,
  );
  const porosity = poreCount / pore.length;
  const fractions = greyCounts.map((count) => count / pore.length);
  const micro = grey && { grey, ...microporosityOf(porosity, microporous, fractions) };
  return { dimensions, pore, poreLabels, labelValues, porosity, notes, ...micro };
}

/** Returns how many voxels it marked. */
export function markLabel(
  volume: Volume,
  crop: Crop,
  label: number,
  marks: Uint8Array,
  mark: number,
): number {
  const { data } = volume;
  let rowOffset = 0;
  let total = 0;
  forEachRow(volume, crop, (start, end) => {
    const shift = rowOffset - start;
    let count = 0;
    for (let i = start; i < end; i++) {
      if (data[i] !== label) continue;
      marks[i + shift] = mark;
      count++;
    }
    total += count;
    rowOffset += end - start;
  });
  return total;
}

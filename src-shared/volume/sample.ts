import { InputError } from '../errors.ts';
import { bulkVolume } from '../morphology/bulk.ts';
import { removeFloatingGrains } from '../preparation/floating-grains.ts';
import { meaningOfLabels } from '../preparation/labels.ts';
import { runsInside, type Runs } from '../preparation/plug.ts';
import { binnedSize } from '../preparation/settle.ts';
import { preparationNotes } from '../preparation/words.ts';
import type { Preparation } from '../studies/schemas/preparation.ts';
import { cropDimensions, forEachRow, formatCrop, cropWithin } from './crop.ts';
import { type Microporosity, microporosityOf, type MicroporousLabel } from './microporosity.ts';
import {
  type Crop,
  type Dimensions,
  type PoreMask,
  type PreparationRecord,
  type Volume,
  voxelCount,
} from './volume.ts';
import { chooseVoxelSize } from './voxel-size.ts';

export interface SampleSettings {
  voxelSizeUm?: number;
  poreLabels?: number[];
  microporous?: MicroporousLabel[];
  crop?: Crop;
  /** The volume must have been through `prepareVolume`. */
  preparation?: Preparation;
}

/** Here `pore` and `porosity` are of the open pores alone. */
export interface LabelledPoreMask extends PoreMask, Partial<Microporosity> {
  poreLabels: number[];
  /** Every label of the whole image, if all of it was counted. */
  labelValues?: number[];
  porosity: number;
  preparation?: PreparationRecord;
  /** The reader's warnings, and every choice that was made for the user. */
  notes: string[];
}

/** The part of an image that a study runs on. */
export interface Sample extends LabelledPoreMask {
  voxelSizeUm: number;
  /** What it was resampled from. */
  spacingUm?: Dimensions;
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
  const spacing = volume.prepared?.spacing;
  const scale = spacing && volume.voxelSizeUm === null ? voxelSizeUm / Math.min(...spacing) : 1;
  return {
    ...mask,
    voxelSizeUm: binnedSize(voxelSizeUm, settings),
    ...(spacing && { spacingUm: spacing.map((side) => side * scale) as Dimensions }),
    notes: [...mask.notes, ...notes],
  };
}

/** Lists of voxels, and the blocks of a checkpoint, count in 32 bits. */
const MOST_VOXELS = 2 ** 32 - 1;

export function createPoreMask(volume: Volume, settings: SampleSettings = {}): LabelledPoreMask {
  const crop = cropWithin(volume, settings.crop);
  const dimensions = cropDimensions(crop);
  if (voxelCount(dimensions) > MOST_VOXELS)
    throw new InputError(
      `The sample is ${dimensions.join(' × ')} voxels, and the most is 2³², about 1625³. Take a part with --crop.`,
    );
  const { microporous = [] } = settings;
  const greyLabels = microporous.map(({ label }) => label);
  const { choice, counted } = meaningOfLabels(volume, settings);
  if (choice.poreLabels === null) throw new InputError(choice.problem);

  const { poreLabels } = choice;
  const pore = new Uint8Array(voxelCount(dimensions));
  let poreCount = poreLabels.reduce((count, label) => count + markLabel(volume, crop, label, pore, 1), 0);
  const grey = greyLabels.length > 0 ? new Uint8Array(pore.length) : null;
  const greyCounts = grey ? greyLabels.map((label, k) => markLabel(volume, crop, label, grey, k + 1)) : [];
  const record = volume.prepared && { ...volume.prepared.record };
  const shape = { dimensions, pore, ...(record?.plug && { plug: record.plug, bulkShare: record.bulkShare }) };
  if (record && settings.preparation?.removeFloatingGrains) {
    record.floatingGrains = removeFloatingGrains({ ...shape, grey: grey ?? undefined });
    poreCount += record.floatingGrains.voxels;
  }
  const bulk = bulkVolume(shape);
  if (poreCount === 0 && !greyCounts.some(Boolean)) {
    throw new InputError(
      `The crop ${formatCrop(settings.crop ?? crop)} has no pores (label ${[...poreLabels, ...greyLabels].join(' or ')}). ` +
        'Choose a larger or another --crop, or check --pore.',
    );
  }
  if (poreCount === bulk && !settings.poreLabels?.length) {
    throw new InputError(
      `The crop ${formatCrop(settings.crop ?? crop)} holds only label ${poreLabels[0]}, which seems to be pore. ` +
        `Choose a larger --crop, or confirm a sample with no solid with --pore ${poreLabels[0]}.`,
    );
  }
  const { part } = volume.prepared && !record?.thresholds ? volume.prepared.source : volume;
  const labelValues = (part ? part.census?.labels : counted.labels)?.map(({ value }) => value);
  const porosity = poreCount / bulk;
  const notes = [
    ...volume.warnings,
    ...choice.notes,
    ...preparationNotes(settings.preparation, record, porosity),
  ];
  const fractions = greyCounts.map((count) => count / bulk);
  const micro = grey && { grey, ...microporosityOf(porosity, microporous, fractions) };
  return {
    ...shape,
    poreLabels,
    labelValues,
    porosity,
    notes,
    ...micro,
    ...(record && { preparation: record }),
  };
}

/** Returns how many voxels it marked. None lies outside a plug. */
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
  const plug = volume.prepared?.record.plug;
  const runs: Runs = plug
    ? runsInside({ dimensions: volume.dimensions, plug })
    : (visit) => forEachRow(volume, crop, visit);
  runs((start, end) => {
    const shift = plug ? 0 : rowOffset - start;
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

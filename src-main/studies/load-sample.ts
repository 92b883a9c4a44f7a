/** Cuts a study's sample from its image, with the minerals and the fluids that the study names. */
import { readFile } from 'node:fs/promises';
import { readCheckpointHeader } from '../../src-shared/checkpoints/journal.ts';
import { InputError } from '../../src-shared/errors.ts';
import { decodeFrame } from '../../src-shared/frames/frame.ts';
import { magnified } from '../../src-shared/geometry/resample.ts';
import { PHASE_LABELS } from '../../src-shared/results/result.ts';
import type { PhaseMap } from '../../src-shared/results/result.ts';
import { labelledSample } from '../../src-shared/studies/sample.ts';
import type { Study } from '../../src-shared/studies/schema.ts';
import { leadingStudy } from '../../src-shared/studies/sweep-points.ts';
import type { Sample } from '../../src-shared/volume/sample.ts';
import type { Volume } from '../../src-shared/volume/volume.ts';
import { openCheckpoint, readResult } from '../exports/run-files.ts';
import { hashForRun } from '../images/hash.ts';
import { openImage } from '../images/open-image.ts';
import { readImage } from '../images/read-image.ts';

const MIDDLE_LEVEL = 128;

async function readFrame(path: string): Promise<PhaseMap & { factor: number }> {
  const bytes = await readFile(path).catch(() => {
    throw new InputError(`The frame ${path} cannot be read. Check the path.`);
  });
  const { dimensions, factor, sampleDimensions, layers } = await decodeFrame(bytes);
  if (!layers.water) throw new InputError(`${path} shows one fluid only. Give a frame of a flood.`);
  const labels = magnified(dimensions, layers.water, factor, sampleDimensions).map(
    (level) => level && (level > MIDDLE_LEVEL ? PHASE_LABELS.water : PHASE_LABELS.oil),
  );
  return { dimensions: sampleDimensions, labels, factor };
}

async function readPhaseMap(path: string): Promise<PhaseMap & { factor: number }> {
  const { dimensions, data, channels } = await readImage(path);
  if (channels > 1 || !(data instanceof Uint8Array) || data.some((label) => label > PHASE_LABELS.closedPore))
    throw new InputError(
      `${path} is not a phase map: 0 solid, 1 water, 2 oil. Give a phases.tif that a run wrote.`,
    );
  return { dimensions, labels: data, factor: 1 };
}

async function withStoredFluids(sample: Sample, path: string): Promise<Sample> {
  const { dimensions, labels, factor } = await (path.endsWith('.frame')
    ? readFrame(path)
    : readPhaseMap(path));
  const remedy = 'Give the --crop and --pore of the flood that it came from.';
  if (dimensions.join() !== sample.dimensions.join())
    throw new InputError(
      `${path} is ${dimensions.join(' × ')} voxels, and the sample ${sample.dimensions.join(' × ')}. ${remedy}`,
    );
  if (factor === 1 && labels.some((label, voxel) => label !== PHASE_LABELS.solid && !sample.pore[voxel]))
    throw new InputError(`${path} has fluid where the sample has rock. ${remedy}`);
  const coarse = `The frame holds the fluids at 1/${factor} of the sample's resolution. A stage's phase map holds them in full.`;
  return { ...sample, fluids: labels, notes: factor > 1 ? [...sample.notes, coarse] : sample.notes };
}

/** A `startFile` must be absolute. */
export async function sampleFor(given: Study, volume: Volume): Promise<Sample> {
  const study = leadingStudy(given);
  const sample = labelledSample(given, volume);
  const isStored = study.kind === 'relperm' && study.start === 'frame';
  return isStored && study.startFile ? withStoredFluids(sample, study.startFile) : sample;
}

/** What the run in a folder knows its image by. A file that cannot be read is reported when the run resumes. */
async function storedHash(folder: string): Promise<string | undefined> {
  try {
    const result = await readResult(folder);
    const checkpoint = result ? null : openCheckpoint(folder);
    return (checkpoint ? await readCheckpointHeader(checkpoint) : result)?.imageSha256;
  } catch {
    return undefined;
  }
}

/** `resumed` is the folder of the run that goes on, if one does. */
export async function sampleWithHash(
  study: Study,
  volume: Volume,
  resumed?: string,
): Promise<{ sample: Sample; imageSha256: string }> {
  const sample = await sampleFor(study, volume);
  const stored = resumed === undefined ? undefined : await storedHash(resumed);
  return { sample, imageSha256: await hashForRun(volume, study.image, stored) };
}

/** The image is let go once the sample has been cut from it. */
export async function loadSample(study: Study, resumed?: string): ReturnType<typeof sampleWithHash> {
  return sampleWithHash(study, await openImage(study.image), resumed);
}

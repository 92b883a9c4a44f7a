/** How a window hands a finished run to the main process. */
import { InputError } from '../errors.ts';
import { mapsOf } from '../results/contents.ts';
import type { StudyOutcome, StudyResult } from '../results/result.ts';
import { ContainerReader, writeContainer } from '../storage/container.ts';
import type { Chunks, ContainerKind } from '../storage/container.ts';
import { MAP_STAGES } from '../studies/schema.ts';
import type { PoreMask } from '../volume/volume.ts';

const OUTCOME: ContainerKind = {
  signature: 'MNSCDONE',
  noun: 'result',
  version: 1,
  remedy: 'Resume the run.',
};

export function encodeOutcome({ result, phaseMaps }: StudyOutcome): Chunks {
  return writeContainer(
    OUTCOME,
    { result },
    phaseMaps.map(({ labels }) => labels),
  );
}

export async function decodeOutcome(
  chunks: Chunks,
  { dimensions, pore, grey }: PoreMask,
): Promise<StudyOutcome> {
  const reader = new ContainerReader(OUTCOME, chunks);
  const { result } = await reader.header<{ result: StudyResult }>();
  const phaseMaps = [];
  for (const { stage } of mapsOf(result)) {
    // The name becomes part of a file's.
    if (!MAP_STAGES.includes(stage)) throw new InputError('The result names an unknown stage.');
    phaseMaps.push({ dimensions, labels: await reader.block(pore.length) });
  }
  return { result, pore, grey, phaseMaps };
}

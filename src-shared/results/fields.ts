/** Fields at the sample's full size, for other programs to read. */
import { bytesOf, ContainerReader, joined, writeContainer } from '../storage/container.ts';
import type { ContainerKind } from '../storage/container.ts';
import type { Dimensions } from '../volume/volume.ts';

/** In the image's axes, x fastest, with the components of a voxel together. Solid holds 0. */
export interface FieldArray {
  /** With its unit, such as `pressure_pa`. */
  name: string;
  components: 1 | 3;
  values: Float32Array;
}

export interface FieldSet {
  dimensions: Dimensions;
  voxelSizeUm: number;
  /** The sample's low corner in the uncropped image. */
  originVoxels: Dimensions;
  /** A flood's own time. Null for the points of a curve and for permeability, which are put in their order. */
  timeS: number | null;
  /** The last of its stage, point or solve. */
  isFinal: boolean;
  /** `PHASE_LABELS`. One fluid alone counts as water. */
  labels: Uint8Array;
  arrays: FieldArray[];
}

/** It only carries a set from the solver to the writers, and is never stored. */
const FIELDS: ContainerKind = { signature: 'MNSCFLDS', noun: 'field', version: 1, remedy: 'Resume the run.' };

type Header = Omit<FieldSet, 'labels' | 'arrays'> & { arrays: Omit<FieldArray, 'values'>[] };

export function encodeFields({ labels, arrays, ...rest }: FieldSet): Promise<Uint8Array<ArrayBuffer>> {
  const header: Header = { ...rest, arrays: arrays.map(({ name, components }) => ({ name, components })) };
  return joined(writeContainer(FIELDS, header, [labels, ...arrays.map(({ values }) => bytesOf(values))]));
}

export async function decodeFields(bytes: Uint8Array): Promise<FieldSet> {
  const reader = new ContainerReader(FIELDS, [bytes]);
  const header = await reader.header<Header>();
  const labels = await reader.block();
  const arrays = [];
  for (const array of header.arrays) {
    const { buffer } = await reader.block(4 * array.components * labels.length);
    arrays.push({ ...array, values: new Float32Array(buffer) });
  }
  return { ...header, labels, arrays };
}

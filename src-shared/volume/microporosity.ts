/** Labels whose pores are finer than a voxel. */
import { InputError } from '../errors.ts';
import { bulkVolume } from '../morphology/bulk.ts';
import { rounded } from '../numbers.ts';
import { millidarcies } from '../units/scales.ts';
import { formatShares } from './labels.ts';
import type { LabelCount } from './labels.ts';
import type { PoreMask } from './volume.ts';

export interface MicroporousLabel {
  label: number;
  /** Of the microporous material itself. */
  porosity: number;
  permeabilityMd: number;
}

/** A microporous label in lattice units. Class n of a `grey` map is entry n − 1. */
export interface GreyClass {
  porosity: number;
  /** In voxel². */
  permeability: number;
}

/** What a sample with microporous labels adds to its porosity, which counts open pores alone. */
export interface Microporosity {
  /** Open pores and micropores together. */
  totalPorosity: number;
  microporous: (MicroporousLabel & { volumeFraction: number })[];
}

export function greyClasses(labels: MicroporousLabel[] | undefined, voxelSizeUm: number): GreyClass[] {
  return (labels ?? []).map(({ porosity, permeabilityMd }) => ({
    porosity,
    permeability: permeabilityMd / millidarcies(1, voxelSizeUm),
  }));
}

/** The share of a mask's volume that holds fluid. */
export function fluidShare(mask: PoreMask, labels: { porosity: number }[] = []): number {
  const { pore, grey } = mask;
  const counts = new Float64Array(labels.length + 1);
  for (let voxel = 0; voxel < pore.length; voxel++) {
    if (grey?.[voxel]) counts[grey[voxel]]++;
    else counts[0] += pore[voxel];
  }
  return (
    labels.reduce((sum, { porosity }, k) => sum + porosity * counts[k + 1], counts[0]) / bulkVolume(mask)
  );
}

/** Nothing, where no label is microporous. `fractions` is each label's share of the volume. */
export function microporosityOf(
  openPorosity: number,
  labels: MicroporousLabel[],
  fractions: number[],
): Partial<Microporosity> {
  if (labels.length === 0) return {};
  return {
    totalPorosity: labels.reduce((sum, { porosity }, k) => sum + porosity * fractions[k], openPorosity),
    microporous: labels.map((one, k) => ({ ...one, volumeFraction: fractions[k] })),
  };
}

/** The porosity of a sample, or its two porosities, each with its name. */
export function porosities({
  porosity,
  totalPorosity,
}: {
  porosity: number;
  totalPorosity?: number;
}): [string, number][] {
  if (totalPorosity === undefined) return [['Porosity', porosity]];
  return [
    ['Resolved porosity', porosity],
    ['Total porosity', totalPorosity],
  ];
}

export function microporousText({ porosity, permeabilityMd }: MicroporousLabel): string {
  return `porosity ${porosity}, ${rounded(permeabilityMd, 6)} mD`;
}

export function checkMicroporous(labels: LabelCount[], poreLabels: number[], microporous: number[]): void {
  for (const [place, label] of microporous.entries()) {
    if (!labels.some(({ value }) => value === label))
      throw new InputError(
        `The image has no label ${label} to be microporous. Its labels are ${formatShares(labels)}. Correct --microporous.`,
      );
    if (poreLabels.includes(label))
      throw new InputError(
        `Label ${label} is both pore and microporous. Leave it out of --pore or of --microporous.`,
      );
    if (microporous.indexOf(label) !== place)
      throw new InputError(`Label ${label} is declared microporous twice. Give it once in --microporous.`);
  }
}

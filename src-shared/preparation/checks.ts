/** Refuses a preparation that contradicts itself or its image, before any long work. */
import { InputError } from '../errors.ts';
import type { Preparation, Threshold } from '../studies/schemas/preparation.ts';

const MOST_MEDIAN_RADIUS = 2;

function thresholdFaults({ method, levels, classes, porosity }: Threshold): (string | false)[] {
  const fits = (isGiven: boolean, owner: Threshold['method']): boolean => isGiven === (method === owner);
  const isWhole = fits(levels !== undefined, 'manual') && fits(porosity !== undefined, 'porosity');
  return [
    (!isWhole || (classes !== undefined && method !== 'otsu')) &&
      'A manual threshold needs "levels", one by porosity needs "porosity", and only Otsu’s takes "classes". Give the method its own key and no other.',
    levels?.some((level, k) => level <= levels[k - 1]) === true &&
      'The levels of a threshold must rise. Put them in order in --threshold.',
  ];
}

export function checkPreparation(preparation: Preparation, isSegmented: boolean): void {
  const { filter, filterRadiusVoxels: radius, filterStrength, threshold, brightPores } = preparation;
  const fault = [
    ...(threshold ? thresholdFaults(threshold) : []),
    radius !== undefined &&
      !filter &&
      'A filter’s radius is given, but no filter. Add --filter, or leave out --filter-radius.',
    filter === 'median' &&
      (radius ?? 1) > MOST_MEDIAN_RADIUS &&
      `The median reaches at most ${MOST_MEDIAN_RADIUS} voxels. Lower --filter-radius, or use --bin first.`,
    filterStrength !== undefined &&
      filter !== 'non-local-means' &&
      'Only non-local means has a strength. Leave out --filter-strength.',
    brightPores === true &&
      !threshold &&
      'Bright pores need a threshold. Add --threshold, or leave out --bright-pores.',
    filter !== undefined &&
      !threshold &&
      isSegmented &&
      'The image is segmented already, and a filter treats labels as grey values. Leave out --filter, or add --threshold.',
  ].find(Boolean);
  if (fault) throw new InputError(fault);
}

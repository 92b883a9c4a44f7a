/** What the labels of a prepared volume mean. */
import { InputError } from '../errors.ts';
import { wholeImage } from '../volume/crop.ts';
import { countLabels, countLabelsIn, formatShares, isSegmented } from '../volume/labels.ts';
import type { Histogram } from '../volume/labels.ts';
import { choosePoreLabels } from '../volume/pore-labels.ts';
import type { PoreChoice } from '../volume/pore-labels.ts';
import type { SampleSettings } from '../volume/sample.ts';
import type { Volume } from '../volume/volume.ts';
import { runsInside } from './plug.ts';

export function countPrepared(volume: Volume): Histogram {
  const { dimensions, data, prepared } = volume;
  return countLabelsIn(data, runsInside({ dimensions, plug: prepared?.record.plug }));
}

/** `counted` holds every label that there is. Stored labels are judged on the whole image, prepared or not. */
export function meaningOfLabels(
  volume: Volume,
  settings: SampleSettings,
): { choice: PoreChoice; counted: Histogram } {
  const { poreLabels, preparation, microporous = [] } = settings;
  const { prepared } = volume;
  if (Boolean(preparation) !== Boolean(prepared))
    throw new Error('The volume was not prepared as its settings say.');
  const greyLabels = microporous.map(({ label }) => label);
  if (preparation?.threshold) {
    if (preparation.threshold.method === 'porosity' && (poreLabels ?? [0]).join() !== '0')
      throw new InputError(
        'A threshold that matches a porosity makes label 0 the pores. Leave out --pore, and give --bright-pores if they are bright.',
      );
    const counted = countPrepared(volume);
    return { choice: choosePoreLabels(volume, counted, poreLabels ?? [0], greyLabels), counted };
  }
  const counted = prepared?.counted ?? countLabels(volume, wholeImage(volume.dimensions));
  if (preparation?.plug && !poreLabels && isSegmented(counted)) {
    const problem =
      `Cannot tell which label is pore, since the space around a plug upsets the count. The plug holds ` +
      `${formatShares(countPrepared(volume).labels ?? [])}. Name the pore label with --pore.`;
    return { choice: { poreLabels: null, problem }, counted };
  }
  return { choice: choosePoreLabels(prepared?.source ?? volume, counted, poreLabels, greyLabels), counted };
}

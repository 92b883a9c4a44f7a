import { InputError } from '../errors.ts';
import { faceLabels } from './census.ts';
import {
  formatPercent,
  formatShares,
  type Histogram,
  type LabelCount,
  MAX_LISTED_LABELS,
  MAX_SEGMENTED_LABELS,
  totalCount,
} from './labels.ts';
import { checkMicroporous } from './microporosity.ts';
import { hyperstackProblem } from './reading.ts';
import type { Volume } from './volume.ts';

/** Either the pore labels, or a message that says why there are none and what to do. */
export type PoreChoice = { poreLabels: number[]; notes: string[] } | { poreLabels: null; problem: string };

/** Rock is rarely more porous than this, so a rarer label is the pore space. */
const MAX_GUESSED_POROSITY = 0.4;

/** `histogram` covers all that was read, so that a crop cannot change what a label means. */
export function choosePoreLabels(
  volume: Volume,
  histogram: Histogram,
  given?: number[],
  microporous: number[] = [],
): PoreChoice {
  const { nonFiniteCount } = histogram;
  const census = volume.part?.census;
  let labels = census?.labels ?? histogram.labels;
  if (volume.hyperstack) return refuse(hyperstackProblem(volume.hyperstack));
  if (volume.channels > 1) {
    return refuse(
      `This is a colour image, with ${volume.channels} values a voxel, and not a mask of at most ` +
        `${MAX_SEGMENTED_LABELS} colours. It must be segmented first, unless --channel picks values that are.`,
    );
  }
  if (!labels || labels.length > MAX_SEGMENTED_LABELS) {
    return refuse(
      `This is a grey-scale image, with ${labels?.length ?? `over ${MAX_LISTED_LABELS}`} distinct values. It must ` +
        'be segmented first: give --threshold otsu, a level, or a measured porosity like porosity=19.6%. ' +
        'Add --filter median or non-local-means if it is noisy.',
    );
  }
  if (nonFiniteCount > 0) {
    return refuse(
      `The image has NaN or infinite voxels (${nonFiniteCount}). Give each a label and save it again.`,
    );
  }
  const missing: number[] = [];
  if (volume.part && !census) {
    if (!given) {
      return refuse(
        `Cannot tell which label is pore from a crop of so large an image. The crop holds ${formatShares(labels)}. ` +
          `Name the pore label with --pore, for example --pore ${labels[0].value}.`,
      );
    }
    // They may lie outside the crop. If all do, the image is refused below as one that lacks them.
    const named = new Set([...given, ...microporous]);
    const present = labels.map(({ value }) => value);
    if (present.some((value) => named.has(value)))
      missing.push(...[...named].filter((one) => !present.includes(one)));
    labels = [...labels, ...missing.map((value) => ({ value, count: 0 }))];
  }
  checkMicroporous(labels, given ?? [], microporous);
  if (given?.length === 0 && microporous.length === 0)
    throw new InputError(
      'No label is pore or microporous, so nothing can flow. Give --pore or --microporous.',
    );
  if (!given && microporous.length === 0) return guess(volume, labels);
  if (given || microporous.length === labels.length) {
    const { poreLabels, notes } = checkGiven(
      labels,
      given ?? [],
      microporous,
      volume.part && !census ? 'crop' : 'image',
    );
    if (missing.length > 0) notes.push(`The crop has no label ${missing.join(' or ')}.`);
    const isGuessable = poreLabels.length === 1 && microporous.length === 0 && (census || !volume.part);
    const [likely] = (isGuessable && guess(volume, labels).poreLabels) || poreLabels;
    if (likely !== poreLabels[0])
      notes.push(
        `The image holds ${formatShares(labels)}, so label ${poreLabels[0]} looks like the rock. If it is, give --pore ${likely}.`,
      );
    return { poreLabels, notes };
  }
  const other = labels.find(({ value }) => !microporous.includes(value));
  return refuse(
    `Cannot tell which label is open pore. The image holds ${formatShares(labels)}. ` +
      `Name it with --pore, for example --pore ${other?.value}, or give --pore none.`,
  );
}

function refuse(problem: string): PoreChoice {
  return { poreLabels: null, problem };
}

function checkGiven(
  labels: LabelCount[],
  given: number[],
  microporous: number[],
  counted: 'image' | 'crop',
): { poreLabels: number[]; notes: string[] } {
  const poreLabels = [...new Set(given)].sort((a, b) => a - b);
  const values = labels.map(({ value }) => value);
  const absent = poreLabels.filter((label) => !values.includes(label));
  if (absent.length > 0) {
    const outcome =
      absent.length === poreLabels.length + microporous.length ? ', so it would have no pores' : '';
    throw new InputError(
      `The ${counted} has no label ${absent.join(' or ')}${outcome}. Its labels are ${formatShares(labels)}. ` +
        `Give --pore the one that is pore${microporous.length > 0 ? ', or --pore none' : ''}.`,
    );
  }
  const solid = values.filter((value) => !poreLabels.includes(value) && !microporous.includes(value));
  const notes = [];
  if (values.length > 2 && solid.length > 0) {
    notes.push(
      solid.length > 1 ? `Labels ${solid.join(', ')} count as solid.` : `Label ${solid[0]} counts as solid.`,
    );
  }
  return { poreLabels, notes };
}

function guess(volume: Volume, labels: LabelCount[]): PoreChoice {
  const ask = (reason: string): PoreChoice =>
    refuse(
      `Cannot tell which label is pore: ${reason}. The image holds ${formatShares(labels)}. ` +
        `Name the pore label with --pore, for example --pore ${labels[0].value}.`,
    );
  if (labels.length === 1) return ask('there is only one, so the image has no pores or no solid');
  if (labels.length > 2) return ask(`there are ${labels.length}`);

  const [rare, common] = labels.toSorted((a, b) => a.count - b.count);
  const share = rare.count / totalCount(labels);
  if (share >= MAX_GUESSED_POROSITY) return ask('the two are about equally common');
  if ((volume.part?.census?.faces ?? faceLabels(volume)).includes(rare.value)) {
    return ask('the rarer one fills a whole face of the image, as the wall of a duct would');
  }
  const note =
    `Taking label ${rare.value} as pore, because it is the rarer of the two (${formatPercent(share)} of the ` +
    `image). If that is wrong, give --pore ${common.value}.`;
  return { poreLabels: [rare.value], notes: [note] };
}

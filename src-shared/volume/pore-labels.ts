import { InputError } from '../errors.ts';
import { forEachRow, wholeImage } from './crop.ts';
import {
  formatPercent,
  formatShares,
  type Histogram,
  type LabelCount,
  MAX_LISTED_LABELS,
  totalCount,
} from './labels.ts';
import { checkMicroporous } from './microporosity.ts';
import { AXES, type Volume } from './volume.ts';

/** Either the pore labels, or a message that says why there are none and what to do. */
export type PoreChoice = { poreLabels: number[]; notes: string[] } | { poreLabels: null; problem: string };

const MAX_SEGMENTED_LABELS = 16;
/** Rock is rarely more porous than this, so a rarer label is the pore space. */
const MAX_GUESSED_POROSITY = 0.4;

/** `histogram` covers the whole image, so that a crop cannot change what a label means. */
export function choosePoreLabels(
  volume: Volume,
  histogram: Histogram,
  given?: number[],
  microporous: number[] = [],
): PoreChoice {
  const { labels, nonFiniteCount } = histogram;
  if (volume.hyperstack) {
    const axes = volume.hyperstack.map(({ name, length }) => `${length} ${name}`).join(' × ');
    return refuse(
      `The image is a hyperstack of ${axes}, not one stack of slices. Save the one stack you want as its own ` +
        'file. If the pages are all slices, relabel them (in ImageJ: Image > Properties).',
    );
  }
  if (volume.channels > 1) {
    return refuse(
      `This is a colour image, with ${volume.channels} values a voxel. It must be segmented first, ` +
        'and saved with one label a voxel (in ImageJ: Image > Type > 8-bit).',
    );
  }
  if (!labels || labels.length > MAX_SEGMENTED_LABELS) {
    return refuse(
      `This is a grey-scale image, with ${labels?.length ?? `over ${MAX_LISTED_LABELS}`} distinct values. It must ` +
        `be segmented first, into at most ${MAX_SEGMENTED_LABELS} labels (in ImageJ: Image > Adjust > Threshold).`,
    );
  }
  if (nonFiniteCount > 0) {
    return refuse(
      `The image has NaN or infinite voxels (${nonFiniteCount}). Give each a label and save it again.`,
    );
  }
  checkMicroporous(labels, given ?? [], microporous);
  if (given?.length === 0 && microporous.length === 0)
    throw new InputError(
      'No label is pore or microporous, so nothing can flow. Give --pore or --microporous.',
    );
  if (microporous.length === 0) return given ? checkGiven(labels, given, []) : guess(volume, labels);
  if (given || microporous.length === labels.length) return checkGiven(labels, given ?? [], microporous);
  const other = labels.find(({ value }) => !microporous.includes(value));
  return refuse(
    `Cannot tell which label is open pore. The image holds ${formatShares(labels)}. ` +
      `Name it with --pore, for example --pore ${other?.value}, or give --pore none.`,
  );
}

function refuse(problem: string): PoreChoice {
  return { poreLabels: null, problem };
}

function checkGiven(labels: LabelCount[], given: number[], microporous: number[]): PoreChoice {
  const poreLabels = [...new Set(given)].sort((a, b) => a - b);
  const values = labels.map(({ value }) => value);
  const absent = poreLabels.filter((label) => !values.includes(label));
  if (absent.length > 0) {
    const outcome =
      absent.length === poreLabels.length + microporous.length ? ', so it would have no pores' : '';
    throw new InputError(
      `The image has no label ${absent.join(' or ')}${outcome}. Its labels are ${formatShares(labels)}. ` +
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
  if (fillsAnOuterFace(volume, rare.value)) {
    return ask('the rarer one fills a whole face of the image, as the wall of a duct would');
  }
  const note =
    `Taking label ${rare.value} as pore, because it is the rarer of the two (${formatPercent(share)} of the ` +
    `image). If that is wrong, give --pore ${common.value}.`;
  return { poreLabels: [rare.value], notes: [note] };
}

function fillsAnOuterFace(volume: Volume, label: number): boolean {
  const whole = wholeImage(volume.dimensions);
  return AXES.some((axis) =>
    [0, whole[axis][1] - 1].some((plane) => {
      let filled = true;
      forEachRow(volume, { ...whole, [axis]: [plane, plane + 1] }, (start, end) => {
        for (let i = start; filled && i < end; i++) filled = volume.data[i] === label;
      });
      return filled;
    }),
  );
}

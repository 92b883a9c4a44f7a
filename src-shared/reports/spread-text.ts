/** The spread in words, for the report, the window and the terminal. */
import type { CurveGap, Doubt, FigureSpread, ModelValue, SpreadUnit } from '../results/spread.ts';
import { FROM_PA, quantity } from './display-units.ts';
import { NO_VALUE, saturation, significant } from './format.ts';

export const SPREAD_MEANING =
  'The spread is model uncertainty at this resolution. It is no error bar on the rock: the models share the image ' +
  'and its voxels, and may all be off the same way.';

const MARKS: Record<Doubt, { mark: string; meaning: string }> = {
  'upper-bound': { mark: '≤', meaning: 'an upper bound: the stage ended before its saturation was steady' },
  'not-converged': { mark: '*', meaning: 'not converged' },
  'below-resolution': { mark: '†', meaning: 'below resolution' },
};

export const spreadTitle = ({ title, unit }: FigureSpread | CurveGap): string =>
  unit === 'fraction' ? title : `${title} (${unit})`;

export const doubtsIn = ({ values }: FigureSpread): Doubt[] => [
  ...new Set(values.flatMap(({ doubt }) => doubt ?? [])),
];

export function markedText(value: number | null, unit: SpreadUnit, doubts: (Doubt | null)[] = []): string {
  if (value === null) return NO_VALUE;
  const marks = doubts.flatMap((doubt) => (doubt && doubt !== 'upper-bound' ? MARKS[doubt].mark : []));
  const bound = doubts.includes('upper-bound') ? `${MARKS['upper-bound'].mark}\u00a0` : '';
  // A kr may be far below what three decimals show.
  const isPlain = unit === 'Pa' || (value !== 0 && Math.abs(value) < 0.01);
  return bound + (isPlain ? significant(value, unit === 'Pa' ? 3 : 2) : saturation(value)) + marks.join('');
}

/** Each model's value, the mean and the range. A mean of upper bounds is one too, but their range is not. */
export function spreadCells(figure: FigureSpread): string[] {
  const { values, mean, range, unit } = figure;
  const doubts = doubtsIn(figure);
  return [
    ...values.map(({ value, doubt }: ModelValue) => markedText(value, unit, [doubt])),
    markedText(mean, unit, doubts),
    markedText(
      range,
      unit,
      doubts.filter((doubt) => doubt !== 'upper-bound'),
    ),
  ];
}

export const gapText = ({ gap, unit, doubt }: CurveGap): string => markedText(gap, unit, [doubt]);

export function gapPlace({ at, along }: CurveGap): string {
  if (along === 'capillaryPressurePa') return quantity(at, FROM_PA);
  return along === 'waterSaturation' ? `Sw ${saturation(at)}` : `${at.toFixed(2)} PV`;
}

/** A sentence for each mark that is used. */
export function markNotes(figures: FigureSpread[], gaps: CurveGap[]): string[] {
  const used = new Set([...figures.flatMap(doubtsIn), ...gaps.flatMap(({ doubt }) => doubt ?? [])]);
  return [...used].map((doubt) => `${MARKS[doubt].mark} is ${MARKS[doubt].meaning}.`);
}

import { gapPlace, gapText, markNotes } from '../../src-shared/reports/spread-text.ts';
import { SPREAD_MEANING, spreadCells, spreadTitle } from '../../src-shared/reports/spread-text.ts';
import type { ComparisonResult } from '../../src-shared/results/result.ts';
import { table } from './console.ts';

export function spreadLines({ study, spread: { figures, gaps } }: ComparisonResult): string[] {
  const gapRows = gaps.map((gap) => [
    spreadTitle(gap),
    `${gapText(gap)} at ${gapPlace(gap)}, ${gap.highest} over ${gap.lowest}`,
  ]);
  return [
    '',
    ...table([
      ['Spread', ...study.models, 'Mean', 'Range'],
      ...figures.map((figure) => [spreadTitle(figure), ...spreadCells(figure)]),
    ]),
    ...(gaps.length > 0 ? ['', 'Largest gap between the curves', ...table(gapRows)] : []),
    '',
    ...markNotes(figures, gaps),
    SPREAD_MEANING,
  ];
}

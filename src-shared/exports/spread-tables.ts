import { doubtsIn } from '../reports/spread-text.ts';
import type { ComparisonResult } from '../results/result.ts';
import type { FigureSpread } from '../results/spread.ts';
import { type Column, type Table, tabulate } from './table.ts';

export function spreadTables({ study, spread }: ComparisonResult): Table[] {
  const models = study.models.flatMap((model, k): Column<FigureSpread>[] => [
    [model, model, ({ values }) => values[k].value],
    [`${model}_doubt`, `${model}, doubt`, ({ values }) => values[k].doubt],
  ]);
  return [
    tabulate('spread', 'Spread', spread.figures, [
      ['figure', 'Figure', (figure) => figure.title],
      ['unit', 'Unit', (figure) => figure.unit],
      ['mean', 'Mean', (figure) => figure.mean],
      ['range', 'Range', (figure) => figure.range],
      ['doubts', 'Doubts', (figure) => doubtsIn(figure).join(' ')],
      ...models,
    ]),
    tabulate('curve-gaps', 'Gaps between curves', spread.gaps, [
      ['curve', 'Curve', (gap) => gap.title],
      ['unit', 'Unit', (gap) => gap.unit],
      ['largest_gap', 'Largest gap', (gap) => gap.gap],
      ['along', 'Along', (gap) => gap.along],
      ['at', 'At', (gap) => gap.at],
      ['highest', 'Highest', (gap) => gap.highest],
      ['lowest', 'Lowest', (gap) => gap.lowest],
      ['doubt', 'Doubt', (gap) => gap.doubt],
    ]),
  ];
}

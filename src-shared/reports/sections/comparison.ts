import { curvesOf } from '../../results/contents.ts';
import type { ComparisonResult } from '../../results/result.ts';
import { caveat, type Figure, flag, note, plots, section, type Section, table } from '../blocks.ts';
import { curveCharts } from '../charts/curve-charts.ts';
import { FROM_S, quantity } from '../display-units.ts';
import { NO_VALUE, significant, whole } from '../format.ts';
import { doubtsIn, gapPlace, gapText, markedText, markNotes } from '../spread-text.ts';
import { SPREAD_MEANING, spreadCells, spreadTitle } from '../spread-text.ts';
import { statusCell } from './sweep.ts';

const MOST_HEADLINES = 2;

/** The span of the saturations that the experiment is run for. */
export function comparisonFigures({ spread }: ComparisonResult): Figure[] {
  return spread.figures
    .filter(({ key, range }) => key.endsWith('Saturation') && range !== null)
    .slice(-MOST_HEADLINES)
    .map((figure) => {
      const values = figure.values.flatMap(({ value }) => value ?? []);
      const ends = [Math.min(...values), Math.max(...values)].map((end) => markedText(end, figure.unit));
      const doubts = doubtsIn(figure).map((doubt) => doubt.replace('-', ' '));
      const across = `across ${values.length} models`;
      return {
        label: figure.title,
        value: ends.join('–'),
        remark: doubts.length > 0 ? flag([across, ...doubts].join(', ')) : across,
      };
    });
}

function runsTable({ points }: ComparisonResult): ReturnType<typeof table> {
  const rows = points.map((point) => {
    const { value, result } = point;
    const lattice = result && 'lattice' in result ? result.lattice : null;
    return [
      String(value),
      lattice ? significant(lattice.tension) : NO_VALUE,
      lattice ? significant(lattice.waterViscosity) : NO_VALUE,
      result ? whole(result.steps) : NO_VALUE,
      result ? quantity(result.elapsedS, FROM_S) : NO_VALUE,
      statusCell(point),
    ];
  });
  return table(
    ['Model', 'Lattice tension', 'Lattice viscosity', 'Steps', 'Run time', 'Status'],
    rows,
    'Runs',
  );
}

export function comparisonSection(result: ComparisonResult): Section {
  const { study, points, spread } = result;
  const marks = markNotes(spread.figures, spread.gaps);
  return section(
    'Comparison of models',
    plots(curveCharts(study, curvesOf(result))),
    table(
      ['Figure', ...study.models, 'Mean', 'Range'],
      spread.figures.map((figure) => [spreadTitle(figure), ...spreadCells(figure)]),
      'Spread',
    ),
    table(
      ['Curve', 'Largest gap', 'At', 'Highest', 'Lowest'],
      spread.gaps.map((gap) => [spreadTitle(gap), gapText(gap), gapPlace(gap), gap.highest, gap.lowest]),
      'Largest gap between the curves',
    ),
    marks.length > 0 && note(marks.join(' ')),
    caveat(SPREAD_MEANING),
    runsTable(result),
    ...points.map(({ value, failure }) => failure !== null && note(`${value}: ${failure}`)),
  );
}

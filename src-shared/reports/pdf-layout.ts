/** A report as pdfmake lays it out on A4. Lengths are in points. */
import type { Content, CustomTableLayout, TableCell, TDocumentDefinitions } from 'pdfmake/interfaces.js';
import type { Block, Cell, Report } from './blocks.ts';
import { chartSvg } from './charts/render-svg.ts';
import { shortened } from './names.ts';
import { COLOURS } from './theme.ts';

type Of<Type> = Extract<Block, { type: Type }>;

const MARGIN = 42;
const WIDTH = 595.28 - 2 * MARGIN;
const GAP = 14;
/** A longer table may run over a page's end. */
const ROWS_KEPT_TOGETHER = 20;

const RULED: CustomTableLayout = {
  hLineWidth: (line) => (line === 0 ? 0 : 0.5),
  vLineWidth: () => 0,
  hLineColor: COLOURS.rule,
  paddingLeft: (column) => (column === 0 ? 0 : 8),
  paddingRight: () => 0,
  paddingTop: () => 3,
  paddingBottom: () => 2,
};

const HEADING = { bold: true, fontSize: 9.5 };
const SMALL = { color: COLOURS.muted, fontSize: 8 };

function cell(content: Cell): { text: string; color?: string; bold?: boolean } {
  return typeof content === 'string'
    ? { text: content }
    : { text: content.flag, color: COLOURS.alarm, bold: true };
}

function inRows<T>(entries: T[], across: number): T[][] {
  const count = Math.ceil(entries.length / across);
  return Array.from({ length: count }, (_, row) => entries.slice(row * across, (row + 1) * across));
}

const share = (across: number, gap = GAP): number => (WIDTH - (across - 1) * gap) / across;

function box(content: Content[], fill: string, bar = fill, width = WIDTH): Content {
  const layout: CustomTableLayout = {
    hLineWidth: () => 0,
    vLineWidth: (line) => (line === 0 ? 3 : 0),
    vLineColor: bar,
    fillColor: fill,
    paddingLeft: () => 6,
    paddingRight: () => 6,
    paddingTop: () => 5,
    paddingBottom: () => 4,
  };
  return { table: { widths: [width - 15], body: [[{ stack: content }]] }, layout, margin: [0, 4, 0, 4] };
}

function headline({ figures }: Of<'headline'>): Content[] {
  const across = Math.ceil(figures.length / Math.ceil(figures.length / 4));
  return inRows(figures, across).map((row) => ({
    columnGap: 6,
    columns: row.map(({ label, value, remark }) => {
      const lines = [
        { text: label, ...SMALL },
        { text: value, bold: true, fontSize: 14 },
        { ...SMALL, ...cell(remark) },
      ];
      return { width: share(across, 6), stack: [box(lines, '#f3f4f6', COLOURS.rule, share(across, 6))] };
    }),
  }));
}

function facts({ rows }: Of<'facts'>): Content {
  const body = inRows(rows, 2).map(([left, right = ['', '']]) =>
    [left, right].flatMap(([label, value]) => [{ text: label, color: COLOURS.muted }, { text: value }]),
  );
  const [label, value] = [112, (WIDTH - 24) / 2 - 112];
  return {
    table: { widths: [label, value, label, value], body, dontBreakRows: true },
    layout: RULED,
    margin: [0, 2, 0, 6],
  };
}

function table({ title, headings, rows }: Of<'table'>): Content {
  const line = (cells: Cell[], bold: boolean): TableCell[] =>
    cells.map((one, column) => ({ bold, ...cell(one), alignment: column === 0 ? 'left' : 'right' }));
  // Each column gets room in proportion to its longest entry, or to the longest word of its heading.
  const lengths = headings.map((heading, column) => {
    const entries = [...heading.split(' '), ...rows.map((row) => cell(row[column]).text)];
    return Math.min(40, Math.max(...entries.map(({ length }) => length))) + 2;
  });
  const scale = (WIDTH - 8 * (headings.length - 1)) / lengths.reduce((a, b) => a + b);
  const body = [line(headings, true), ...rows.map((row) => line(row, false))];
  return {
    stack: [
      title === null ? [] : { text: title, ...HEADING, margin: [0, 6, 0, 0] },
      {
        table: { headerRows: 1, dontBreakRows: true, widths: lengths.map((length) => length * scale), body },
        layout: RULED,
        fontSize: 8,
      },
    ],
    unbreakable: rows.length <= ROWS_KEPT_TOGETHER,
    margin: [0, 2, 0, 6],
  };
}

function plots({ charts }: Of<'plots'>): Content[] {
  const isWide = charts.length === 1;
  const width = share(isWide ? 1 : 2);
  return inRows(charts, 2).map((row) => ({
    columns: row.map(({ title, caption, option }) => ({
      width,
      stack: [
        { text: title, ...HEADING },
        { svg: chartSvg(option, isWide), width },
        { text: caption, ...SMALL },
      ],
    })),
    columnGap: GAP,
    unbreakable: true,
    margin: [0, 6, 0, 6],
  }));
}

function slices({ title, legend, pictures }: Of<'slices'>): Content {
  const keys = legend.flatMap(([name, color]) => [{ text: '   ■ ', color }, name]);
  const width = share(3);
  const columns = pictures.map(({ caption, svg }) => ({
    width,
    stack: [
      { text: caption, ...SMALL, marginLeft: 12 },
      { svg, width },
    ],
  }));
  return {
    stack: [
      {
        columns: [
          { text: title, ...HEADING },
          { text: keys, fontSize: 8, alignment: 'right', width: 'auto' },
        ],
      },
      { columns, columnGap: GAP },
    ],
    unbreakable: true,
    margin: [0, 4, 0, 6],
  };
}

function render(block: Block): Content[] {
  switch (block.type) {
    case 'banner':
      return [
        box(
          [{ text: block.title, ...HEADING, color: COLOURS.alarm }, block.detail],
          '#fdecea',
          COLOURS.alarm,
        ),
      ];
    case 'headline':
      return headline(block);
    case 'warnings':
      return [box([{ text: 'Warnings', ...HEADING }, { ul: [...block.items] }], '#fff7e3', '#b57d00')];
    case 'caveat':
      return [{ stack: [box([block.text], '#f3f4f6')], unbreakable: true }];
    case 'facts':
      return [facts(block)];
    case 'table':
      return [table(block)];
    case 'plots':
      return plots(block);
    case 'slices':
      return [slices(block)];
    default:
      return [{ text: block.text, ...(block.type === 'note' && SMALL), margin: [0, 3, 0, 3] }];
  }
}

export function pdfLayout({ kind, name, opening, sections }: Report): TDocumentDefinitions {
  const body = sections.flatMap(({ title, blocks }): Content[] => {
    const [first, ...rest] = blocks.flatMap(render);
    const heading: Content[] = [
      { text: title, bold: true, fontSize: 12, margin: [0, 14, 0, 2] },
      { canvas: [{ type: 'line', x1: 0, y1: 0, x2: WIDTH, y2: 0, lineWidth: 1 }], marginBottom: 3 },
    ];
    // What must stay on one page is cut off if it outgrows it, which a table or a list of inputs can.
    const isShort =
      blocks[0].type !== 'facts' &&
      !(blocks[0].type === 'table' && blocks[0].rows.length > ROWS_KEPT_TOGETHER);
    return [{ stack: [...heading, first], unbreakable: isShort }, ...rest];
  });
  return {
    pageSize: 'A4',
    pageMargins: [MARGIN, MARGIN, MARGIN, MARGIN + 8],
    language: 'en-GB',
    defaultStyle: { fontSize: 8.5, lineHeight: 1.12, color: COLOURS.ink },
    footer: (page, pages) => ({
      columns: [{ text: `${shortened(name, 60)}: ${kind}` }, { text: `${page} of ${pages}`, width: 'auto' }],
      ...SMALL,
      margin: [MARGIN, 14, MARGIN, 0],
    }),
    content: [
      { text: `Meniscus ${kind}`, color: COLOURS.muted },
      { text: name, bold: true, fontSize: 18, margin: [0, 2, 0, 6] },
      ...opening.flatMap(render),
      ...body,
    ],
  };
}

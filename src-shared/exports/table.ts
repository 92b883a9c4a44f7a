/** A table of results, defined once for both its CSV file and its sheet of the workbook. */
import Papa from 'papaparse';

/** Null and undefined leave a cell empty. */
export type Value = number | string | boolean | null | undefined;

/** `name` heads the CSV column and `heading` the sheet's. Both give the unit. */
export type Column<Row> = [name: string, heading: string, read: (row: Row, index: number) => Value];

export interface Table {
  /** Of the CSV file, without its extension. */
  name: string;
  /** Of the sheet. */
  title: string;
  columns: { name: string; heading: string }[];
  rows: Value[][];
}

export function tabulate<Row>(name: string, title: string, rows: Row[], columns: Column<Row>[]): Table {
  return {
    name,
    title,
    columns: columns.map(([name, heading]) => ({ name, heading })),
    rows: rows.map((row, index) => columns.map(([, , read]) => read(row, index))),
  };
}

/** A spreadsheet would run text that starts like this as a formula, so it gets a leading apostrophe. */
const FORMULA = /^(\s*[=+\-@]|[\t\r])/;

export function csvLines(rows: Value[][]): string {
  if (rows.length === 0) return '';
  const cells = rows.map((row) => row.map((value) => (typeof value === 'boolean' ? Number(value) : value)));
  // A locale that splits at semicolons would otherwise find a new cell inside the text.
  const quotes = (value: Value): boolean => typeof value === 'string' && /[;\t]/.test(value);
  return `${Papa.unparse(cells, { newline: '\n', escapeFormulae: FORMULA, quotes })}\n`;
}

export function csvText({ columns, rows }: Table): string {
  return csvLines([columns.map(({ name }) => name), ...rows]);
}

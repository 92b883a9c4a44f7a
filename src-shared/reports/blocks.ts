/** What a report says, apart from how HTML or PDF lays it out. Every string is plain text. */
import type { TitledChart } from './charts/measured.ts';

/** A flag marks a figure that must not be taken at face value. */
export type Cell = string | { flag: string };
export type Fact = [label: string, value: string];

export interface Figure {
  label: string;
  value: string;
  remark: Cell;
}

export type Block =
  | { type: 'banner'; title: string; detail: string }
  | { type: 'headline'; figures: Figure[] }
  | { type: 'warnings'; items: string[] }
  | { type: 'paragraph' | 'note' | 'caveat'; text: string }
  | { type: 'facts'; rows: Fact[] }
  | { type: 'table'; title: string | null; headings: string[]; rows: Cell[][] }
  | { type: 'plots'; charts: TitledChart[] }
  | {
      type: 'slices';
      title: string;
      legend: [name: string, colour: string][];
      pictures: { caption: string; svg: string }[];
    };

export interface Section {
  title: string;
  blocks: Block[];
}

export interface Report {
  /** Such as "flood report". */
  kind: string;
  name: string;
  opening: Block[];
  sections: Section[];
}

/** `false` leaves an entry out, so that a condition can guard it. */
export type Optional<T> = T | false;

export const present = <T>(entries: Optional<T>[]): T[] =>
  entries.filter((entry): entry is T => entry !== false);

export function section(title: string, ...blocks: Optional<Block>[]): Section {
  return { title, blocks: present(blocks) };
}

export const paragraph = (text: string): Block => ({ type: 'paragraph', text });
export const note = (text: string): Block => ({ type: 'note', text });
/** A limit of the method, which must not read as small print. */
export const caveat = (text: string): Block => ({ type: 'caveat', text });
export const facts = (rows: Optional<Fact>[]): Block => ({ type: 'facts', rows: present(rows) });
export const flag = (text: string): Cell => ({ flag: text });
export const plots = (charts: TitledChart[]): Optional<Block> =>
  charts.length > 0 && { type: 'plots', charts };

/** The first cell of each row is its heading. */
export function table(headings: string[], rows: Cell[][], title: string | null = null): Optional<Block> {
  return rows.length > 0 && { type: 'table', title, headings, rows };
}

export const convergedCell = (converged: boolean): Cell => (converged ? 'Converged' : flag('Not converged'));

/** At most `most` entries, evenly spread, with the first and the last among them. */
export function spreadOut<T>(entries: T[], most: number): T[] {
  if (entries.length <= most) return entries;
  return Array.from({ length: most }, (_, i) => entries[Math.round((i * (entries.length - 1)) / (most - 1))]);
}

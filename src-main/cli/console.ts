/** Standard output carries the answer alone. Everything said on the way goes to standard error. */
import { SingleBar } from 'cli-progress';
import type { StudyEvent } from '../../src-shared/studies/events.ts';
import { bytesText, countText, durationText } from '../../src-shared/units/text.ts';

export interface OutputOptions {
  json?: boolean;
}

/** File names and metadata may hold control characters, which a terminal would obey. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, '\ufffd');

export function say(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export function answer({ json }: OutputOptions, value: object, lines: string[]): void {
  process.stdout.write(`${json ? JSON.stringify(value, null, 2) : printable(lines.join('\n'))}\n`);
}

/** Pads the columns to line up. */
export function table(rows: string[][]): string[] {
  const width = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(width(column)))
      .join('  ')
      .trimEnd(),
  );
}

/** How often a log file gets a line of progress. */
const LOG_INTERVAL_MS = 10_000;

/** Shows a study's events, with a bar for each task. */
export class EventPrinter {
  private current: { task: string; bar: SingleBar } | null = null;

  print(event: StudyEvent): void {
    if (event.type === 'progress') return this.progress(event);
    if (event.type !== 'estimate' && !('text' in event)) return;
    this.close();
    if (event.type === 'estimate') {
      const { memoryBytes, seconds, steps, cells, device } = event.estimate;
      say(
        `Expected: ${bytesText(memoryBytes)} of memory and about ${durationText(seconds)}, for up to ${countText(steps)} steps of ${countText(cells)} cells on ${device}.`,
      );
    } else say(event.type === 'warning' ? `Warning: ${event.text}` : event.text);
  }

  close(): void {
    this.current?.bar.stop();
    this.current = null;
  }

  private progress({ task, fraction, secondsLeft, detail }: Extract<StudyEvent, { type: 'progress' }>): void {
    const payload = {
      task,
      detail: detail && `: ${detail}`,
      left: secondsLeft === null ? '' : `, ${durationText(secondsLeft)} left`,
    };
    if (this.current?.task === task) return this.current.bar.update(fraction, payload);
    this.close();
    const bar = new SingleBar({
      format: `{task} ${process.stderr.isTTY ? '[{bar}] ' : ''}{percentage}%{left}{detail}`,
      barsize: 16,
      noTTYOutput: true,
      notTTYSchedule: LOG_INTERVAL_MS,
      // Its own handlers would keep Ctrl-C from reaching ours.
      gracefulExit: false,
      linewrap: true,
      clearOnComplete: true,
    });
    bar.start(1, fraction, payload);
    this.current = { task, bar };
  }
}

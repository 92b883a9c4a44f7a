import type { AnySolver } from './solver.ts';

/** How long a solver may go without looking up. */
const SLICE_S = 0.25;

/** The most work that a device is given ahead, which is how late it may be to stop. */
const AHEAD_S = 2;

type Stepper = Pick<AnySolver, 'step'>;

/** Cuts a run of steps into slices of wall-clock time, and keeps the rate. How it cuts never changes a result. */
export class Pacer {
  private steps = 0;
  private seconds = 0;
  private aheadSince: number | undefined;

  /** Calls `goOn` after each slice. Returns false as soon as that does. */
  async advance(solver: Stepper, count: number, goOn: () => Promise<boolean>): Promise<boolean> {
    for (let left = count; left > 0;) {
      const slice = Math.min(left, this.stepsIn(SLICE_S));
      const begun = this.aheadSince ?? performance.now();
      this.aheadSince = undefined;
      await solver.step(slice);
      this.seconds += (performance.now() - begun) / 1000;
      this.steps += slice;
      left -= slice;
      if (!(await goOn())) return false;
    }
    return true;
  }

  /** Queues some of the steps that are sure to follow, for a device to take while the host is busy. */
  lead(solver: Stepper, most: number): void {
    const count = Math.min(most, this.stepsIn(AHEAD_S));
    this.steps += count;
    this.aheadSince = performance.now();
    void solver.step(count, true);
  }

  secondsFor(steps: number): number | null {
    return this.steps === 0 ? null : (steps * this.seconds) / this.steps;
  }

  /** A device's first steps seem to take no time, since they are only queued. So the count at most doubles. */
  private stepsIn(seconds: number): number {
    return 2 * Math.ceil(Math.min(this.steps / 2 + 1, seconds / (this.secondsFor(2) ?? seconds)));
  }
}

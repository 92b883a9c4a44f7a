/** How long a solver may go without looking up. */
const SLICE_S = 0.25;

/** Cuts a run of steps into slices of wall-clock time, and keeps the rate. How it cuts never changes a result. */
export class Pacer {
  private steps = 0;
  private seconds = 0;

  /** Calls `goOn` after each slice. Returns false as soon as that does. */
  async advance(
    solver: { step(count: number): Promise<void> },
    count: number,
    goOn: () => Promise<boolean>,
  ): Promise<boolean> {
    for (let left = count; left > 0;) {
      const slice = Math.min(left, 2 * Math.ceil(SLICE_S / (this.secondsFor(2) || SLICE_S)));
      const begun = performance.now();
      await solver.step(slice);
      this.seconds += (performance.now() - begun) / 1000;
      this.steps += slice;
      left -= slice;
      if (!(await goOn())) return false;
    }
    return true;
  }

  secondsFor(steps: number): number | null {
    return this.steps === 0 ? null : (steps * this.seconds) / this.steps;
  }
}

/** Starts each job when those before it have ended, and at once if they have. A failure fails all later jobs. */
export class InOrder {
  private last: Promise<unknown> | null = null;

  /** Later jobs wait for this one's end. */
  hold(job: () => Promise<void>): Promise<void> {
    const ended = this.last ? this.last.then(job) : job();
    const last = (this.last = ended.then(() => {
      if (this.last === last) this.last = null;
    }));
    last.catch(() => undefined);
    return ended;
  }

  /** Later jobs wait only for this one's start. */
  start<T>(job: () => T | Promise<T>): Promise<T> {
    let answer: T | Promise<T>;
    const answered = this.last
      ? this.hold(async () => void (answer = job())).then(() => answer)
      : Promise.resolve(job());
    answered.catch(() => undefined);
    return answered;
  }
}

import { setTimeout as sleep } from 'node:timers/promises';

/** A run changes the state many times a second, and a window needs it only this often. */
const GATHER_MS = 250;

/** Counts changes to the workbench, and lets a request wait for the next. */
export class Changes {
  revision = 0;
  private readonly listeners = new Set<() => void>();

  notify = (): void => {
    this.revision++;
    for (const listener of [...this.listeners]) listener();
  };

  /** Returns the function that stops listening. */
  listen(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Resolves when the condition holds, or the time is up. */
  until(condition: () => boolean, timeoutMs: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(finish, timeoutMs).unref();
      const stop = this.listen(() => condition() && finish());
      function finish(): void {
        clearTimeout(timer);
        stop();
        resolve();
      }
      if (condition()) finish();
    });
  }

  async after(revision: number, timeoutMs: number): Promise<void> {
    await sleep(GATHER_MS);
    await this.until(() => this.revision !== revision, timeoutMs);
  }
}

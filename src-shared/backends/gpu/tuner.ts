import { WORKGROUP_SIZE } from '../../../shaders/emitters/wgsl.ts';

/** Every device allows these. The result does not depend on which is used. */
export const GROUP_SIZES = [WORKGROUP_SIZE, 64, 256];

/** Windows resets a device that is busy for 2 s, and a long submission freezes the display. */
const SUBMISSION_MS = 40;

/** A shorter submission is mostly latency, and says little of its workgroups. */
const TELLING_MS = 5;

const TRIALS = 4;

/** Finds the fastest of some variants of a program, and the rounds that fill a submission, as the run goes. */
export class Tuner {
  /** For the next submission. */
  rounds = 1;
  /** Each variant's times for a round. A busy host only ever makes one seem longer, so the least counts. */
  private readonly trials: number[][];

  constructor(variants: number) {
    this.trials = Array.from({ length: variants }, () => []);
  }

  get variant(): number {
    const counts = this.trials.map((times) => times.length);
    const scores = Math.min(...counts) < TRIALS ? counts : this.trials.map((times) => Math.min(...times));
    return scores.indexOf(Math.min(...scores));
  }

  record(variant: number, rounds: number, ms: number): void {
    if (ms >= TELLING_MS && this.trials[variant].length < TRIALS) this.trials[variant].push(ms / rounds);
    if (rounds < this.rounds) return;
    if (ms < SUBMISSION_MS / 2) this.rounds += Math.ceil(this.rounds / 4);
    else if (ms > SUBMISSION_MS * 1.5) this.rounds = Math.ceil(this.rounds / 2);
  }
}

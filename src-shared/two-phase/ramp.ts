import type { Holder } from './holders.ts';

/** A sudden start would ring through the sample as sound, and read as pressure. So a drive rises in stairs. */
const STAIRS = 8;

/** The steps that sound takes there and back. A ramp this long leaves the lowest mode unexcited. */
export const crossingOf = (planes: number): number => 2 * Math.sqrt(3) * planes;
export const soundCrossing = ({ domain }: Holder): number => crossingOf(domain.dimensions[2]);

/** A speed or a pressure, going from one level to another. Steps count from its start. */
export class Ramp {
  private readonly from: number;
  private readonly to: number;
  private readonly stairs: number;
  private readonly stair: number;

  /** `finer` multiplies the stairs. */
  constructor(from: number, to: number, steps: number, finer = 1) {
    this.from = from;
    this.to = to;
    this.stairs = Math.round(finer * STAIRS);
    this.stair = Math.max(1, Math.round(steps / this.stairs));
  }

  /** The level from this step on, and the step until which it holds. */
  at(step: number): { level: number; until: number } {
    const stair = Math.floor(step / this.stair) + 1;
    if (stair >= this.stairs) return { level: this.to, until: Infinity };
    return { level: this.from + ((this.to - this.from) * stair) / this.stairs, until: stair * this.stair };
  }

  /** The sum of the level up to this step. */
  integral(step: number): number {
    let sum = 0;
    for (let at = 0; at < step; at = this.at(at).until)
      sum += this.at(at).level * (Math.min(step, this.at(at).until) - at);
    return sum;
  }
}

/** A sudden start would ring through the sample as sound, and read as pressure. So the speed rises in stairs. */
const STAIRS = 8;

/** The Darcy velocity through a stage, in lattice units. Steps count from the stage's start. */
export class Pump {
  private readonly from: number;
  private readonly to: number;
  private readonly stair: number;

  constructor(from: number, to: number, rampSteps: number) {
    this.from = from;
    this.to = to;
    this.stair = Math.max(1, Math.round(rampSteps / STAIRS));
  }

  /** The speed from this step on, and the step until which it holds. */
  at(step: number): { speed: number; until: number } {
    const stair = Math.floor(step / this.stair) + 1;
    if (stair >= STAIRS) return { speed: this.to, until: Infinity };
    return { speed: this.from + ((this.to - this.from) * stair) / STAIRS, until: stair * this.stair };
  }

  /** How far the end walls have pushed the fluid by this step. */
  travel(step: number): number {
    let travel = 0;
    for (let at = 0; at < step; at = this.at(at).until)
      travel += this.at(at).speed * (Math.min(step, this.at(at).until) - at);
    return travel;
  }
}

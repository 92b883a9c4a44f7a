/**
 * Solves a network in FP64: flexible conjugate gradients, preconditioned by Gauss-Seidel sweeps around two such
 * iterations on a coarser network. The work does not grow with the contrast between conductances.
 */
import { coarsen } from './coarsen.ts';
import { outflows } from './network.ts';
import type { Network } from './network.ts';

const COARSE_ITERATIONS = 2;
const MOST_ITERATIONS = 200;

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

export class Multigrid {
  /** The flow into each node. Solving leaves in it what is still unbalanced. */
  readonly inflows: Float64Array;
  /** The answer. */
  readonly pressures: Float64Array;
  private readonly network: Network;
  private readonly resistances: Float64Array;
  private readonly guess: Float64Array;
  private readonly direction: Float64Array;
  private readonly response: Float64Array;
  private readonly below: { solver: Multigrid; groups: Int32Array } | null;
  /** direction · response, or 0 before the first iteration. */
  private stiffness = 0;

  constructor(network: Network) {
    const { starts, conductances, ground } = (this.network = network);
    [this.inflows, this.pressures, this.guess, this.direction, this.response] = Array.from(
      { length: 5 },
      () => new Float64Array(ground.length),
    );
    this.resistances = ground.map((total, node) => {
      for (let k = starts[node]; k < starts[node + 1]; k++) total += conductances[k];
      return 1 / total;
    });
    const next = coarsen(network);
    this.below = next && { solver: new Multigrid(next.coarse), groups: next.groups };
  }

  /**
   * Iterates until a step, in the energy norm, is this share of the answer, and returns the answer's energy. It
   * calls `pause` between steps.
   */
  async solve(tolerance: number, pause: () => void | Promise<void>): Promise<number> {
    this.reset();
    let energy = 0;
    for (let count = 0; count < MOST_ITERATIONS; count++) {
      const gained = this.iterate();
      energy += gained;
      if (!(gained > tolerance ** 2 * energy)) break;
      await pause();
    }
    return energy;
  }

  private reset(): void {
    this.pressures.fill(0);
    this.stiffness = 0;
  }

  /** Returns the energy of its step. */
  private iterate(): number {
    const { inflows, pressures, guess, direction, response } = this;
    this.precondition();
    const overlap = this.stiffness > 0 ? dot(guess, response) / this.stiffness : 0;
    for (let node = 0; node < guess.length; node++) direction[node] = guess[node] - overlap * direction[node];
    outflows(this.network, direction, response);
    this.stiffness = dot(direction, response);
    if (!(this.stiffness > 0)) return 0;
    const length = dot(direction, inflows) / this.stiffness;
    for (let node = 0; node < guess.length; node++) {
      pressures[node] += length * direction[node];
      inflows[node] -= length * response[node];
    }
    return length * length * this.stiffness;
  }

  private precondition(): void {
    const { guess, below } = this;
    guess.fill(0);
    for (let node = 0; node < guess.length; node++) guess[node] += this.resistances[node] * this.excess(node);
    if (!below) return;
    const { solver, groups } = below;
    solver.inflows.fill(0);
    for (let node = 0; node < guess.length; node++)
      if (groups[node] >= 0) solver.inflows[groups[node]] += this.excess(node);
    solver.reset();
    for (let count = 0; count < COARSE_ITERATIONS; count++) solver.iterate();
    for (let node = 0; node < guess.length; node++)
      if (groups[node] >= 0) guess[node] += solver.pressures[groups[node]];
    for (let node = guess.length - 1; node >= 0; node--)
      guess[node] += this.resistances[node] * this.excess(node);
  }

  /** What `guess` leaves unbalanced at a node. */
  private excess(node: number): number {
    const { starts, others, conductances, ground } = this.network;
    const { guess } = this;
    const pressure = guess[node];
    let flow = this.inflows[node] - ground[node] * pressure;
    for (let k = starts[node], end = starts[node + 1]; k < end; k++)
      flow += conductances[k] * (guess[others[k]] - pressure);
    return flow;
  }
}

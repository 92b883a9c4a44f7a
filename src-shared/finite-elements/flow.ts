/** Hysing 2012, §4: each step solves the flow about a frozen interface, and then moves the interface. */
import type { Fluids } from '../bubble/benchmark.ts';
import { Assembly } from './assembly.ts';
import { edgeShapes } from './elements.ts';
import type { Mesh } from './mesh.ts';
import { Momentum } from './momentum.ts';
import { Projection } from './projection.ts';
import { redistance } from './redistance.ts';
import { Transport } from './transport.ts';

/**
 * In cells, of the fastest fluid. The paper counts 20 steps instead, but each redistancing moves the interface a
 * little, and so shorter steps would make the error larger.
 */
const TRAVEL_BETWEEN_REDISTANCING = 1;

/** Two fluids that start at rest. A run that diverges leaves NaN in its fields. */
export class TwoFluidFlow {
  readonly mesh: Mesh;
  readonly velocity: Float64Array;
  readonly pressure: Float64Array;
  /** Negative in the gas. */
  readonly level: Float64Array;
  /** Of the last pressure solve. */
  multigridCycles = 0;
  private readonly assembly: Assembly;
  private readonly momentum: Momentum;
  private readonly projection: Projection;
  private readonly transport: Transport;
  private readonly earlier: Float64Array;
  private readonly midway: Float64Array;
  private lastStep = Infinity;
  private travel = 0;

  constructor(mesh: Mesh, fluids: Fluids, distance: (x: number, y: number) => number) {
    const { nx, spacing, edges, cells, vertices } = mesh;
    this.mesh = mesh;
    this.velocity = new Float64Array(2 * edges);
    this.pressure = new Float64Array(cells);
    this.level = Float64Array.from({ length: vertices }, (_, k) =>
      distance((k % (nx + 1)) * spacing, Math.floor(k / (nx + 1)) * spacing),
    );
    this.assembly = new Assembly(mesh, fluids);
    this.momentum = new Momentum(mesh, this.assembly);
    this.projection = new Projection(mesh);
    this.transport = new Transport(mesh);
    this.earlier = new Float64Array(2 * edges);
    this.midway = new Float64Array(2 * edges);
  }

  step(timeStep: number): void {
    const { velocity, pressure, level, earlier, midway, assembly } = this;
    const ahead = timeStep / (2 * this.lastStep);
    for (let k = 0; k < velocity.length; k++) midway[k] = velocity[k] + ahead * (velocity[k] - earlier[k]);
    earlier.set(velocity);
    this.lastStep = timeStep;

    assembly.update(level);
    this.momentum.advance(velocity, midway, pressure, timeStep);
    this.multigridCycles = this.projection.project(velocity, pressure, assembly.mass, timeStep);
    this.travel += this.transport.advance(level, velocity, timeStep);
    if (this.travel < TRAVEL_BETWEEN_REDISTANCING) return;
    redistance(this.mesh, level);
    this.travel = 0;
  }

  /** At a point within the mesh, given in cells. */
  riseVelocityAt(x: number, y: number): number {
    const { nx, cellEdges } = this.mesh;
    const [i, j] = [Math.floor(x), Math.floor(y)];
    return edgeShapes(x - i, y - j).reduce(
      (sum, shape, a) => sum + shape * this.velocity[cellEdges[4 * (i + nx * j) + a] + 1],
      0,
    );
  }
}

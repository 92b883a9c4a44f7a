/**
 * What the frozen interface gives the momentum equation: mass, viscous matrices, weight and surface tension.
 *
 * The pressure pushes only on the component normal to each edge, so it cannot answer a load on the other. Tested as
 * in the paper, tension then drives a steady inward flow, in which a bubble at rest shrinks away. So both loads are
 * tested with the Raviart-Thomas part of each shape, which is linear between the normal components. The pressure
 * then balances any load that is a gradient.
 */
import type { Fluids } from '../bubble/benchmark.ts';
import { bilinear, cornersInside, cornerValues, cutSquare, lengthOf } from '../bubble/contour.ts';
import type { Segment } from '../bubble/contour.ts';
import { interfaceGeometry } from './curvature.ts';
import { edgeSlopes, GAUSS, integrate, WHOLE_CELL } from './elements.ts';
import type { Mesh } from './mesh.ts';

/** 8 × 8, on the edges of one cell. */
export interface CellMatrix {
  cell: number;
  matrix: Float64Array;
}

export class Assembly {
  /** Lumped, for each velocity component. */
  readonly mass: Float64Array;
  /** What each cell gives the mass of each of its edges. */
  readonly cellMass: Float64Array;
  /** The mean over each cell. */
  readonly viscosity: Float64Array;
  /** Each cell's viscous matrix. Those of one fluid share theirs. */
  readonly viscous: Float64Array[];
  /** ρ g, and −σ κ n along the interface. */
  readonly load: Float64Array;
  /** σ ∂ₛu·∂ₛv along the interface: eq. 4, without its time step. */
  tensionMatrices: CellMatrix[] = [];
  private readonly mesh: Mesh;
  private readonly fluids: Fluids;
  private readonly liquidMatrix: Float64Array;
  private readonly gasMatrix: Float64Array;

  constructor(mesh: Mesh, fluids: Fluids) {
    this.mesh = mesh;
    this.fluids = fluids;
    this.liquidMatrix = WHOLE_CELL.strain.map((entry) => entry * fluids.liquidViscosity);
    this.gasMatrix = WHOLE_CELL.strain.map((entry) => entry * fluids.gasViscosity);
    this.mass = new Float64Array(2 * mesh.edges);
    this.cellMass = new Float64Array(4 * mesh.cells);
    this.viscosity = new Float64Array(mesh.cells);
    this.viscous = new Array<Float64Array>(mesh.cells).fill(this.liquidMatrix);
    this.load = new Float64Array(2 * mesh.edges);
  }

  update(level: Float64Array): void {
    const { mesh, fluids, mass, cellMass } = this;
    const { nx, ny, spacing, cellEdges } = mesh;
    const { curvature } = interfaceGeometry(mesh, level);
    this.load.fill(0);
    this.tensionMatrices = [];
    for (let j = 0, cell = 0; j < ny; j++) {
      for (let i = 0; i < nx; i++, cell++) {
        const inGas = cornersInside(level, nx + 1, i, j);
        if (inGas % 4 !== 0) {
          const { inside, segments } = cutSquare(cornerValues(level, nx + 1, i, j));
          this.mixCell(cell, inside);
          for (const segment of segments)
            this.addTension(cell, segment, cornerValues(curvature, nx + 1, i, j));
          continue;
        }
        const quarter = ((inGas ? fluids.gasDensity : fluids.liquidDensity) * spacing * spacing) / 4;
        for (let a = 0; a < 4; a++) cellMass[4 * cell + a] = quarter;
        this.addWeight(cell, 2 * quarter, 2 * quarter);
        this.viscosity[cell] = inGas ? fluids.gasViscosity : fluids.liquidViscosity;
        this.viscous[cell] = inGas ? this.gasMatrix : this.liquidMatrix;
      }
    }
    mass.fill(0);
    for (let k = 0; k < cellEdges.length; k++) {
      mass[cellEdges[k]] += cellMass[k];
      mass[cellEdges[k] + 1] += cellMass[k];
    }
  }

  /** HRZ lumping, §2.4: the exact diagonal, scaled to the cell's mass. Row sums could be negative. */
  private mixCell(cell: number, gasPolygon: number[][]): void {
    const { liquidDensity, gasDensity, liquidViscosity, gasViscosity } = this.fluids;
    const gas = integrate(gasPolygon);
    const [densityStep, viscosityStep] = [gasDensity - liquidDensity, gasViscosity - liquidViscosity];
    const diagonal = gas.squares.map((part, a) => liquidDensity * WHOLE_CELL.squares[a] + densityStep * part);
    const mass = (liquidDensity + densityStep * gas.area) * this.mesh.spacing ** 2;
    const trace = diagonal[0] + diagonal[1] + diagonal[2] + diagonal[3];
    for (let a = 0; a < 4; a++) this.cellMass[4 * cell + a] = (mass * diagonal[a]) / trace;
    const upper = (liquidDensity / 2 + densityStep * gas.moment) * this.mesh.spacing ** 2;
    this.addWeight(cell, mass - upper, upper);
    this.viscosity[cell] = liquidViscosity + viscosityStep * gas.area;
    const matrix = gas.strain;
    for (let k = 0; k < 64; k++) matrix[k] = this.liquidMatrix[k] + viscosityStep * matrix[k];
    this.viscous[cell] = matrix;
  }

  /** Takes the masses that rest on a cell's lower and upper edges. */
  private addWeight(cell: number, lower: number, upper: number): void {
    const { cellEdges } = this.mesh;
    this.load[cellEdges[4 * cell + 2] + 1] -= this.fluids.gravity * lower;
    this.load[cellEdges[4 * cell + 3] + 1] -= this.fluids.gravity * upper;
  }

  /** The delta function of eq. 2 and 4 is taken exactly, as an integral along the segment. */
  private addTension(cell: number, segment: Segment, curvatures: number[]): void {
    const { spacing, cellEdges } = this.mesh;
    const { tension } = this.fluids;
    const { from, to } = segment;
    const [dx, dy, length] = [to[0] - from[0], to[1] - from[1], lengthOf(segment)];
    if (length === 0) return;
    const matrix = new Float64Array(64);
    for (const share of GAUSS) {
      const [x, y] = [from[0] + share * dx, from[1] + share * dy];
      const pull = (tension * bilinear(curvatures, x, y) * spacing) / 2;
      // The gas is on the left, so the normal times the length is (dy, −dx).
      this.load[cellEdges[4 * cell]] -= pull * dy * (1 - x);
      this.load[cellEdges[4 * cell + 1]] -= pull * dy * x;
      this.load[cellEdges[4 * cell + 2] + 1] += pull * dx * (1 - y);
      this.load[cellEdges[4 * cell + 3] + 1] += pull * dx * y;
      const [alongX, alongY] = edgeSlopes(x, y);
      const changes = alongX.map((slope, a) => slope * dx + alongY[a] * dy);
      for (let a = 0; a < 4; a++) {
        for (let b = 0; b < 4; b++) {
          const stiffness = (tension * changes[a] * changes[b]) / (2 * length * spacing);
          matrix[16 * a + 2 * b] += stiffness;
          matrix[16 * a + 2 * b + 9] += stiffness;
        }
      }
    }
    this.tensionMatrices.push({ cell, matrix });
  }
}

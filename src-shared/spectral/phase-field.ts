/**
 * Cahn-Hilliard and Navier-Stokes on a periodic square, by Fourier collocation in FP64 (Scarbolo 2013, eq. 58 to 60).
 * It shares only the free energy with the lattice solvers, and so serves as their reference. The axes are y and z, as on
 * a sheet, and y is the faster.
 */
import { mixingWell } from '../../shaders/interface/mixing-well.ts';
import { valueOf } from '../../shaders/language/expression.ts';
import type { MixingWell } from '../two-phase/mixing-well.ts';
import { PlaneFft } from './plane-fft.ts';

export interface PhaseFieldSetUp {
  /** Along each side: a power of two. */
  points: number;
  length: number;
  timeStep: number;
  well: MixingWell;
  mobility: number;
  viscosity: number;
  phaseAt(y: number, z: number): number;
}

const TABLE = { most: 1.35, intervals: 2048 };

/** Evaluating an expression is far too slow for every point and step. */
function tabulated(law: (phi: number) => number): (phi: number) => number {
  const spacing = (2 * TABLE.most) / TABLE.intervals;
  const values = Float64Array.from({ length: TABLE.intervals + 1 }, (_, k) => law(k * spacing - TABLE.most));
  return (phi) => {
    const at = (phi + TABLE.most) / spacing;
    const k = Math.min(TABLE.intervals - 1, Math.max(0, Math.floor(at)));
    return values[k] + (at - k) * (values[k + 1] - values[k]);
  };
}

/** A spectrum whose linear decay is implicit. The paper steps by Crank and Nicolson; backward differences damp more. */
class Evolving {
  now: Float64Array;
  private before: { value: Float64Array; source: Float64Array } | null = null;
  private readonly decay: Float64Array;

  constructor(start: Float64Array, decay: Float64Array) {
    this.now = start;
    this.decay = decay;
  }

  advance(source: Float64Array, dt: number): void {
    const { now, before, decay } = this;
    this.now = now.map((value, k) =>
      before
        ? (2 * value - before.value[k] / 2 + dt * (2 * source[k] - before.source[k])) / (1.5 + dt * decay[k])
        : (value + dt * source[k]) / (1 + dt * decay[k]),
    );
    this.before = { value: now, source };
  }
}

export class PhaseField {
  readonly spacing: number;
  private readonly setUp: PhaseFieldSetUp;
  private readonly fft: PlaneFft;
  /** Along y and z, and the sum of their squares, for each word of a spectrum. */
  private readonly waves: Float64Array[];
  private readonly squares: Float64Array;
  private readonly slope: (phi: number) => number;
  /** The well's curvature in bulk fluid. This much of its slope is taken implicitly. */
  private readonly stiffness: number;
  private readonly order: Evolving;
  private readonly vorticity: Evolving;
  private force: Float64Array;

  constructor(setUp: PhaseFieldSetUp) {
    const { points, length, well, mobility, viscosity } = setUp;
    this.setUp = setUp;
    this.spacing = length / points;
    this.fft = new PlaneFft(points);
    const zeros = new Float64Array(2 * points ** 2);
    const waveOf = (k: number): number => (2 * Math.PI * (k > points / 2 ? k - points : k)) / length;
    const indices = [(word: number) => (word >> 1) % points, (word: number) => Math.floor(word / 2 / points)];
    this.squares = zeros.map((_, word) => waveOf(indices[0](word)) ** 2 + waveOf(indices[1](word)) ** 2);
    // The shortest wave has no slope at the points.
    this.waves = indices.map((at) =>
      zeros.map((_, word) => (at(word) === points / 2 ? 0 : waveOf(at(word)))),
    );
    this.slope = tabulated((phi) => valueOf(mixingWell(well).slope(phi)));
    this.stiffness = (this.slope(1.01) - this.slope(0.99)) / 0.02;
    this.order = new Evolving(
      this.fft.forward(this.sampled(setUp.phaseAt)),
      this.squares.map((k2) => mobility * k2 * (this.stiffness + well.kappa * k2)),
    );
    this.vorticity = new Evolving(
      zeros,
      this.squares.map((k2) => viscosity * k2),
    );
    this.force = this.sampled(() => 0);
  }

  /** Along z. */
  setForce(forceAt: (y: number, z: number) => number): void {
    this.force = this.sampled(forceAt);
  }

  advance(time: number): void {
    for (let step = Math.round(time / this.setUp.timeStep); step > 0; step--) this.step();
  }

  phase(): Float64Array {
    return this.fft.inverse(this.order.now);
  }

  /** Along y and along z. */
  velocity(): Float64Array[] {
    const stream = this.vorticity.now.map((value, k) => (k < 2 ? 0 : value / this.squares[k]));
    return [this.derivative(stream, 1), this.derivative(stream, 0).map((value) => -value)].map((one) =>
      this.fft.inverse(one),
    );
  }

  /** In bulk fluid at rest: φ μ less the free energy, and the pressure that balances φ ∇μ. */
  pressure(): Float64Array {
    const { fft } = this;
    const phase = this.phase();
    const potential = this.potential(phase);
    const [alongY, alongZ] = [0, 1].map((axis) => {
      const push = fft.inverse(this.derivative(potential, axis)).map((slope, k) => phase[k] * slope);
      return this.derivative(fft.forward(push), axis);
    });
    const balance = fft.inverse(
      alongY.map((value, k) => (k < 2 ? 0 : (value + alongZ[k]) / this.squares[k])),
    );
    const [mu, { energy }] = [fft.inverse(potential), mixingWell(this.setUp.well)];
    return phase.map((phi, k) => phi * mu[k] - valueOf(energy(phi)) + balance[k]);
  }

  private sampled(valueAt: (y: number, z: number) => number): Float64Array {
    const { points } = this.setUp;
    const centre = (k: number): number => (k + 0.5) * this.spacing;
    return new Float64Array(points ** 2).map((_, k) =>
      valueAt(centre(k % points), centre(Math.floor(k / points))),
    );
  }

  private derivative(spectrum: Float64Array, axis: number): Float64Array {
    return spectrum.map((_, k) => this.waves[axis][k] * (k % 2 === 0 ? -spectrum[k + 1] : spectrum[k - 1]));
  }

  private potential(phase: Float64Array): Float64Array {
    const { kappa } = this.setUp.well;
    return this.fft
      .forward(phase.map(this.slope))
      .map((value, k) => value + kappa * this.squares[k] * this.order.now[k]);
  }

  private step(): void {
    const { fft, squares, order, vorticity, stiffness } = this;
    const { timeStep, mobility, well } = this.setUp;
    const [phase, [uy, uz], spin] = [this.phase(), this.velocity(), fft.inverse(vorticity.now)];
    const potential = this.potential(phase);
    const mu = fft.inverse(potential);
    const [dy, dz] = [0, 1].map((axis) => fft.inverse(this.derivative(order.now, axis)));
    const carried = fft.forward(phase.map((_, k) => uy[k] * dy[k] + uz[k] * dz[k]));
    // μ∇φ and u × ω. The curl leaves out the pressure.
    const alongY = this.derivative(fft.forward(mu.map((one, k) => one * dy[k] + uz[k] * spin[k])), 1);
    const alongZ = this.derivative(
      fft.forward(mu.map((one, k) => one * dz[k] - uy[k] * spin[k] + this.force[k])),
      0,
    );
    const diffused = (k: number): number =>
      mobility * squares[k] * ((stiffness + well.kappa * squares[k]) * order.now[k] - potential[k]);
    order.advance(
      carried.map((value, k) => (k < 2 ? 0 : diffused(k) - value)),
      timeStep,
    );
    vorticity.advance(
      alongZ.map((value, k) => value - alongY[k]),
      timeStep,
    );
  }
}

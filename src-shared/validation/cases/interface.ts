/** The free-energy model's interface, away from walls. */
import { doubleWellFor } from '../../../shaders/interface/double-well.ts';
import { mean, total } from '../../numbers.ts';
import { effectiveTension } from '../../two-phase/free-energy.ts';
import { below, within } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';
import { slopeOf, zeroCrossings } from '../fits.ts';
import type { Point } from '../fits.ts';
import { REFERENCE_FLUIDS, sequence, withSheet } from '../sheet.ts';

const paper = 'alpak-2019';
const { tension } = REFERENCE_FLUIDS;

const flatInterface: Experiment = {
  paper,
  reference: 'The profile tanh(x / √2 ξ) and the tension √(8κa/9), at ξ = 1.5',
  checks: [
    within(0.03, 1, 'A0 flat interface: width over theory'),
    within(0.05, 1, 'A0 flat interface: tension over theory'),
  ],
  measure: (compute) =>
    withSheet(
      compute,
      // It starts a third too narrow, so that the model has to find the width.
      { size: [64, 1], fluids: { interfaceWidth: 1.5 }, waterDepth: (y) => 1.5 * (16 - Math.abs(y - 32)) },
      async (solver, observe) => {
        await solver.step(40_000);
        const phi = [...(await observe()).phase.slice(0, 32)];
        const core = phi.flatMap((value, y): Point[] =>
          Math.abs(value) < 0.9 ? [[y, Math.atanh(value)]] : [],
        );
        const squaredSlopes = phi.slice(2).map((ahead, y) => ((ahead - phi[y]) / 2) ** 2);
        const { kappa } = doubleWellFor(tension, 1.5);
        return [1 / slopeOf(core) / (Math.SQRT2 * 1.5), (kappa * total(squaredSlopes)) / tension];
      },
    ),
};

const laplace = (radius: number): Experiment => ({
  paper,
  reference: 'Δp = σ / R, with the truncation error that an independent FP64 code shows at ξ = 1',
  checks: [
    {
      name: `A0 Laplace, R = ${radius}: Δp R / σ`,
      expected: effectiveTension(REFERENCE_FLUIDS) / tension,
      tolerance: 0.02,
    },
    below(3e-4, `A0 Laplace, R = ${radius}: largest spurious speed`),
  ],
  measure: (compute) =>
    withSheet(
      compute,
      { size: [48, 48], fluids: {}, waterDepth: (y, z) => radius - Math.hypot(y - 24, z - 24) },
      async (solver, observe) => {
        await solver.step(6000);
        const { phase, pressure, velocity } = await observe();
        const [enter, leave] = zeroCrossings(sequence(48).map((y) => phase[y + 48 * 24]));
        const measuredRadius = Math.hypot((leave.at - enter.at) / 2, 0.5);
        const jump = pressure[24 + 48 * 24] - pressure[0];
        const speeds = velocity[1].map((uy, cell) => Math.hypot(uy, velocity[2][cell]));
        return [(jump * measuredRadius) / tension, Math.max(...speeds)];
      },
    ),
});

const slowFront: Experiment = {
  paper,
  reference: 'A plane front moves with the injected fluid',
  checks: [
    within(0.005, 1, 'A0 slow front, u = 2e-6: volume swept in 3e5 steps over that injected'),
    within(0.005, 1, 'A0 slow front, u = 2e-6: speed of φ = 0 across one cell over u'),
  ],
  measure: (compute) =>
    withSheet(
      compute,
      { size: [1, 32], ends: 'walls', fluids: {}, waterDepth: (_, z) => 15.7 - z },
      async (solver, observe) => {
        const speed = 2e-6;
        const after = async (steps: number): Promise<number[]> => {
          await solver.step(steps);
          return [...(await observe()).phase];
        };
        solver.set({ endSpeed: speed, injectedPhase: 1 });
        // The point φ = 0 wobbles by 0.03 within a cell, so it is timed over a whole one.
        const [start, middle, end] = [await after(50_000), await after(300_000), await after(200_000)];
        return [
          (total(middle) - total(start)) / 2 / (speed * 300_000),
          (zeroCrossings(end)[0].at - zeroCrossings(start)[0].at) / (speed * 500_000),
        ];
      },
    ),
};

const layeredFlow = (layer: 'core' | 'wall layer'): Experiment => ({
  paper,
  reference: 'Exact two-fluid Poiseuille flow, at a viscosity ratio of 10',
  checks: [below(0.05, `A1 layered flow, viscous ${layer}: L2 error`)],
  measure(compute) {
    const [b, c, force] = [32, 16, 1e-6];
    const [core, wall] = layer === 'core' ? [0.2, 0.02] : [0.02, 0.2];
    const exact = sequence(2 * b).map((cell) => {
      const y = Math.abs(cell + 0.5 - b);
      return (force / 2) * ((b * b - Math.max(y, c) ** 2) / wall + Math.max(0, c * c - y * y) / core);
    });
    const fluids = { oilViscosity: core, waterViscosity: wall };
    return withSheet(
      compute,
      { size: [2 * b, 1], sealed: true, fluids, waterDepth: (y) => Math.abs(y - b) - c },
      async (solver, observe) => {
        solver.set({ forceZ: force });
        await solver.step(60_000);
        const speed = (await observe()).velocity[2];
        return [Math.sqrt(mean(exact.map((u, y) => (speed[y] - u) ** 2)) / mean(exact.map((u) => u * u)))];
      },
    );
  },
});

export const INTERFACE_EXPERIMENTS = [
  flatInterface,
  ...[8, 12, 16].map(laplace),
  slowFront,
  layeredFlow('core'),
  layeredFlow('wall layer'),
];

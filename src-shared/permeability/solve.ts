import { probe } from '../../shaders/models/single-phase.ts';
import type { singlePhase } from '../../shaders/models/single-phase.ts';
import { InputError } from '../errors.ts';
import type { FieldReader, Scene } from '../frames/camera.ts';
import type { SpanningPores } from '../geometry/connectivity.ts';
import { hydraulicRadius } from '../geometry/surface.ts';
import { clamp, mean } from '../numbers.ts';
import type { SolverOf } from '../solver/solver.ts';
import type { SinglePhaseSettings } from '../studies/schema.ts';
import { distanceToLimit } from './convergence.ts';

export type SinglePhaseSolver = SolverOf<typeof singlePhase>;

export interface Reading {
  step: number;
  /** In voxel². */
  permeability: number;
  estimatedError: number | null;
}

/** In lattice units. */
export interface Forcing {
  viscosity: number;
  drive: number;
}

const STEPS_PER_READING = 40;

/**
 * The answer does not depend on τ, but the time does. Momentum crosses a pore in a time r²/ν, and pressure
 * crosses the sample in a time ν L²/r², so the two balance at ν ∝ r²/L.
 */
export function fastestTau(pores: SpanningPores): number {
  return 0.5 + 3 * clamp((1.2 * hydraulicRadius(pores) ** 2) / pores.dimensions[2], 0.005, 3);
}

/** Kozeny-Carman, in voxel², with the constant that suits sandstone. Good to a factor of about three. */
export function guessPermeability(pores: SpanningPores): number {
  return ((pores.count / pores.pore.length) * hydraulicRadius(pores) ** 2) / 7;
}

export function hasConverged(readings: Reading[], { tolerance }: SinglePhaseSettings): boolean {
  return (readings.at(-1)?.estimatedError ?? Infinity) <= tolerance;
}

/** Steps on, and measures the permeability along z. */
export async function nextReading(
  solver: SinglePhaseSolver,
  { viscosity, drive }: Forcing,
  earlier: Reading[],
  maxSteps: number,
): Promise<Reading> {
  await solver.step(Math.min(STEPS_PER_READING, maxSteps - solver.steps));
  const [nx, ny] = solver.lattice.scanner.domain.dimensions;
  const { flux } = await solver.measure();
  const permeability = (mean(flux) * viscosity) / (drive * nx * ny);
  if (!Number.isFinite(permeability))
    throw new InputError('The permeability solve went unstable. Leave out --tau and --drive.');
  const values = [...earlier.map((reading) => reading.permeability), permeability];
  return { step: solver.steps, permeability, estimatedError: distanceToLimit(values, flux) };
}

/** One component of the velocity, in lattice units. */
export function velocityReader(solver: SinglePhaseSolver, component: number): FieldReader {
  return async (visit) => {
    solver.set({
      alongX: Number(component === 0),
      alongY: Number(component === 1),
      alongZ: Number(component === 2),
    });
    await solver.act('showVelocity');
    await solver.read(probe, visit);
  };
}

/** The body force stands for a uniform fall in pressure, which the lattice does not hold. This is the rest. */
export function pressureReader(solver: SinglePhaseSolver): FieldReader {
  return async (visit) => {
    await solver.act('showPressure');
    await solver.read(probe, visit);
  };
}

/** Creeping flow has no scale of its own, so speed and pressure are given as ratios. */
export function flowScene(
  solver: SinglePhaseSolver,
  { viscosity, drive }: Forcing,
  readings: Reading[],
): Scene {
  const [nx, ny, nz] = solver.lattice.scanner.domain.dimensions;
  const overDarcy =
    (read: FieldReader): FieldReader =>
    (visit) => {
      const darcy = (readings[readings.length - 1].permeability * drive) / viscosity;
      return read((voxel, speed) => visit(voxel, speed / darcy));
    };
  const speed: FieldReader = async (visit) => {
    await solver.act('showSpeed');
    await solver.read(probe, visit);
  };
  const fall = (voxel: number): number => 1 - (Math.floor(voxel / (nx * ny)) + 0.5) / nz;
  const pressure: FieldReader = (visit) =>
    pressureReader(solver)((voxel, rest) => visit(voxel, fall(voxel) + rest / (drive * nz)));
  return {
    flow: {
      speed: { read: overDarcy(speed), unit: '× Darcy velocity' },
      pressure: { read: pressure, unit: '× pressure drop', name: 'pressure_over_drop' },
      velocity: {
        read: (component) => overDarcy(velocityReader(solver, component)),
        name: 'velocity_over_darcy',
      },
    },
  };
}

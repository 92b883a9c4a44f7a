import { singlePhase } from '../../shaders/models/single-phase.ts';
import { InputError } from '../errors.ts';
import type { SpanningPores } from '../geometry/connectivity.ts';
import { hydraulicRadius } from '../geometry/surface.ts';
import { clamp, mean } from '../numbers.ts';
import { withSolver } from '../solver/compute.ts';
import type { Compute } from '../solver/compute.ts';
import type { SinglePhaseSettings } from '../studies/schema.ts';
import { distanceToLimit, readingsLeft } from './convergence.ts';

/** Permeabilities are in voxel². */
export interface Reading {
  step: number;
  permeability: number;
  estimatedError: number | null;
  stepsLeft: number | null;
}

export interface Solution {
  tau: number;
  converged: boolean;
  readings: Reading[];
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

/** Stokes flow along z, with a uniform pressure on each end face. */
export function solvePermeability(
  compute: Compute,
  pores: SpanningPores,
  { tolerance, maxSteps, drive, tau = fastestTau(pores) }: SinglePhaseSettings,
  onReading: (reading: Reading) => void | Promise<void> = () => undefined,
): Promise<Solution> {
  const viscosity = (tau - 0.5) / 3;
  const area = pores.dimensions[0] * pores.dimensions[1];
  return withSolver(compute, singlePhase, { ...pores, ends: 'mirrored' }, async (solver) => {
    solver.set({ viscosity, drive });
    await solver.start();
    const readings: Reading[] = [];
    const values: number[] = [];
    let converged = false;
    while (!converged && solver.steps < maxSteps) {
      await solver.step(Math.min(STEPS_PER_READING, maxSteps - solver.steps));
      const { flux } = await solver.measure();
      const permeability = (mean(flux) * viscosity) / (drive * area);
      if (!Number.isFinite(permeability)) {
        throw new InputError(
          `The permeability solve went unstable at τ = ${tau}. Leave out --tau and --drive.`,
        );
      }
      values.push(permeability);
      const estimatedError = distanceToLimit(values, flux);
      const left = readingsLeft(values.length, estimatedError, tolerance);
      const reading = {
        step: solver.steps,
        permeability,
        estimatedError,
        stepsLeft: left && left * STEPS_PER_READING,
      };
      readings.push(reading);
      converged = estimatedError !== null && estimatedError <= tolerance;
      await onReading(reading);
    }
    return { tau, converged, readings };
  });
}

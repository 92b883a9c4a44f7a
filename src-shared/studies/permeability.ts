/** Absolute permeability along an axis, in physical units. */
import { singlePhase } from '../../shaders/models/single-phase.ts';
import { convergenceOf } from '../checkpoints/state.ts';
import { InputError } from '../errors.ts';
import { Camera } from '../frames/camera.ts';
import type { SpanningPores } from '../geometry/connectivity.ts';
import { hydraulicRadius } from '../geometry/surface.ts';
import { rounded } from '../numbers.ts';
import { timeLeft } from '../permeability/convergence.ts';
import { fastestTau, flowScene, hasConverged, nextReading } from '../permeability/solve.ts';
import type { Reading } from '../permeability/solve.ts';
import type { AxisPermeability } from '../results/result.ts';
import { withSolver } from '../solver/compute.ts';
import { countText } from '../units/text.ts';
import type { Axis } from '../volume/volume.ts';
import type { RunContext } from './events.ts';
import type { StudyPlan } from './plan.ts';
import type { SinglePhaseSettings } from './schema.ts';

export function whyBlocked({ depthFromInlet, dimensions }: SpanningPores, axis: Axis): string {
  const reason =
    depthFromInlet === 0
      ? 'the first plane has no pores'
      : `the pores that open on the first plane end after ${depthFromInlet} of ${dimensions[2]} planes`;
  return `The sample does not percolate along ${axis}: ${reason}.`;
}

export function requireWalls(pores: SpanningPores): void {
  if (pores.count === 0 || Number.isFinite(hydraulicRadius(pores))) return;
  throw new InputError(
    'With no solid and looped sides, nothing resists the flow. Use --sides sealed, or check --pore.',
  );
}

/** From 64³ to 400³, sandstone takes this many steps for each voxel of its length. */
export const TYPICAL_STEPS_PER_PLANE = 20;

const BLOCKED = {
  permeabilityMd: 0,
  percolates: false,
  converged: true,
  estimatedError: 0,
  steps: 0,
  tau: null,
};

function stepsLeft(
  readings: Reading[],
  length: number,
  { tolerance, maxSteps }: SinglePhaseSettings,
): number {
  const { step, estimatedError } = readings[readings.length - 1];
  const left =
    timeLeft(step, estimatedError, tolerance) ?? Math.max(step, TYPICAL_STEPS_PER_PLANE * length - step);
  return Math.min(maxSteps - step, left);
}

async function solveAxis(
  { study, sample, axes }: StudyPlan,
  part: number,
  context: RunContext,
): Promise<AxisPermeability> {
  const { compute, journal, signal, emit } = context;
  const { axis, pores } = axes[part];
  const settings = study.singlePhase;
  const spanningPorosity = pores.count / pores.pore.length;
  if (pores.count === 0) {
    await emit({ type: 'warning', text: `${whyBlocked(pores, axis)} Its permeability along ${axis} is 0.` });
    return { ...BLOCKED, spanningPorosity, convergence: [] };
  }

  const { tau, readings } = (journal.state.solving ??= {
    axis,
    tau: settings.tau ?? fastestTau(pores),
    readings: [],
  });
  const forcing = { viscosity: (tau - 0.5) / 3, drive: settings.drive };
  await withSolver(compute, singlePhase, { ...pores, ends: 'mirrored' }, async (solver) => {
    solver.set(forcing);
    if (!(await journal.restore(solver))) await solver.start();
    // A flood's frames are of its fluids alone.
    const camera =
      study.kind === 'permeability'
        ? new Camera(context, pores, axis, flowScene(solver, forcing, readings))
        : null;
    const [begun, firstStep] = [performance.now(), solver.steps];
    while (!hasConverged(readings, settings) && solver.steps < settings.maxSteps) {
      readings.push(await nextReading(solver, forcing, readings, settings.maxSteps));
      const [{ step, permeabilityMd }] = convergenceOf(readings.slice(-1), sample.voxelSizeUm);
      const left = stepsLeft(readings, pores.dimensions[2], settings);
      await emit({ type: 'convergence', axis, step, permeabilityMd });
      await emit({
        type: 'progress',
        task: `Permeability along ${axis}`,
        fraction: step / (step + left),
        secondsLeft: (((performance.now() - begun) / 1000) * left) / (step - firstStep),
        detail: `${rounded(permeabilityMd, 4)} mD`,
      });
      await camera?.showLiveIfDue();
      const isCancelled = signal?.aborted;
      await journal.checkpoint(solver, { force: isCancelled });
      if (isCancelled) signal.throwIfAborted();
    }
    await camera?.store({ part, step: solver.steps });
  });
  journal.state.solving = null;

  const { step, estimatedError } = readings[readings.length - 1];
  const converged = hasConverged(readings, settings);
  if (!converged) {
    const distance =
      estimatedError === null ? 'an unknown distance' : `about ${rounded(100 * estimatedError, 2)}%`;
    await emit({
      type: 'warning',
      text: `The permeability along ${axis} has not converged: after ${countText(step)} steps it is ${distance} from its limit. Raise --max-steps.`,
    });
  }
  const convergence = convergenceOf(readings, sample.voxelSizeUm);
  const { permeabilityMd } = convergence[convergence.length - 1];
  return {
    permeabilityMd,
    spanningPorosity,
    percolates: true,
    converged,
    estimatedError,
    steps: step,
    tau,
    convergence,
  };
}

/** Solves each of the plan's axes that the journal does not hold yet, and enters it there. */
export async function solveAxes(plan: StudyPlan, context: RunContext): Promise<void> {
  const { axes } = context.journal.state;
  for (const [part, { axis }] of plan.axes.entries()) axes[axis] ??= await solveAxis(plan, part, context);
}

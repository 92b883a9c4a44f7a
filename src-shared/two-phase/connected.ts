import { spanningPores } from '../geometry/connectivity.ts';
import type { Box, SpanningPores } from '../geometry/connectivity.ts';
import { PHASE_LABELS } from '../results/result.ts';
import type { AxisPermeability } from '../results/result.ts';
import type { RunContext } from '../studies/events.ts';
import { solveAside } from '../studies/permeability.ts';
import type { StudyPlan } from '../studies/plan.ts';
import type { TwoPhaseStudy } from '../studies/schema.ts';
import type { Fluid } from './model.ts';

/** The part of one fluid that joins the first plane to the last. */
export function spanningFluid({ dimensions, looped }: Box, map: Uint8Array, fluid: Fluid): SpanningPores {
  const label = PHASE_LABELS[fluid];
  return spanningPores({ dimensions, pore: map.map((held) => (held === label ? 1 : 0)) }, looped);
}

/** The flow of one fluid through its own pores, with the other standing still like rock. */
export async function solveConnected(
  context: RunContext,
  plan: StudyPlan<TwoPhaseStudy>,
  map: Uint8Array,
  fluid: Fluid,
  job: { name: string; task: string },
): Promise<AxisPermeability & { kr: number }> {
  const [{ axis, pores }] = plan.axes;
  const whole = context.journal.state.axes[axis];
  if (!whole) throw new Error('The absolute permeability has not been solved.');
  const spanning = spanningFluid(pores, map, fluid);
  const grey = pores.grey?.map((mark, voxel) => mark * spanning.pore[voxel]);
  const own = grey?.some(Boolean) ? { ...spanning, grey } : spanning;
  const solve =
    own.count === pores.count
      ? { ...whole, steps: 0 }
      : await solveAside(context, plan, { ...job, pores: own, voxelSizeUm: plan.sample.voxelSizeUm });
  const kr = whole.permeabilityMd > 0 ? Math.max(0, solve.permeabilityMd / whole.permeabilityMd) : 0;
  return { ...solve, kr, converged: solve.converged && whole.converged };
}

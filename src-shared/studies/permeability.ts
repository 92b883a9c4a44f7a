/** Absolute permeability along an axis, in physical units. */
import type { SpanningPores } from '../geometry/connectivity.ts';
import { hydraulicRadius } from '../geometry/surface.ts';
import { InputError } from '../errors.ts';
import { rounded } from '../numbers.ts';
import { solvePermeability } from '../permeability/solve.ts';
import type { AxisPermeability } from '../results/result.ts';
import { millidarcies } from '../units/scales.ts';
import { countText } from '../units/text.ts';
import type { Axis } from '../volume/volume.ts';
import type { RunContext } from './events.ts';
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

export async function permeabilityAlong(
  { compute, signal, emit }: RunContext,
  pores: SpanningPores,
  axis: Axis,
  voxelSizeUm: number,
  settings: SinglePhaseSettings,
): Promise<AxisPermeability> {
  const spanningPorosity = pores.count / pores.pore.length;
  if (pores.count === 0) {
    await emit({ type: 'warning', text: `${whyBlocked(pores, axis)} Its permeability along ${axis} is 0.` });
    return {
      permeabilityMd: 0,
      spanningPorosity,
      percolates: false,
      converged: true,
      estimatedError: 0,
      steps: 0,
      tau: null,
      convergence: [],
    };
  }

  const begun = performance.now();
  const convergence: AxisPermeability['convergence'] = [];
  const { tau, converged, readings } = await solvePermeability(
    compute,
    pores,
    settings,
    async ({ step, permeability, stepsLeft }) => {
      signal?.throwIfAborted();
      const permeabilityMd = millidarcies(permeability, voxelSizeUm);
      convergence.push({ step, permeabilityMd });
      const left = Math.min(
        settings.maxSteps - step,
        stepsLeft ?? Math.max(step, TYPICAL_STEPS_PER_PLANE * pores.dimensions[2] - step),
      );
      await emit({ type: 'convergence', axis, step, permeabilityMd });
      await emit({
        type: 'progress',
        task: `Permeability along ${axis}`,
        fraction: step / (step + left),
        secondsLeft: (((performance.now() - begun) / 1000) * left) / step,
        detail: `${rounded(permeabilityMd, 4)} mD`,
      });
    },
  );

  const { step, estimatedError } = readings[readings.length - 1];
  if (!converged) {
    const distance =
      estimatedError === null ? 'an unknown distance' : `about ${rounded(100 * estimatedError, 2)}%`;
    await emit({
      type: 'warning',
      text: `The permeability along ${axis} has not converged: after ${countText(step)} steps it is ${distance} from its limit. Raise --max-steps.`,
    });
  }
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

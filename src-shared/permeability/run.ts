/** What a permeability study adds to its solves: the tensor, and the resolution error. */
import type { SpanningPores } from '../geometry/connectivity.ts';
import { magnified } from '../geometry/resample.ts';
import { rounded } from '../numbers.ts';
import type { PermeabilityResult, PermeabilityTensor } from '../results/result.ts';
import type { RunContext } from '../studies/events.ts';
import { solveAside } from '../studies/permeability.ts';
import type { Findings, StudyPlan } from '../studies/plan.ts';
import type { PermeabilityStudy } from '../studies/schema.ts';
import type { Dimensions } from '../volume/volume.ts';

import { permeabilityTensor } from './tensor.ts';

const TOLERATED_ASYMMETRY = 0.1;

function refinedPores(pores: SpanningPores, factor: number): SpanningPores {
  const dimensions = pores.dimensions.map((side) => factor * side) as Dimensions;
  const pore = magnified(pores.dimensions, pores.pore, factor, dimensions);
  const grey = pores.grey && magnified(pores.dimensions, pores.grey, factor, dimensions);
  return { ...pores, dimensions, pore, grey, count: factor ** 3 * pores.count };
}

async function tensorOf({ journal, emit }: RunContext, voxelSizeUm: number): Promise<PermeabilityTensor> {
  const tensor = permeabilityTensor(journal.state.meanFlows, voxelSizeUm);
  const [largest, , least] = tensor.principal.map(({ permeabilityMd }) => permeabilityMd);
  if (tensor.asymmetry > TOLERATED_ASYMMETRY || least < -0.01 * largest) {
    await emit({
      type: 'warning',
      text:
        `The permeability tensor is rough: k_ij and k_ji differ by up to ${rounded(100 * tensor.asymmetry, 2)}% of its ` +
        'largest value. The sample is too small or too uneven to act as one uniform rock. The permeabilities along the axes are not affected.',
    });
  }
  return tensor;
}

export async function runPermeability(
  context: RunContext,
  plan: StudyPlan<PermeabilityStudy>,
): Promise<Findings<PermeabilityResult>> {
  const { study, sample } = plan;
  const { axes, meanFlows } = context.journal.state;
  const own: Findings<PermeabilityResult>['own'] = {};
  if (plan.axes.length === 3 && plan.axes.every(({ axis, pores }) => pores.count === 0 || meanFlows[axis]))
    own.tensor = await tensorOf(context, sample.voxelSizeUm);
  for (const { axis, pores } of study.refine > 1 ? plan.axes : []) {
    if (pores.count === 0) continue;
    const { permeabilityMd, converged } = await solveAside(context, plan, {
      name: `refined ${axis}`,
      task: `Refined permeability along ${axis}`,
      pores: refinedPores(pores, study.refine),
      voxelSizeUm: sample.voxelSizeUm / study.refine,
    });
    const resolutionError = (axes[axis]?.permeabilityMd ?? 0) / permeabilityMd - 1;
    (own.refined ??= {})[axis] = { permeabilityMd, resolutionError, converged };
  }
  return { own, converged: true, steps: 0, maps: [] };
}

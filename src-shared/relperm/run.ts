import { sphereCurve } from '../capillary/spheres.ts';
import { total } from '../numbers.ts';
import type { RelpermPoint } from '../results/curves.ts';
import type { RelpermResult } from '../results/result.ts';
import type { RunContext } from '../studies/events.ts';
import type { Findings, StudyPlan } from '../studies/plan.ts';
import type { RelpermStudy } from '../studies/schema.ts';
import type { RockSummary } from '../two-phase/model.ts';
import { latticeFacts } from '../two-phase/rig.ts';
import { fitRelperm } from './fits.ts';
import { mapOfPoint, runQuickPoints } from './quick.ts';
import { runSteadyPoints, steadyFluids } from './steady.ts';
import { targetsOf } from './targets.ts';

type Plan = StudyPlan<RelpermStudy>;

function capillaryCurveOf(plan: Plan): RelpermResult['capillaryCurve'] {
  const { swofPressure, laboratory } = plan.study;
  if (swofPressure === 'morphological') {
    const { points } = sphereCurve(plan, 'morphological');
    return {
      source: 'morphological drainage',
      points: points.map((one) => [one.waterSaturation, one.capillaryPressurePa]),
    };
  }
  const curve = laboratory.find(({ quantity }) => quantity === 'capillaryPressurePa');
  return swofPressure === 'laboratory' && curve ? { source: curve.name, points: curve.points } : null;
}

function doubtsOf({ study }: Plan, points: RelpermPoint[]): string[] {
  return points.flatMap(({ stage, targetSaturation, waterSaturation, converged, failure }) => {
    const name = `The ${stage} point at water saturation ${targetSaturation.toFixed(2)}`;
    if (failure) return [`${name} failed. ${failure}`];
    if (converged || study.method === 'quick') return [];
    return Math.abs(waterSaturation - targetSaturation) > 0.02
      ? [
          `${name} could not be held there, and stood at ${waterSaturation.toFixed(2)}. The scarcer fluid dissolves, or is too thin for the voxels.`,
        ]
      : [`${name} was still drifting at its step limit. Raise --point-steps or --capillary-number.`];
  });
}

export async function runRelperm(
  context: RunContext,
  plan: Plan,
  rock: RockSummary,
): Promise<Findings<RelpermResult>> {
  const { state, maps } = context.journal;
  const targets = targetsOf(plan);
  const fluids = plan.study.method === 'quick' ? null : (state.fluids ??= steadyFluids(plan, rock));
  if (fluids) await runSteadyPoints(context, plan, rock, fluids, targets);
  else await runQuickPoints(context, plan, targets);
  const points = (state.curves.relperm ?? []).toSorted(
    (a, b) => targets[a.part].place - targets[b.part].place,
  );
  for (const text of doubtsOf(plan, points)) await context.emit({ type: 'warning', text });
  return {
    own: {
      lattice: fluids && latticeFacts(plan, fluids, 0),
      points,
      fits: fitRelperm(points),
      capillaryCurve: capillaryCurveOf(plan),
    },
    converged: points.every(({ converged }) => converged),
    steps: fluids ? total(points.map(({ steps }) => steps)) : 0,
    maps: points.map(({ part }) => maps[mapOfPoint(part)]),
  };
}

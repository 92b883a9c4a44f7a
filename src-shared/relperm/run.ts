import { sphereCurve } from '../capillary/spheres.ts';
import { total } from '../numbers.ts';
import type { RelpermPoint } from '../results/curves.ts';
import type { RelpermResult } from '../results/result.ts';
import type { RunContext } from '../studies/events.ts';
import type { Findings, StudyPlan } from '../studies/plan.ts';
import type { RelpermStudy } from '../studies/schema.ts';
import type { RockSummary } from '../two-phase/model.ts';
import { mapOfPoint } from '../two-phase/points.ts';
import { millidarcies } from '../units/scales.ts';
import { latticeFacts } from '../two-phase/rig.ts';
import { fitRelperm } from './fits.ts';
import { runQuickPoints } from './quick.ts';
import { steadyFluids } from './settle.ts';
import { runSteadyPoints } from './steady.ts';
import { targetsOf } from './targets.ts';

type Plan = StudyPlan<RelpermStudy>;

const TOLERATED_DRAG = 0.1;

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
  const { water, oil } = state.references;
  const absoluteMd = millidarcies(rock.permeability, plan.sample.voxelSizeUm);
  const references = water &&
    oil && { referencePermeabilityMd: { water: water.share * absoluteMd, oil: oil.share * absoluteMd } };
  if (water && oil && Math.max(Math.abs(water.share - 1), Math.abs(oil.share - 1)) > TOLERATED_DRAG) {
    const text =
      `In the two-phase model, water alone flows at ${water.share.toFixed(2)} of the absolute permeability and oil alone at ` +
      `${oil.share.toFixed(2)}. Each kr is relative to those, but the throats are too narrow or the flow too fast for an accurate curve.`;
    await context.emit({ type: 'warning', text });
  }
  return {
    own: {
      ...references,
      lattice: fluids && latticeFacts(plan, fluids, 0),
      points,
      fits: fitRelperm(points),
      capillaryCurve: capillaryCurveOf(plan),
    },
    converged: points.every(({ converged }) => converged),
    steps: fluids ? total([...points, ...Object.values(state.references)].map(({ steps }) => steps)) : 0,
    maps: points.map(({ part }) => maps[mapOfPoint(part)]),
  };
}

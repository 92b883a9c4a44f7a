import { Camera, phaseOfMap } from '../frames/camera.ts';
import { rounded, total } from '../numbers.ts';
import type { CapillaryPoint } from '../results/curves.ts';
import type { CapillaryPressureResult } from '../results/result.ts';
import { reportCurves } from '../studies/events.ts';
import type { RunContext } from '../studies/events.ts';
import type { Findings, StudyPlan } from '../studies/plan.ts';
import type { CapillaryPressureStudy } from '../studies/schema.ts';
import { PLATE_VOXELS } from '../two-phase/holders.ts';
import type { RockSummary } from '../two-phase/model.ts';
import { mapOfPoint } from '../two-phase/points.ts';
import { latticeFacts } from '../two-phase/rig.ts';
import { curvatureOf, millidarcies } from '../units/scales.ts';
import { plateFluids, runPlate } from './plate.ts';
import { adhesion, sphereCurve } from './spheres.ts';
import type { Wetting } from './spheres.ts';

type Plan = StudyPlan<CapillaryPressureStudy>;

/** Nearer to 90° than this cosine, dividing by it means nothing. */
const LEAST_ADHESION = 0.1;

/** A sphere-fitting curve keeps a frame for each such change in saturation. */
const SATURATION_PER_FRAME = 0.05;

const wettingOf = (study: CapillaryPressureStudy): Wetting =>
  study.method === 'mercury' ? study.mercury : study.fluids;

/** J = Pc √(k/φ) / (σ |cos θ|). */
function withLeverett(
  { study, sample }: Plan,
  points: CapillaryPoint[],
  permeabilityMd = 0,
): CapillaryPoint[] {
  const wetting = wettingOf(study);
  if (permeabilityMd <= 0 || adhesion(wetting) < LEAST_ADHESION) return points;
  const length = Math.sqrt(permeabilityMd / millidarcies(1, sample.voxelSizeUm) / sample.porosity);
  return points.map((point) => ({
    ...point,
    leverettJ:
      (curvatureOf(point.capillaryPressurePa, sample.voxelSizeUm, wetting.tensionMnPerM) * length) /
      adhesion(wetting),
  }));
}

async function runSpheres(
  context: RunContext,
  plan: Plan,
  method: 'morphological' | 'mercury',
): Promise<void> {
  await context.emit({
    type: 'progress',
    task: 'Fitting spheres',
    fraction: 0,
    secondsLeft: null,
    detail: '',
  });
  const { points, mapAt } = sphereCurve(plan, method, wettingOf(plan.study));
  await reportCurves(context, { capillary: points });
  if (!context.frames && plan.study.fields === 'none') return;
  let [map, shown] = [mapAt(0), Infinity];
  const [{ axis, pores }] = plan.axes;
  // Mercury also enters pores that do not span the sample.
  const view = {
    ...plan,
    axes: [{ axis, pores: { ...pores, pore: map.map((label) => Math.min(1, label)) } }],
  };
  const camera = new Camera(context, view, 0, { phase: (visit) => phaseOfMap(map)(visit) });
  for (const [part, { waterSaturation }] of points.entries()) {
    const isFinal = part === points.length - 1;
    if (shown - waterSaturation < SATURATION_PER_FRAME && !isFinal) continue;
    context.signal?.throwIfAborted();
    [map, shown] = [mapAt(part), waterSaturation];
    await camera.store({ part, step: 0 }, { isFinal });
  }
}

function doubtsOf({ study }: Plan, points: CapillaryPoint[]): string[] {
  const list = (some: CapillaryPoint[]): string =>
    some.map((one) => rounded(one.capillaryPressurePa, 4)).join(', ');
  const moving = points.filter(({ converged }) => !converged);
  const tight = points.filter(({ belowResolution }) => belowResolution);
  const doubts = [];
  if (moving.length > 0)
    doubts.push(
      `The saturation was still moving at ${list(moving)} Pa when the step limit came. Raise --point-steps.`,
    );
  if (tight.length > 0 && study.method === 'porous-plate')
    doubts.push(
      `Menisci are too tight for the voxels at ${list(tight)} Pa, so the saturation is too low from there on. A finer scan would resolve them.`,
    );
  return doubts;
}

export async function runCapillaryPressure(
  context: RunContext,
  plan: Plan,
  rock: RockSummary,
): Promise<Findings<CapillaryPressureResult>> {
  const { study } = plan;
  const { state, maps } = context.journal;
  const fluids = study.method === 'porous-plate' ? (state.fluids ??= plateFluids(plan, rock)) : null;
  const stopReason = fluids && (await runPlate(context, plan, rock, fluids));
  if (study.method !== 'porous-plate') await runSpheres(context, plan, study.method);

  const permeabilityMd = study.permeabilityMd ?? state.axes[study.axis]?.permeabilityMd;
  if (permeabilityMd === undefined && study.solvePermeability === 'auto') {
    const text =
      'Leverett J needs the permeability, which takes far longer than this curve. Give --permeability, or --solve-permeability always.';
    await context.emit({ type: 'note', text });
  }
  const points = withLeverett(plan, state.curves.capillary ?? [], permeabilityMd);
  for (const text of doubtsOf(plan, points)) await context.emit({ type: 'warning', text });
  return {
    own: { lattice: fluids && latticeFacts(plan, fluids, PLATE_VOXELS), points, stopReason },
    converged: stopReason === null && points.every(({ converged }) => converged),
    steps: total(points.map(({ steps }) => steps)),
    maps: fluids ? points.map((_, part) => maps[mapOfPoint(part)]) : [],
  };
}

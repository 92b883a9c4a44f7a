/** The pressures that a porous plate steps through. */
import { entryRadii } from '../geometry/invasion.ts';
import { radians, rounded } from '../numbers.ts';
import type { StudyPlan } from '../studies/plan.ts';
import type { CapillaryPressureStudy, StageName } from '../studies/schema.ts';
import { pressureOfCurvature } from '../units/scales.ts';
import { unfilledShares } from './spheres.ts';

export interface PressureStep {
  pressurePa: number;
  stage: StageName;
  branch: number;
}

/** The chosen pressures span these saturations of a morphological drainage, and a margin. */
const SPAN = { wet: 0.9, dry: 0.25, margin: 1.25 };

/** With cos θ below this, a fluid has to be forced both in and out. */
const WEAK_WETTING = 0.3;

export const stepCount = ({ pressuresPa, pressureSteps, stages }: CapillaryPressureStudy): number =>
  pressuresPa?.length ?? pressureSteps * stages.length;

export const startsWithOil = ({ pressuresPa, stages }: CapillaryPressureStudy): boolean =>
  !pressuresPa && stages[0] === 'imbibition';

/** Curvatures, in 1/voxel: where each stage's steps start and end. */
function rangesOf(
  { study, axes: [{ pores }] }: StudyPlan<CapillaryPressureStudy>,
  mostCurvature: number,
): Record<StageName, [number, number]> {
  const shares = unfilledShares(entryRadii(pores, 'inlet'), pores.count);
  const curvatureAt = (saturation: number): number =>
    2 / (shares.find(([, share]) => share <= saturation) ?? shares[shares.length - 1])[0];
  const { minerals, agedContactAngleDeg = [] } = study.wettability;
  const cosines = (angles: number[]): number[] => angles.map((angle) => Math.cos(radians(angle)));
  const native = cosines([study.fluids.contactAngleDeg, ...minerals.map((one) => one.contactAngleDeg)]);
  const reach = (cosine: number): number =>
    Math.min(mostCurvature, SPAN.margin * Math.max(cosine, WEAK_WETTING) * curvatureAt(SPAN.dry));
  const high = reach(Math.max(...native));
  const floor = (all: number[], otherwise: number): number =>
    Math.min(...all) < WEAK_WETTING ? -reach(-Math.min(...all)) : otherwise;
  const entry = Math.min(high / 2, (Math.min(...native) * curvatureAt(SPAN.wet)) / SPAN.margin);
  const low = floor([...native, ...cosines([agedContactAngleDeg].flat())], 0);
  return { drainage: [floor(native, entry), high], imbibition: [high, low] };
}

function chosenPressures(plan: StudyPlan<CapillaryPressureStudy>, mostCurvature: number): number[] {
  const { study, sample } = plan;
  const ranges = rangesOf(plan, mostCurvature);
  const count = study.pressureSteps;
  return study.stages.flatMap((stage) => {
    const [from, to] = ranges[stage];
    // Imbibition starts where drainage ended, so that pressure is no step of its own.
    const skipped = stage === 'imbibition' || count === 1 ? 1 : 0;
    return Array.from({ length: count }, (_, k) => {
      const share = (k + skipped) / (count - 1 + skipped);
      const curvature = from * (1 - share) + to * share;
      return rounded(pressureOfCurvature(curvature, sample.voxelSizeUm, study.fluids.tensionMnPerM));
    });
  });
}

export function pressureStepsOf(
  plan: StudyPlan<CapillaryPressureStudy>,
  mostCurvature: number,
): PressureStep[] {
  const steps: PressureStep[] = [];
  for (const pressurePa of plan.study.pressuresPa ?? chosenPressures(plan, mostCurvature)) {
    const last = steps.at(-1);
    const held = last?.stage ?? (startsWithOil(plan.study) ? 'imbibition' : 'drainage');
    const rise = pressurePa - (last?.pressurePa ?? pressurePa);
    const stage = rise === 0 ? held : rise > 0 ? 'drainage' : 'imbibition';
    steps.push({ pressurePa, stage, branch: (last?.branch ?? 0) + Number(stage !== held) });
  }
  return steps;
}

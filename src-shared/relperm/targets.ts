/** The points of a relative permeability study, and the fluids that each starts from. */
import { InputError } from '../errors.ts';
import { countOf } from '../geometry/connectivity.ts';
import type { SpanningPores } from '../geometry/connectivity.ts';
import { entryRadii } from '../geometry/invasion.ts';
import { toFlowAxes } from '../geometry/orientation.ts';
import { INJECTED_FLUID } from '../reports/names.ts';
import { PHASE_LABELS } from '../results/result.ts';
import type { StudyPlan } from '../studies/plan.ts';
import type { RelpermStudy, StageName } from '../studies/schema.ts';
import { USUAL_SATURATIONS } from '../studies/schemas/curves.ts';
import { nonWettingFluid } from '../two-phase/model.ts';
import type { Fluid } from '../two-phase/model.ts';

type Plan = StudyPlan<RelpermStudy>;

export interface Target {
  stage: StageName;
  saturation: number;
  /** Its place among the result's points. */
  place: number;
}

export const startsFromMap = ({ start }: RelpermStudy): boolean => start === 'image' || start === 'frame';

export const pointCount = (study: RelpermStudy): number =>
  study.stages.length * (study.saturations ?? (startsFromMap(study) ? [1] : USUAL_SATURATIONS)).length;

/** The imaged or stored fluids in the spanning pores, with the flow along z. */
export function givenFluids({ study, sample, axes: [{ pores }] }: Plan): Uint8Array {
  if (!sample.fluids)
    throw new InputError('The fluids to start from were not loaded. Set up the study again.');
  return toFlowAxes(sample.dimensions, sample.fluids, study.axis).map((label, voxel) =>
    pores.pore[voxel] ? (label === PHASE_LABELS.oil ? label : PHASE_LABELS.water) : PHASE_LABELS.solid,
  );
}

export const saturationOfMap = (map: Uint8Array, { count }: SpanningPores): number =>
  countOf(map, PHASE_LABELS.water) / count;

/** In the order of running: the water saturation falls in drainage, and rises in imbibition. */
export function targetsOf(plan: Plan): Target[] {
  const { study } = plan;
  const asked =
    study.saturations ??
    (startsFromMap(study) ? [saturationOfMap(givenFluids(plan), plan.axes[0].pores)] : USUAL_SATURATIONS);
  return study.stages.flatMap((stage, index) =>
    asked
      .map((saturation, k) => ({ stage, saturation, place: index * asked.length + k }))
      .sort((a, b) => (stage === 'drainage' ? -1 : 1) * (a.saturation - b.saturation)),
  );
}

/** Gives one fluid the `count` pore voxels of the largest radius. Among equals, those nearest the inlet come first. */
function widestFilled({ pore }: SpanningPores, radii: Float32Array, count: number, fluid: Fluid): Uint8Array {
  const sorted = radii
    .filter((_, voxel) => pore[voxel] === 1)
    .sort()
    .reverse();
  const least = count === 0 ? Infinity : sorted[count - 1];
  let equals = count === 0 ? 0 : count - sorted.indexOf(least);
  const [inside, outside] =
    fluid === 'oil' ? [PHASE_LABELS.oil, PHASE_LABELS.water] : [PHASE_LABELS.water, PHASE_LABELS.oil];
  return pore.map((isPore, voxel) => {
    if (!isPore) return PHASE_LABELS.solid;
    return radii[voxel] > least || (radii[voxel] === least && equals-- > 0) ? inside : outside;
  });
}

/**
 * The non-wetting fluid takes the widest pores: those that it can reach from the inlet while it advances, and any
 * while it retreats.
 */
export function morphologicalFluids({
  study,
  axes: [{ pores }],
}: Plan): (target: Omit<Target, 'place'>) => Uint8Array {
  const nonWetting = nonWettingFluid(study.fluids);
  let known: { from: string; radii: Float32Array } | undefined;
  return ({ stage, saturation }) => {
    const from = INJECTED_FLUID[stage] === nonWetting ? 'inlet' : 'anywhere';
    if (known?.from !== from) known = { from, radii: entryRadii(pores, from) };
    const share = nonWetting === 'water' ? saturation : 1 - saturation;
    return widestFilled(pores, known.radii, Math.round(share * pores.count), nonWetting);
  };
}

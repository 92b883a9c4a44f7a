/** Steady-state relative permeability: one body force drives both fluids round a loop of rock. */
import type { PointState } from '../checkpoints/state.ts';
import { InputError } from '../errors.ts';
import { findTwoPhaseModel } from '../models/catalogue.ts';
import { mean } from '../numbers.ts';
import { STAGE_TITLES } from '../reports/names.ts';
import type { RelpermPoint } from '../results/curves.ts';
import { PHASE_LABELS } from '../results/result.ts';
import { reportCurves } from '../studies/events.ts';
import type { RunContext } from '../studies/events.ts';
import type { StudyPlan } from '../studies/plan.ts';
import type { RelpermStudy } from '../studies/schema.ts';
import { spanningFluid } from '../two-phase/connected.ts';
import { besideMirror, overDomain } from '../two-phase/holders.ts';
import type { Fluid, LatticeFluids, RockSummary } from '../two-phase/model.ts';
import { keptReadings, mapOfPoint } from '../two-phase/points.ts';
import { readFluidMap, withRig } from '../two-phase/rig.ts';
import type { Rig } from '../two-phase/rig.ts';
import { countText } from '../units/text.ts';
import { LEAST_STEPS, paceOf, settle } from './settle.ts';
import type { Bench } from './settle.ts';
import { estimate, KR_OF, lastThird, SATURATION_TOLERANCE, sinceArrival } from './steadiness.ts';
import { givenFluids, morphologicalFluids, startsFromMap } from './targets.ts';
import type { Target } from './targets.ts';

type Plan = StudyPlan<RelpermStudy>;

const FLUIDS = ['water', 'oil'] as const;

/**
 * Wetting layers drag on the flow through throats a few voxels wide. So, as in a laboratory, each kr is relative to
 * the same apparatus with that fluid alone. Returns the bench with that scale.
 */
async function calibrated(bench: Bench, remedy: string, pointsAfter: number): Promise<Bench> {
  const { pair, context } = bench.rig;
  const { state } = context.journal;
  const krPerFlux = { ...bench.krPerFlux };
  for (const fluid of FLUIDS) {
    if (!state.references[fluid]) {
      if (!state.point) await pair.place(() => fluid);
      const point = (state.point ??= { startStep: 0, readings: [] });
      const alone = { ...bench, pace: { ...bench.pace, least: LEAST_STEPS } };
      const ending = await settle(
        alone,
        Number(fluid === 'water'),
        { task: `Flow of ${fluid} alone`, pointsAfter },
        point,
      );
      const share = mean(lastThird(point.readings).map((reading) => reading[KR_OF[fluid]]));
      if (ending === 'unstable' || !(share > 0))
        throw new InputError(`The flow of ${fluid} alone went unstable. ${remedy}`);
      state.references[fluid] = { share, converged: ending === 'steady', steps: pair.solver.steps };
      state.point = null;
    }
    krPerFlux[fluid] /= state.references[fluid].share;
  }
  return { ...bench, krPerFlux };
}

type Values = Omit<RelpermPoint, 'converged' | 'failure' | 'steps' | 'part'>;

/** With no readings, all is 0, and so is the kr of a fluid that is absent. */
function valuesOf(
  { holder, plan }: Rig<RelpermStudy>,
  { stage, saturation }: Target,
  readings: PointState['readings'],
  map: Uint8Array,
): Values {
  const held = sinceArrival(readings, saturation);
  const window = lastThird(held.length > 0 ? held : readings);
  const viscosities = { water: 1, oil: plan.study.fluids.viscosityRatio };
  const [water, oil] = FLUIDS.map((fluid) =>
    window.length === 0 || saturation === Number(fluid === 'oil')
      ? { kr: 0, error: 0, isBelowResolution: false }
      : estimate(window, fluid, spanningFluid(holder.pores, map, fluid).count > 0, viscosities),
  );
  return {
    stage,
    targetSaturation: saturation,
    waterSaturation: window.length === 0 ? saturation : mean(window.map((one) => one.waterSaturation)),
    krWater: water.kr,
    krOil: oil.kr,
    krWaterError: water.error,
    krOilError: oil.error,
    belowResolution: { water: water.isBelowResolution, oil: oil.isBelowResolution },
    convergence: keptReadings(readings),
  };
}

const isMixed = (saturation: number): boolean => Math.abs(saturation - 0.5) < 0.5 - SATURATION_TOLERANCE;

/** Puts the fluids where a point starts. `earlier` is the point that the lattice holds now. */
async function begin(
  rig: Rig<RelpermStudy>,
  target: Target,
  earlier: RelpermPoint | undefined,
  morphological: ReturnType<typeof morphologicalFluids>,
): Promise<void> {
  const { pair, holder, plan } = rig;
  const { study } = plan;
  function place(map: Uint8Array): Promise<void> {
    const labels = overDomain(holder, map);
    return pair.place((voxel): Fluid => (labels[voxel] === PHASE_LABELS.oil ? 'oil' : 'water'));
  }
  // Imbibition with no drainage before it starts where a drainage to its first point would have ended.
  const drained = (): Uint8Array =>
    startsFromMap(study) ? givenFluids(plan) : morphological({ ...target, stage: 'drainage' });
  const isSound = earlier?.failure === null;
  if (
    target.stage === 'imbibition' &&
    earlier?.stage !== 'imbibition' &&
    study.wettability.agedContactAngleDeg !== undefined
  ) {
    if (!isSound) await place(drained());
    await rig.age();
  }
  if (study.start === 'morphological' || !isMixed(target.saturation)) return place(morphological(target));
  const goesOn = study.start === 'previous' || target.stage === 'imbibition';
  if (!(goesOn && isSound && isMixed(earlier.waterSaturation))) await place(drained());
}

export function runSteadyPoints(
  context: RunContext,
  plan: Plan,
  rock: RockSummary,
  fluids: LatticeFluids,
  targets: Target[],
): Promise<void> {
  const { state, maps } = context.journal;
  const holder = besideMirror(plan.axes[0].pores);
  const pace = paceOf(plan, rock, fluids);
  const morphological = morphologicalFluids(plan);
  const remedy = findTwoPhaseModel(plan.study.model).remedy(plan.study, fluids);
  const perFlux = 1 / (holder.section * holder.domain.dimensions[2] * rock.permeability * pace.force);
  const krPerFlux = { water: fluids.waterViscosity * perFlux, oil: fluids.oilViscosity * perFlux };
  const points = [...(state.curves.relperm ?? [])];
  // The force stands for a uniform fall in pressure, which the lattice does not hold.
  const datum =
    async () =>
    (plane: number): number =>
      -pace.force * (rock.length - plane - 0.5);

  return withRig(context, plan, { holder, fluids, ends: 'moving', datum }, async (rig) => {
    const { pair } = rig;
    pair.setForce(pace.force);
    const bench = await calibrated({ rig, pace, krPerFlux }, remedy, targets.length);
    const hasReferences = FLUIDS.every((fluid) => state.references[fluid]?.converged);
    for (let part = points.length; part < targets.length; part++) {
      const target = targets[part];
      if (!state.point) await begin(rig, target, points.at(-1), morphological);
      const point = (state.point ??= { startStep: pair.solver.steps, readings: [] });
      const task = `${STAGE_TITLES[target.stage]}, point ${part + 1} of ${targets.length}`;
      const ending = await settle(
        bench,
        target.saturation,
        { task, pointsAfter: targets.length - 1 - part },
        point,
      );
      const steps = pair.solver.steps - point.startStep;
      const failure =
        ending === 'unstable' ? `It went unstable by step ${countText(steps)}. ${remedy}` : null;
      const map = (maps[mapOfPoint(part)] = failure ? morphological(target) : await readFluidMap(rig));
      if (!failure) await rig.camera.store({ part, step: steps }, { isFinal: true });
      const values = valuesOf(rig, target, failure ? [] : point.readings, map);
      points.push({ ...values, converged: ending === 'steady' && hasReferences, failure, steps, part });
      state.point = null;
      await reportCurves(context, { relperm: points });
      context.journal.saveSoon();
    }
  });
}

/** Steady-state relative permeability: one body force drives both fluids round a loop of rock. */
import type { PointState } from '../checkpoints/state.ts';
import { findTwoPhaseModel } from '../models/catalogue.ts';
import { clamp, mean, total } from '../numbers.ts';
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
import { readFluidMap, saturationOf, withRig } from '../two-phase/rig.ts';
import type { Rig } from '../two-phase/rig.ts';
import { countText } from '../units/text.ts';
import { mapOfPoint } from './quick.ts';
import { shiftSaturation } from './saturation.ts';
import { estimate, isSteady, lastThird, SATURATION_TOLERANCE, sinceArrival } from './steadiness.ts';
import { givenFluids, morphologicalFluids, startsFromMap } from './targets.ts';
import type { Target } from './targets.ts';

type Plan = StudyPlan<RelpermStudy>;

/** In pore volumes of water alone under the same force. */
const DURATION = { least: 0.05, usual: 0.2, most: 0.6 };
const STEPS_PER_READING = 200;
const LEAST_STEPS = 4000;

export function steadyFluids({ study }: Plan, rock: RockSummary): LatticeFluids {
  const { capillaryNumber } = study;
  // The force takes the place of a pressure drop, but trapped fluid turns it into one.
  const demand = {
    speed: capillaryNumber,
    pressureDrop: (capillaryNumber * rock.length) / rock.permeability,
  };
  return findTwoPhaseModel(study.model).chooseFluids(study, rock, demand);
}

export interface Pace {
  force: number;
  leastSteps: number;
  usualSteps: number;
  mostSteps: number;
}

export function paceOf({ study }: Plan, rock: RockSummary, fluids: LatticeFluids): Pace {
  const force =
    (study.capillaryNumber * findTwoPhaseModel(study.model).tensionOf(fluids)) / rock.permeability;
  const viscosities = [fluids.waterViscosity, fluids.oilViscosity];
  const poreVolume = (rock.porosity * rock.length * Math.min(...viscosities)) / (force * rock.permeability);
  // The time in which momentum crosses a pore; in a slit, that of the slowest mode is 1.2 times this.
  const viscous = rock.permeability / rock.porosity / Math.min(...viscosities);
  const leastSteps = Math.max(LEAST_STEPS, DURATION.least * poreVolume);
  const mostSteps =
    study.steadyState.maxSteps ?? Math.max(10 * LEAST_STEPS, DURATION.most * poreVolume, 40 * viscous);
  const usualSteps = Math.min(
    mostSteps,
    Math.max(2 * LEAST_STEPS, DURATION.usual * poreVolume, 10 * viscous),
  );
  return { force, leastSteps, usualSteps, mostSteps };
}

interface Bench {
  rig: Rig<RelpermStudy>;
  rock: RockSummary;
  fluids: LatticeFluids;
  pace: Pace;
  targets: Target[];
}

/** Null once the run has gone unstable. */
async function read(
  { rig, rock, fluids, pace }: Bench,
  step: number,
): Promise<PointState['readings'][number] | null> {
  const sums = await rig.pair.measure();
  const scale = 1 / (rig.holder.domain.pore.length * rock.permeability * pace.force);
  return sums.isSound
    ? {
        step,
        waterSaturation: saturationOf(sums, rig.holder),
        krWater: total(sums.waterFlux) * fluids.waterViscosity * scale,
        krOil: total(sums.oilFlux) * fluids.oilViscosity * scale,
      }
    : null;
}

async function settle(
  bench: Bench,
  part: number,
  { startStep, readings }: PointState,
): Promise<'steady' | 'unsteady' | 'unstable'> {
  const { rig, pace, targets } = bench;
  const { stage, saturation } = targets[part];
  const { tolerance } = rig.plan.study.steadyState;
  const { solver } = rig.pair;
  const progress: Parameters<Rig['advanceTo']>[1] = () => {
    const [done, last] = [solver.steps - startStep, readings.at(-1)];
    const left = Math.min(pace.mostSteps - done, Math.max(pace.usualSteps - done, done / 4));
    return {
      task: `${STAGE_TITLES[stage]}, point ${part + 1} of ${targets.length}`,
      fraction: clamp(done / (done + left), 0, 1),
      stepsLeft: left + (targets.length - 1 - part) * pace.usualSteps,
      detail: last
        ? `Sw ${last.waterSaturation.toFixed(3)}, krw ${last.krWater.toFixed(3)}, kro ${last.krOil.toFixed(3)}`
        : '',
    };
  };
  for (;;) {
    const step = Math.min((readings.length + 1) * STEPS_PER_READING, Math.ceil(pace.mostSteps));
    if (!(await rig.advanceTo(startStep + step, progress))) rig.context.signal?.throwIfAborted();
    const reading = await read(bench, step);
    if (!reading) return 'unstable';
    readings.push(reading);
    const held = sinceArrival(readings, saturation);
    if (held.length * STEPS_PER_READING >= pace.leastSteps && isSteady(held, tolerance)) return 'steady';
    if (step >= pace.mostSteps) return 'unsteady';
    const gap = saturation - reading.waterSaturation;
    if (Math.abs(gap) > SATURATION_TOLERANCE / 4) {
      const canMove = await shiftSaturation(rig, gap / 2);
      // With one fluid dissolved away, the saturation asked for is out of reach.
      if (!canMove && held.length === 0 && isSteady(readings, tolerance)) return 'unsteady';
    }
  }
}

const MOST_KEPT_READINGS = 200;

function pointOf(
  { rig, targets }: Bench,
  part: number,
  { readings }: PointState,
  map: Uint8Array,
): Omit<RelpermPoint, 'converged' | 'failure'> {
  const { stage, saturation } = targets[part];
  const held = sinceArrival(readings, saturation);
  const window = lastThird(held.length > 0 ? held : readings);
  const [water, oil] = (['water', 'oil'] as Fluid[]).map((fluid) =>
    window.length === 0
      ? { kr: 0, error: 0, isBelowResolution: false }
      : estimate(window, fluid, spanningFluid(rig.holder.pores, map, fluid).count > 0),
  );
  const stride = Math.ceil(readings.length / MOST_KEPT_READINGS);
  return {
    stage,
    targetSaturation: saturation,
    waterSaturation: window.length === 0 ? saturation : mean(window.map((one) => one.waterSaturation)),
    krWater: water.kr,
    krOil: oil.kr,
    krWaterError: water.error,
    krOilError: oil.error,
    belowResolution: {
      water: water.isBelowResolution && saturation > 0,
      oil: oil.isBelowResolution && saturation < 1,
    },
    steps: readings.at(-1)?.step ?? 0,
    convergence: readings.filter((_, k) => (readings.length - 1 - k) % stride === 0),
    part,
  };
}

export function runSteadyPoints(
  context: RunContext,
  plan: Plan,
  rock: RockSummary,
  fluids: LatticeFluids,
  targets: Target[],
): Promise<void> {
  const { study } = plan;
  const { state, maps } = context.journal;
  const holder = besideMirror(plan.axes[0].pores);
  const pace = paceOf(plan, rock, fluids);
  const morphological = morphologicalFluids(plan);
  const points = [...(state.curves.relperm ?? [])];
  const datum = async (): Promise<(plane: number) => number> => (plane) =>
    -pace.force * (rock.length - plane - 0.5);

  return withRig(context, plan, { holder, fluids, ends: 'moving', datum }, async (rig) => {
    const { pair } = rig;
    const bench = { rig, rock, fluids, pace, targets };
    function place(map: Uint8Array): Promise<void> {
      const labels = overDomain(holder, map);
      return pair.place((voxel) => (labels[voxel] === PHASE_LABELS.oil ? 'oil' : 'water'));
    }

    async function begin(part: number): Promise<void> {
      const [target, earlier] = [targets[part], points.at(-1)];
      const isMixed = (saturation: number): boolean =>
        Math.abs(saturation - 0.5) < 0.5 - SATURATION_TOLERANCE;
      const isSound = earlier?.failure === null;
      const turns = target.stage === 'imbibition' && earlier?.stage !== 'imbibition';
      // Imbibition with no drainage before it starts where a drainage to its first point would have ended.
      const drained = (): Uint8Array =>
        startsFromMap(study) ? givenFluids(plan) : morphological({ ...target, stage: 'drainage' });
      if (turns && !isSound) await place(drained());
      if (turns) await rig.age();
      if (!isMixed(target.saturation)) return place(morphological(target));
      if (study.start === 'morphological') return place(morphological(target));
      const goesOn =
        isSound &&
        isMixed(earlier.waterSaturation) &&
        (study.start === 'previous' || target.stage === 'imbibition');
      if (!goesOn) await place(drained());
    }

    pair.setForce(pace.force);
    for (let part = points.length; part < targets.length; part++) {
      if (!state.point) {
        await begin(part);
        state.point = { startStep: pair.solver.steps, readings: [] };
      }
      const ending = await settle(bench, part, state.point);
      const isFailed = ending === 'unstable';
      const map = (maps[mapOfPoint(part)] = isFailed
        ? morphological(targets[part])
        : await readFluidMap(rig));
      const remedy = findTwoPhaseModel(study.model).remedy(study, fluids);
      const point = pointOf(bench, part, isFailed ? { ...state.point, readings: [] } : state.point, map);
      const steps = pair.solver.steps - state.point.startStep;
      const failure = isFailed ? `It went unstable by step ${countText(steps)}. ${remedy}` : null;
      if (!isFailed) await rig.camera.store({ part, step: steps }, { isFinal: true });
      points.push({ ...point, steps, converged: ending === 'steady', failure });
      state.point = null;
      await reportCurves(context, { relperm: points });
      context.journal.saveSoon();
    }
  });
}

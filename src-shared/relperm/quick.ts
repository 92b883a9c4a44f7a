/** Relative permeability from one single-phase solve for each connected fluid. */
import { Camera, phaseOfMap } from '../frames/camera.ts';
import type { RelpermPoint } from '../results/curves.ts';
import { reportCurves } from '../studies/events.ts';
import type { RunContext } from '../studies/events.ts';
import type { StudyPlan } from '../studies/plan.ts';
import type { RelpermStudy } from '../studies/schema.ts';
import { solveConnected } from '../two-phase/connected.ts';
import type { Fluid } from '../two-phase/model.ts';
import { mapOfPoint } from '../two-phase/points.ts';
import { givenFluids, morphologicalFluids, saturationOfMap, startsFromMap } from './targets.ts';
import type { Target } from './targets.ts';

export async function runQuickPoints(
  context: RunContext,
  plan: StudyPlan<RelpermStudy>,
  targets: Target[],
): Promise<void> {
  const { state, maps } = context.journal;
  const fluidsAt = startsFromMap(plan.study) ? () => givenFluids(plan) : morphologicalFluids(plan);
  const points = [...(state.curves.relperm ?? [])];
  for (let part = points.length; part < targets.length; part++) {
    const { stage, saturation } = targets[part];
    const map = (maps[mapOfPoint(part)] = fluidsAt(targets[part]));
    const solve = (fluid: Fluid): ReturnType<typeof solveConnected> =>
      solveConnected(context, plan, map, fluid, {
        name: `${fluid} ${part}`,
        task: `Flow of ${fluid} at point ${part + 1} of ${targets.length}`,
      });
    const [water, oil] = [await solve('water'), await solve('oil')];
    const point: RelpermPoint = {
      stage,
      targetSaturation: saturation,
      waterSaturation: saturationOfMap(map, plan.axes[0].pores),
      krWater: water.kr,
      krOil: oil.kr,
      krWaterError: water.kr * (water.estimatedError ?? 1),
      krOilError: oil.kr * (oil.estimatedError ?? 1),
      converged: water.converged && oil.converged,
      belowResolution: { water: !water.percolates && saturation > 0, oil: !oil.percolates && saturation < 1 },
      failure: null,
      steps: water.steps + oil.steps,
      convergence: [],
      part,
    };
    await new Camera(context, plan, 0, { phase: phaseOfMap(map) }).store(
      { part, step: 0 },
      { isFinal: true },
    );
    points.push(point);
    await reportCurves(context, { relperm: points });
    context.journal.saveSoon();
  }
}

import { findTwoPhaseModel } from '../models/catalogue.ts';
import type { SinglePlan } from '../studies/plan.ts';
import { simulationOf } from '../studies/work.ts';

function mostCurvatureOf(plan: SinglePlan | string): number[] {
  if (typeof plan === 'string' || plan.study.kind !== 'capillary-pressure' || !plan.rock) return [];
  const fluids = simulationOf(plan, plan.rock)?.fluids;
  return fluids ? [findTwoPhaseModel(plan.study.model).mostCurvature(fluids)] : [];
}

/** Left alone, each model's porous plate would go as far as its own interface resolves, and no two alike. */
export function withSamePressures(points: (SinglePlan | string)[]): (SinglePlan | string)[] {
  const limits = points.flatMap(mostCurvatureOf);
  if (limits.length === 0) return points;
  const mostCurvature = Math.min(...limits);
  return points.map((point) => (typeof point === 'string' ? point : { ...point, mostCurvature }));
}

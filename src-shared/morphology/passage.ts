/** The critical throat and the electrical properties along one axis. */
import { Conductor } from '../conduction/conductor.ts';
import { solveConduction } from '../conduction/solve.ts';
import { spanningPores } from '../geometry/connectivity.ts';
import type { SpanningPores } from '../geometry/connectivity.ts';
import { criticalThroatRadius } from '../geometry/throat.ts';
import { mean } from '../numbers.ts';
import type { Passage } from '../results/morphology.ts';
import type { Compute } from '../solver/compute.ts';
import type { StudyPlan } from '../studies/plan.ts';
import { fluidShare } from '../volume/microporosity.ts';
import { bulkVolume, crossSections, lengthAlong } from './bulk.ts';
import type { MorphologyPlan } from './plan.ts';

const BLOCKED: Passage = {
  percolates: false,
  spanningPorosity: 0,
  criticalThroatRadiusVoxels: null,
  formationFactor: null,
  tortuosity: null,
  archieExponent: null,
  converged: true,
  errorBound: 0,
  iterations: 0,
};

function throatOf(pores: SpanningPores): number | null {
  const { dimensions, pore, grey, looped } = pores;
  const open = grey
    ? spanningPores({ dimensions, pore: pore.map((mark, voxel) => (grey[voxel] ? 0 : mark)) }, looped)
    : pores;
  return open.count === 0 || open.count === bulkVolume(pores) ? null : criticalThroatRadius(open, Infinity);
}

export async function measurePassage(
  compute: Compute,
  { study, sample }: MorphologyPlan,
  { axis, pores }: StudyPlan['axes'][number],
  afterIteration: Parameters<typeof solveConduction>[3],
): Promise<Passage> {
  if (pores.count === 0) return BLOCKED;
  const { microporous = [] } = sample;
  const resistivities = microporous.map(({ porosity }) => porosity ** -study.conduction.microporousExponent);
  const conductor = new Conductor(pores, resistivities);
  const { conductance, ...solve } = await solveConduction(
    compute,
    conductor,
    study.conduction,
    afterIteration,
  );
  const formationFactor = mean(crossSections(sample, axis)) / lengthAlong(sample, axis) / conductance;
  const spanningPorosity = fluidShare(pores, microporous);
  return {
    percolates: true,
    spanningPorosity,
    criticalThroatRadiusVoxels: throatOf(pores),
    formationFactor,
    tortuosity: formationFactor * spanningPorosity,
    archieExponent: spanningPorosity < 1 ? -Math.log(formationFactor) / Math.log(spanningPorosity) : null,
    ...solve,
  };
}

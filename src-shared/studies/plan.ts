/** Everything that can be known about a study, or refused, before any long work. */
import { freeEnergy } from '../../shaders/models/free-energy.ts';
import { singlePhase } from '../../shaders/models/single-phase.ts';
import { InputError } from '../errors.ts';
import { coreCells } from '../flood/core.ts';
import { chooseLatticeFluids, stepsFor } from '../flood/lattice-choice.ts';
import type { RockSummary } from '../flood/lattice-choice.ts';
import { setUpWarnings } from '../flood/warnings.ts';
import type { SpanningPores } from '../geometry/connectivity.ts';
import { spanningAlong } from '../geometry/orientation.ts';
import { criticalThroatRadius } from '../geometry/throat.ts';
import { trialRate } from '../models/bench.ts';
import { findModel } from '../models/catalogue.ts';
import { total } from '../numbers.ts';
import { guessPermeability } from '../permeability/solve.ts';
import type { Compute } from '../solver/compute.ts';
import type { Sample } from '../volume/sample.ts';
import { AXES } from '../volume/volume.ts';
import type { Axis } from '../volume/volume.ts';
import type { StudyEstimate } from './events.ts';
import { memoryFor, requireMemory } from './memory.ts';
import { requireWalls, TYPICAL_STEPS_PER_PLANE, whyBlocked } from './permeability.ts';
import type { FloodStudy, Study } from './schema.ts';

export interface StudyPlan {
  /** With the pore labels and the voxel size that were settled on. */
  study: Study;
  sample: Sample;
  axes: { axis: Axis; pores: SpanningPores }[];
  /** For a flood, with a guessed permeability. */
  rock: RockSummary | null;
  cells: number;
  memoryBytes: number;
  warnings: string[];
}

const findings = new WeakMap<object, Map<string, unknown>>();

/** The window plans a study afresh at each change to its form, and geometry takes seconds on a large sample. */
function remembered<T>(owner: object, key: string, find: () => T): T {
  const known = findings.get(owner) ?? new Map<string, unknown>();
  findings.set(owner, known);
  if (!known.has(key)) known.set(key, find());
  return known.get(key) as T;
}

function thinSampleWarnings({ dimensions }: Sample, { sides }: Study): string[] {
  const thin = AXES.filter((_, k) => dimensions[k] < 3);
  if (thin.length === 0 || sides === 'looped') return [];
  return [
    `The sample is under 3 voxels thick along ${thin.join(' and ')}, and sealed sides make it a narrow gap. ` +
      'For two-dimensional flow, choose an axis in its plane and looped sides.',
  ];
}

export function planStudy(given: Study, sample: Sample, availableBytes: number): StudyPlan {
  const study = {
    ...given,
    image: { ...given.image, poreLabels: sample.poreLabels, voxelSizeUm: sample.voxelSizeUm },
  };
  const isFlood = study.kind === 'flood';
  const model = isFlood ? findModel(study.model, { floodsRock: true }) : singlePhase;
  const voxels = sample.pore.length;
  const axes = (isFlood ? [study.axis] : [...new Set(study.axes)]).map((axis) => ({
    axis,
    pores: remembered(sample, axis + study.sides, () => spanningAlong(sample, axis, study.sides)),
  }));
  const [{ axis, pores }] = axes;
  if (isFlood && pores.count === 0) {
    throw new InputError(
      `${whyBlocked(pores, axis)} Nothing can flood it. Try another --axis or a larger --crop, or check --pore.`,
    );
  }
  const cells = isFlood
    ? coreCells(pores, study.lattice.bufferVoxels)
    : Math.max(...axes.map((one) => one.pores.count));
  const memoryBytes = memoryFor(model, cells, voxels);
  requireMemory(memoryBytes, voxels, availableBytes, study.solver.maxMemoryGb);
  requireWalls(pores);
  const warnings = thinSampleWarnings(sample, study);
  if (!isFlood) return { study, sample, axes, rock: null, cells, memoryBytes, warnings };

  const rock = {
    length: pores.dimensions[2],
    porosity: pores.count / voxels,
    permeability: remembered(pores, 'permeability', () => guessPermeability(pores)),
    throatRadius: remembered(pores, 'throat', () => criticalThroatRadius(pores)),
  };
  return {
    study,
    sample,
    axes,
    rock,
    cells,
    memoryBytes,
    warnings: [...warnings, ...setUpWarnings(study, pores, rock)],
  };
}

export function floodSteps(study: FloodStudy, rock: RockSummary): number {
  const fluids = chooseLatticeFluids(study, rock);
  return Math.ceil(total(study.stages.map((stage) => stepsFor(stage, study, rock, fluids))));
}

/** What one step of one cell costs for permeability, against a flood. */
const SINGLE_PHASE_COST = 0.25;

/** The steps that a study should take, and its cell updates counted at the cost of its own model's. */
export function workOf({ study, axes, rock, cells }: StudyPlan): { steps: number; updates: number } {
  const solves = axes.map(({ pores }) => {
    const steps =
      pores.count === 0
        ? 0
        : Math.min(study.singlePhase.maxSteps, TYPICAL_STEPS_PER_PLANE * pores.dimensions[2]);
    return { steps, updates: steps * pores.count };
  });
  const updates = total(solves.map((solve) => solve.updates));
  if (study.kind !== 'flood' || !rock) return { steps: total(solves.map((solve) => solve.steps)), updates };
  const steps = floodSteps(study, rock);
  return { steps, updates: steps * cells + SINGLE_PHASE_COST * updates };
}

/** Times a few steps of a flood's model on its own pores. */
export async function estimateFlood(plan: StudyPlan, compute: Compute): Promise<StudyEstimate> {
  const { steps, updates } = workOf(plan);
  const rate = await trialRate(compute, freeEnergy, { ...plan.axes[0].pores, ends: 'periodic' });
  return {
    memoryBytes: plan.memoryBytes,
    seconds: updates / rate,
    steps,
    cells: plan.cells,
    device: compute.backend.device,
  };
}

/** Everything that can be known about a study, or refused, before any long work. */
import { singlePhase } from '../../shaders/models/single-phase.ts';
import { planBubble } from '../bubble/plan.ts';
import { stepCount } from '../capillary/pressures.ts';
import { inComparisonWords, requireFloodingModels } from '../comparison/checks.ts';
import { withSamePressures } from '../comparison/pressures.ts';
import { InputError } from '../errors.ts';
import { densityWarnings, holderWarnings, sweptGasWarnings } from '../flood/warnings.ts';
import type { SpanningPores } from '../geometry/connectivity.ts';
import { BYTES_PER_VOXEL_OF_ENTRY_RADII } from '../geometry/invasion.ts';
import { criticalThroatRadius } from '../geometry/throat.ts';
import { planCondensation } from '../liquid-vapour/plan.ts';
import { greyMemory } from '../microporous/cost.ts';
import { hasGrey } from '../microporous/medium.ts';
import { planMiscible } from '../miscible/plan.ts';
import { findTwoPhaseModel } from '../models/catalogue.ts';
import { requireRange } from '../models/range.ts';
import { bulkVolume } from '../morphology/bulk.ts';
import { planMorphology } from '../morphology/plan.ts';
import { rounded } from '../numbers.ts';
import { guessPermeability } from '../permeability/solve.ts';
import { sampleVoxelSize, settledImage } from '../preparation/settle.ts';
import { pointCount } from '../relperm/targets.ts';
import { inFluidWords } from '../reports/gas-words.ts';
import type { ResultBase, TwoPhaseFacts } from '../results/result.ts';
import { cellsIn } from '../two-phase/holders.ts';
import type { Holder } from '../two-phase/holders.ts';
import type { RockSummary } from '../two-phase/model.ts';
import type { Sample } from '../volume/sample.ts';
import { AXES } from '../volume/volume.ts';
import type { Axis } from '../volume/volume.ts';
import { checkStudy } from './checks.ts';
import { memoryFor, requireMemory } from './memory.ts';
import { microporousWarnings } from './microporous.ts';
import { requireWalls, whyBlocked } from './permeability.ts';
import { axesOf, spanningOf } from './plug.ts';
import type { SampleStudy, SingleStudy, Study, TwoPhaseStudy } from './schema.ts';
import { isSwept, pointStudies } from './sweep-points.ts';
import type { SweptStudy } from './sweep-points.ts';
import { simulationOf, solvesPermeability } from './work.ts';

export { workOf } from './work.ts';

export interface StudyPlan<S extends Study = Study> {
  /** With the pore labels and the voxel size that were settled on. */
  study: S;
  sample: Sample;
  axes: { axis: Axis; pores: SpanningPores }[];
  /** For two fluids, with a guessed permeability. */
  rock: RockSummary | null;
  cells: number;
  memoryBytes: number;
  warnings: string[];
  /** Of a sweep: each point's plan, or why it cannot run. */
  points?: (SinglePlan | string)[];
  /** In 1/voxel. Limits a porous plate's chosen pressures, in place of the model's own limit. */
  mostCurvature?: number;
}

export type SinglePlan = StudyPlan<SingleStudy>;

/** What an experiment adds to the permeability solves that come before it. */
export interface Findings<Result> {
  own: Omit<Result, keyof ResultBase | keyof TwoPhaseFacts | 'kind' | 'study'>;
  converged: boolean;
  /** Of two fluids. */
  steps: number;
  /** `PHASE_LABELS`, with the flow along z. */
  maps: Uint8Array[];
}

const findings = new WeakMap<object, Map<string, unknown>>();

/** The window plans a study afresh at each change to its form, and geometry takes seconds on a large sample. */
function remembered<T>(owner: object, key: string, find: () => T): T {
  const known = findings.get(owner) ?? new Map<string, unknown>();
  findings.set(owner, known);
  if (!known.has(key)) known.set(key, find());
  return known.get(key) as T;
}

function thinSampleWarnings({ dimensions }: Sample, { sides }: SampleStudy): string[] {
  const thin = AXES.filter((_, k) => dimensions[k] < 3);
  if (thin.length === 0 || sides === 'looped') return [];
  return [
    `The sample is under 3 voxels thick along ${thin.join(' and ')}, and sealed sides make it a narrow gap. ` +
      'For two-dimensional flow, choose an axis in its plane and looped sides.',
  ];
}

type Paired = Extract<SingleStudy, TwoPhaseStudy>;

/** Null for a study that moves no interface. */
function holderOf(study: SingleStudy): Holder['kind'] | null {
  if (study.kind === 'flood') return 'buffers';
  if (study.kind === 'relperm') return study.method === 'quick' ? null : 'mirror';
  return study.kind === 'capillary-pressure' && study.method === 'porous-plate' ? 'plates' : null;
}

/** A field set and its encoded copies. */
const FIELD_BYTES_PER_VOXEL = 64;

/** What a study keeps for each voxel of the sample beside its solver: a map for each point, twice over, and more. */
function extraBytesPerVoxel(study: SingleStudy): number {
  const fields = 'fields' in study && study.fields !== 'none' ? FIELD_BYTES_PER_VOXEL : 0;
  if (study.kind === 'permeability') return fields + study.refine ** 3 - 1;
  if (study.kind === 'relperm') return fields + BYTES_PER_VOXEL_OF_ENTRY_RADII + 2 * pointCount(study);
  if (study.kind !== 'capillary-pressure') return fields;
  return fields + BYTES_PER_VOXEL_OF_ENTRY_RADII + (holderOf(study) ? 2 * stepCount(study) : 0);
}

/** It also refuses what the model cannot do. */
function interfaceWarnings(plan: StudyPlan<Paired>, rock: RockSummary): string[] {
  const { study } = plan;
  const fluids = simulationOf(plan, rock)?.fluids;
  if (!fluids) return [];
  requireRange(study, fluids);
  const model = findTwoPhaseModel(study.model);
  const thickness = model.interfaceThickness(fluids);
  const narrow =
    `The throats are too narrow for the interface: the widest path along ${study.axis} narrows to a radius of ` +
    `${rounded(rock.throatRadius, 2)} voxels, and the interface is ${rounded(thickness, 2)} voxels thick. ` +
    'Entry pressures, snap-off and trapped oil are then rough. A finer scan would resolve them.';
  return [
    ...(rock.throatRadius < thickness ? [inFluidWords(study, narrow)] : []),
    ...(study.kind === 'flood'
      ? [
          ...holderWarnings(study, plan.axes[0].pores, rock),
          ...sweptGasWarnings(study),
          ...densityWarnings(study),
        ]
      : []),
    ...model.doubts(study, fluids),
  ];
}

function guessedRock(sample: Sample, pores: SpanningPores): RockSummary {
  const spans = pores.count > 0;
  return {
    length: pores.dimensions[2],
    porosity: pores.count / bulkVolume(sample),
    permeability: spans ? remembered(pores, 'permeability', () => guessPermeability(pores)) : 0,
    throatRadius: spans ? remembered(pores, 'throat', () => criticalThroatRadius(pores)) : 0,
  };
}

function planSingle(
  study: SingleStudy,
  sample: Sample,
  geometry: Sample,
  availableBytes: number,
): SinglePlan {
  if (study.kind === 'bubble') return planBubble(study, sample, availableBytes);
  if (study.kind === 'condensation') {
    const { axis, sides } = study;
    const pores = remembered(geometry, axis + sides, () => spanningOf(sample, axis, sides));
    const throatRadius = (): number => remembered(pores, 'throat', () => criticalThroatRadius(pores));
    return planCondensation(study, sample, { pores, throatRadius }, availableBytes);
  }
  const model = 'fluids' in study ? findTwoPhaseModel(study.model) : null;
  const voxels = sample.pore.length;
  const axes = axesOf(study, sample).map((axis) => ({
    axis,
    pores: remembered(geometry, axis + study.sides, () => spanningOf(sample, axis, study.sides)),
  }));
  if (study.kind === 'morphology') return planMorphology(study, sample, axes, availableBytes);
  const [{ axis, pores }] = axes;
  if ('model' in study && pores.count === 0 && !('method' in study && study.method === 'mercury')) {
    throw new InputError(
      `${whyBlocked(pores, axis)} Nothing can flood it. Try another --axis or a larger --crop, or check --pore.`,
    );
  }
  if (study.kind === 'miscible') {
    const bare = { study, sample, axes, warnings: thinSampleWarnings(sample, study) };
    return planMiscible(
      bare,
      () => guessedRock(sample, pores),
      voxels * extraBytesPerVoxel(study),
      availableBytes,
    );
  }
  const holder = holderOf(study);
  const refine = 'refine' in study ? study.refine : 1;
  const cells =
    holder && 'lattice' in study
      ? cellsIn(holder, pores, study.lattice.bufferVoxels)
      : Math.max(...axes.map((one) => one.pores.count)) * refine ** 3;
  const solved = solvesPermeability({ study, axes }) ? cells : 0;
  const solves = axes.map((one) =>
    hasGrey(one.pores)
      ? greyMemory(one.pores, refine)
      : memoryFor(singlePhase, Math.min(solved, one.pores.count * refine ** 3), voxels),
  );
  const memoryBytes =
    Math.max(...solves, holder && model ? memoryFor(model.kernels(), solved, voxels) : 0) +
    voxels * extraBytesPerVoxel(study);
  requireMemory(memoryBytes, voxels, availableBytes, study.solver.maxMemoryGb);
  requireWalls(pores);
  const plan = {
    study,
    sample,
    axes,
    rock: null,
    cells,
    memoryBytes,
    warnings: [...thinSampleWarnings(sample, study), ...microporousWarnings(study, sample)],
  };
  if (!('model' in study)) return plan;

  const rock = guessedRock(sample, pores);
  return { ...plan, rock, warnings: [...plan.warnings, ...interfaceWarnings({ ...plan, study }, rock)] };
}

/**
 * Contradictory settings refuse the whole sweep. A point that the rock or the memory rules out only fails, and so
 * does a model of a comparison that cannot take the settings.
 */
function planSweep(study: SweptStudy, sample: Sample, availableBytes: number): StudyPlan {
  const studies = pointStudies(study);
  if (studies[0].kind === 'morphology')
    throw new InputError('A morphology study cannot be swept. Run it once for each value.');
  if (study.kind === 'comparison') requireFloodingModels(study);
  else for (const point of studies) checkStudy(point, sample);
  const points = studies.map((point) => {
    try {
      if (study.kind === 'comparison') checkStudy(point, sample);
      const voxelSizeUm = sampleVoxelSize(point.image) ?? sample.voxelSizeUm;
      return planSingle(point, { ...sample, voxelSizeUm }, sample, availableBytes);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return study.kind === 'comparison' ? inComparisonWords(error.message) : error.message;
    }
  });
  const plans = points.filter((point) => typeof point !== 'string');
  if (plans.length === 0) throw new InputError(points[0] as string);
  const shared = plans[0].warnings.filter((text) => plans.every(({ warnings }) => warnings.includes(text)));
  const leftOut = (study.kind === 'comparison' ? study.models : []).flatMap((model, k) =>
    typeof points[k] === 'string' ? `${model} is left out: ${points[k]}` : [],
  );
  return {
    ...plans[0],
    study,
    sample,
    cells: Math.max(...plans.map(({ cells }) => cells)),
    memoryBytes: Math.max(...plans.map(({ memoryBytes }) => memoryBytes)),
    warnings: [...leftOut, ...shared],
    points: study.kind === 'comparison' ? withSamePressures(points) : points,
  };
}

export function planStudy(given: Study, sample: Sample, availableBytes: number): StudyPlan {
  const study = { ...given, image: settledImage(given.image, sample) };
  if (isSwept(study)) return planSweep(study, sample, availableBytes);
  checkStudy(study, sample);
  return planSingle(study, sample, sample, availableBytes);
}

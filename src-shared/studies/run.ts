/** The one runner behind the window, the command line and the library. */
import { DeviceLostError } from '../backends/gpu/device.ts';
import { Journal } from '../checkpoints/journal.ts';
import type { CheckpointStore } from '../checkpoints/journal.ts';
import { recordOf } from '../checkpoints/state.ts';
import { runFlood } from '../flood/run.ts';
import { toImageAxes } from '../geometry/orientation.ts';
import { total } from '../numbers.ts';
import { assertFinite } from '../results/finite.ts';
import { isCancelledFlood, PHASE_LABELS, RESULT_FORMAT_VERSION } from '../results/result.ts';
import type { PermeabilityResult, PhaseMap, StudyOutcome, StudyResult } from '../results/result.ts';
import type { Compute } from '../solver/compute.ts';
import { millidarcies } from '../units/scales.ts';
import { countText } from '../units/text.ts';
import type { RunContext, StudyEvent } from './events.ts';
import { solveAxes } from './permeability.ts';
import { estimateFlood, floodSteps } from './plan.ts';
import type { StudyPlan } from './plan.ts';
import type { FloodStudy } from './schema.ts';

/** What a result records of where it came from. */
export type Provenance = Pick<StudyResult, 'version' | 'imageSha256'>;

/** What a host lends to a run. */
export interface RunHost extends Pick<RunContext, 'emit' | 'signal' | 'frames'> {
  /** Called again after a GPU is lost. */
  withCompute<T>(use: (compute: Compute) => Promise<T>): Promise<T>;
  /** The run resumes from the checkpoint that this holds, if any. */
  checkpoints?: CheckpointStore;
}

/** As the reason for cancelling, this asks for the checkpoint alone, with no result. */
export const PAUSE = new DOMException('The run was paused.', 'AbortError');

/** How often a lost GPU is opened again, with no checkpoint saved in between. */
const MOST_RECOVERIES = 2;

function phaseMapOf({ sample, axes: [{ axis, pores }] }: StudyPlan, map: Uint8Array): PhaseMap {
  const labels = toImageAxes(pores.dimensions, map, axis).map(
    (label, voxel) => label || sample.pore[voxel] * PHASE_LABELS.closedPore,
  );
  return { dimensions: sample.dimensions, labels };
}

function commonResult(
  { sample }: StudyPlan,
  provenance: Provenance,
  { compute, journal }: RunContext,
): Omit<PermeabilityResult, 'kind' | 'study'> {
  const { axes, warnings } = journal.state;
  const solves = Object.entries(axes);
  return {
    formatVersion: RESULT_FORMAT_VERSION,
    ...provenance,
    dimensions: sample.dimensions,
    voxelSizeUm: sample.voxelSizeUm,
    porosity: sample.porosity,
    permeabilityMd: Object.fromEntries(solves.map(([axis, solve]) => [axis, solve.permeabilityMd])),
    converged: solves.every(([, solve]) => solve.converged),
    steps: total(solves.map(([, solve]) => solve.steps)),
    backend: compute.backend.kind,
    device: compute.backend.device,
    elapsedS: journal.elapsedS,
    warnings,
    axes,
  };
}

async function floodOutcome(
  plan: StudyPlan,
  study: FloodStudy,
  provenance: Provenance,
  context: RunContext,
): Promise<Omit<StudyOutcome, 'pore'>> {
  const { voxelSizeUm } = plan.sample;
  const estimate = context.journal.state.flood ? null : await estimateFlood(plan, context.compute);
  if (estimate) await context.emit({ type: 'estimate', estimate });
  await solveAxes(plan, context);

  const solved = context.journal.state.axes[study.axis];
  if (!plan.rock || !solved) throw new Error('A flood was not planned.');
  // An unconverged value may be far off, or even negative.
  const permeability = solved.converged
    ? solved.permeabilityMd / millidarcies(1, voxelSizeUm)
    : plan.rock.permeability;
  const rock = { ...plan.rock, permeability };
  const steps = floodSteps(study, rock);
  if (estimate && Math.abs(steps / estimate.steps - 1) > 0.1) {
    await context.emit({
      type: 'estimate',
      estimate: { ...estimate, steps, seconds: (estimate.seconds * steps) / estimate.steps },
    });
  }

  const { findings, maps } = await runFlood(context, study, plan.axes[0].pores, rock, voxelSizeUm);
  const common = commonResult(plan, provenance, context);
  return {
    result: {
      kind: study.kind,
      ...common,
      converged: common.converged && findings.status === 'complete',
      steps: common.steps + total(findings.stages.map((stage) => stage.steps)),
      study,
      throatRadiusVoxels: rock.throatRadius,
      ...findings,
    },
    phaseMaps: maps.map((map) => phaseMapOf(plan, map)),
  };
}

async function attempt(
  plan: StudyPlan,
  provenance: Provenance,
  host: RunHost,
  journal: Journal,
  compute: Compute,
): Promise<StudyOutcome> {
  const { study, sample } = plan;
  const resumedAt = await journal.load();
  function emit(event: StudyEvent): void | Promise<void> {
    const { warnings } = journal.state;
    if (event.type === 'warning' && !warnings.includes(event.text)) warnings.push(event.text);
    return host.emit(event);
  }
  const context: RunContext = { compute, journal, emit, signal: host.signal, frames: host.frames };
  await emit({
    type: 'start',
    device: compute.backend.device,
    record: recordOf(journal.state, sample.voxelSizeUm),
  });
  if (resumedAt !== null)
    await emit({ type: 'note', text: `Resuming from the checkpoint at step ${countText(resumedAt)}.` });
  for (const text of new Set([...plan.warnings, ...journal.state.warnings]))
    await emit({ type: 'warning', text });

  if (study.kind === 'flood')
    return { pore: sample.pore, ...(await floodOutcome(plan, study, provenance, context)) };
  await solveAxes(plan, context);
  return {
    pore: sample.pore,
    result: { kind: study.kind, ...commonResult(plan, provenance, context), study },
    phaseMaps: [],
  };
}

/**
 * Cancelling saves a checkpoint. A cancelled flood then returns what it has so far; before the flood starts,
 * cancelling throws the signal's reason.
 */
export async function runPlan(plan: StudyPlan, provenance: Provenance, host: RunHost): Promise<StudyOutcome> {
  for (let losses = 0; ;) {
    const journal = new Journal(plan.study, provenance.imageSha256, host.checkpoints);
    try {
      const outcome = await host.withCompute((compute) => attempt(plan, provenance, host, journal, compute));
      if (isCancelledFlood(outcome.result) && host.signal?.reason === PAUSE) throw PAUSE;
      assertFinite(outcome.result);
      return outcome;
    } catch (error) {
      losses = journal.saved > 0 ? 1 : losses + 1;
      if (!(error instanceof DeviceLostError) || losses > MOST_RECOVERIES) throw error;
      await host.emit({ type: 'note', text: 'The GPU was lost, and is being opened again.' });
    } finally {
      await journal.close();
    }
  }
}

/** The one runner behind the command line and the library. */
import { runFlood } from '../flood/run.ts';
import { toImageAxes } from '../geometry/orientation.ts';
import { total } from '../numbers.ts';
import { assertFinite } from '../results/finite.ts';
import { PHASE_LABELS, RESULT_FORMAT_VERSION } from '../results/result.ts';
import type { PermeabilityResult, PhaseMap, StudyOutcome, StudyResult } from '../results/result.ts';
import { millidarcies } from '../units/scales.ts';
import type { Sample } from '../volume/sample.ts';
import type { Axis, Dimensions } from '../volume/volume.ts';
import type { RunContext, StudyEvent } from './events.ts';
import { permeabilityAlong } from './permeability.ts';
import { estimateStudy, floodSteps } from './plan.ts';
import type { StudyPlan } from './plan.ts';

/** What a result records of where it came from. */
export type Provenance = Pick<StudyResult, 'version' | 'imageSha256'>;

function phaseMapOf(sample: Sample, turned: Dimensions, map: Uint8Array, axis: Axis): PhaseMap {
  const labels = toImageAxes(turned, map, axis).map(
    (label, voxel) => label || sample.pore[voxel] * PHASE_LABELS.closedPore,
  );
  return { dimensions: sample.dimensions, labels };
}

/** A cancelled flood returns what it has so far. Before the flood starts, cancelling throws the signal's reason. */
export async function runPlan(
  plan: StudyPlan,
  provenance: Provenance,
  outer: RunContext,
): Promise<StudyOutcome> {
  const begun = performance.now();
  const { study, sample } = plan;
  const warnings: string[] = [];
  function emit(event: StudyEvent): void | Promise<void> {
    if (event.type === 'warning') warnings.push(event.text);
    return outer.emit(event);
  }
  const context = { ...outer, emit };
  for (const text of plan.warnings) await emit({ type: 'warning', text });
  // A permeability solve estimates its own time as it goes.
  const estimate = study.kind === 'flood' ? await estimateStudy(plan, context.compute) : null;
  if (estimate) await emit({ type: 'estimate', estimate });

  const axes: StudyResult['axes'] = {};
  for (const { axis, pores } of plan.axes) {
    axes[axis] = await permeabilityAlong(context, pores, axis, sample.voxelSizeUm, study.singlePhase);
  }
  const solves = Object.entries(axes);
  const common = (): Omit<PermeabilityResult, 'kind' | 'study'> => ({
    formatVersion: RESULT_FORMAT_VERSION,
    ...provenance,
    dimensions: sample.dimensions,
    voxelSizeUm: sample.voxelSizeUm,
    porosity: sample.porosity,
    permeabilityMd: Object.fromEntries(solves.map(([axis, solve]) => [axis, solve.permeabilityMd])),
    converged: solves.every(([, solve]) => solve.converged),
    steps: total(solves.map(([, solve]) => solve.steps)),
    backend: context.compute.backend.kind,
    device: context.compute.backend.device,
    elapsedS: (performance.now() - begun) / 1000,
    warnings,
    axes,
  });
  const finish = (result: StudyResult, phaseMaps: PhaseMap[]): StudyOutcome => {
    assertFinite(result);
    return { result, pore: sample.pore, phaseMaps };
  };
  if (study.kind === 'permeability') return finish({ kind: study.kind, ...common(), study }, []);
  if (!plan.rock || !estimate) throw new Error('A flood was not planned.');

  const [[, solved]] = solves;
  // An unconverged value may be far off, or even negative.
  const permeability = solved.converged
    ? solved.permeabilityMd / millidarcies(1, sample.voxelSizeUm)
    : plan.rock.permeability;
  const rock = { ...plan.rock, permeability };
  const steps = floodSteps(study, rock);
  if (Math.abs(steps / estimate.steps - 1) > 0.1) {
    await emit({
      type: 'estimate',
      estimate: { ...estimate, steps, seconds: (estimate.seconds * steps) / estimate.steps },
    });
  }
  const [{ axis, pores }] = plan.axes;
  const { findings, maps } = await runFlood(context, study, pores, rock, sample.voxelSizeUm);
  const base = common();
  return finish(
    {
      kind: study.kind,
      ...base,
      converged: base.converged && findings.status === 'complete',
      steps: base.steps + total(findings.stages.map((stage) => stage.steps)),
      study,
      throatRadiusVoxels: rock.throatRadius,
      ...findings,
    },
    maps.map((map) => phaseMapOf(sample, pores.dimensions, map, axis)),
  );
}

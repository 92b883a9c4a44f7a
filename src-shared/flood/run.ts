import { freeEnergy } from '../../shaders/models/free-energy.ts';
import { Camera } from '../frames/camera.ts';
import type { SpanningPores } from '../geometry/connectivity.ts';
import { clamp, rounded, total } from '../numbers.ts';
import { STAGE_TITLES } from '../reports/names.ts';
import type { FloodResult } from '../results/result.ts';
import { withSolver } from '../solver/compute.ts';
import { Pacer } from '../solver/pacer.ts';
import type { RunContext } from '../studies/events.ts';
import type { FloodStudy } from '../studies/schema.ts';
import { effectiveTension, setFluids } from '../two-phase/free-energy.ts';
import type { LatticeFluids } from '../two-phase/free-energy.ts';
import { capillaryScales } from '../units/scales.ts';
import { countText } from '../units/text.ts';
import { mountCore } from './core.ts';
import { chooseLatticeFluids, stableMobility, stepsFor } from './lattice-choice.ts';
import type { RockSummary } from './lattice-choice.ts';
import { floodScene } from './scene.ts';
import { mapOfStage, runStage } from './stage.ts';
import { balanceWarning } from './warnings.ts';

export type FloodFindings = Pick<
  FloodResult,
  'status' | 'stopReason' | 'poreVolumeM3' | 'lattice' | 'stages' | 'history'
>;

function remedyFor(study: FloodStudy, fluids: LatticeFluids): string {
  const limit = stableMobility(fluids);
  if (fluids.mobility > 0.6 * limit)
    return `Lower --lattice-mobility to ${rounded(limit / 2, 2)}, or leave it out.`;
  if (study.lattice.tension !== undefined || study.lattice.viscosity !== undefined) {
    return 'Lower --lattice-tension or raise --lattice-viscosity, or leave both out.';
  }
  return `Run again with --lattice-tension ${rounded(fluids.tension / 3, 2)}, which is slower, or with a lower --capillary-number.`;
}

/** Runs the stages that the journal does not hold yet, and returns the fluid map at the end of each as well. */
export function runFlood(
  context: RunContext,
  study: FloodStudy,
  pores: SpanningPores,
  rock: RockSummary,
  voxelSizeUm: number,
): Promise<{ findings: FloodFindings; maps: Uint8Array[] }> {
  const { compute, journal, signal, emit } = context;
  const flood = (journal.state.flood ??= {
    fluids: chooseLatticeFluids(study, rock),
    history: [],
    stages: [],
    stage: null,
  });
  const { fluids, history, stages } = flood;
  const core = mountCore(pores, study.lattice.bufferVoxels);
  const scales = capillaryScales(voxelSizeUm, study.fluids, { ...fluids, tension: effectiveTension(fluids) });
  const planned = study.stages.map((stage) => stepsFor(stage, study, rock, fluids));

  return withSolver(compute, freeEnergy, core.domain, async (solver) => {
    setFluids(solver, fluids);
    await journal.restore(solver);
    const camera = new Camera(context, pores, study.axis, floodScene(solver, core, scales));
    const pacer = new Pacer();

    async function betweenSlices(): Promise<boolean> {
      const { stage, stageIndex, step, poreVolumesInjected, waterSaturation } = history[history.length - 1];
      const fraction = clamp(
        poreVolumesInjected / study.poreVolumes + (solver.steps - step) / planned[stageIndex],
        0,
        1,
      );
      const stepsLeft = (1 - fraction) * planned[stageIndex] + total(planned.slice(stageIndex + 1));
      const detail = `${poreVolumesInjected.toFixed(2)} PV, water saturation ${waterSaturation.toFixed(3)}`;
      await emit({
        type: 'progress',
        task: STAGE_TITLES[stage],
        fraction,
        secondsLeft: pacer.secondsFor(stepsLeft),
        detail,
      });
      await camera.showLiveIfDue();
      const isCancelled = signal?.aborted;
      await journal.checkpoint(solver, { force: isCancelled });
      return !isCancelled;
    }
    const advanceTo = (step: number): Promise<boolean> =>
      pacer.advance(solver, step - solver.steps, betweenSlices);

    let status: FloodResult['status'] = 'complete';
    for (let index = stages.length; index < study.stages.length && status === 'complete'; index++) {
      const result = await runStage(
        { context, solver, core, study, flood, scales, camera, advanceTo },
        index,
      );
      stages.push(result);
      const text = balanceWarning(history.filter(({ stageIndex }) => stageIndex === index));
      if (text) await emit({ type: 'warning', text });
      if (result.endedBy === 'unstable' || result.endedBy === 'cancelled') status = result.endedBy;
    }

    const maps = stages.map((_, index) => journal.maps[mapOfStage(index)]);
    const when = `during ${stages[stages.length - 1].name}, by step ${countText(solver.steps)}`;
    const stopReason = {
      complete: null,
      cancelled: `The run was cancelled ${when}.`,
      unstable: `The run went unstable ${when}. ${remedyFor(study, fluids)}`,
    }[status];
    const { tension, interfaceWidth, mobility, waterViscosity, oilViscosity } = fluids;
    const lattice = {
      tension,
      interfaceWidth,
      mobility,
      waterViscosity,
      oilViscosity,
      bufferVoxels: study.lattice.bufferVoxels,
      cells: solver.lattice.cellCount,
    };
    return {
      findings: { status, stopReason, poreVolumeM3: pores.count * scales.volumeM3, lattice, stages, history },
      maps,
    };
  });
}

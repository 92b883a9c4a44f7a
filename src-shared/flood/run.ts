import { freeEnergy } from '../../shaders/models/free-energy.ts';
import type { SpanningPores } from '../geometry/connectivity.ts';
import { rounded, total } from '../numbers.ts';
import type { FloodResult, FloodSample, StageResult } from '../results/result.ts';
import { withSolver } from '../solver/compute.ts';
import { Pacer } from '../solver/pacer.ts';
import type { RunContext } from '../studies/events.ts';
import type { FloodStudy } from '../studies/schema.ts';
import { effectiveTension, setFluids } from '../two-phase/free-energy.ts';
import type { LatticeFluids } from '../two-phase/free-energy.ts';
import { capillaryScales } from '../units/scales.ts';
import { countText } from '../units/text.ts';
import { balanceWarning } from './balance.ts';
import { mountCore } from './core.ts';
import { chooseLatticeFluids, stableMobility, stepsFor } from './lattice-choice.ts';
import type { RockSummary } from './lattice-choice.ts';
import { runStage } from './stage.ts';
import type { Rig } from './stage.ts';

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

/** Runs the stages in turn, and returns the fluid map at the end of each as well. */
export function runFlood(
  { compute, signal, emit }: RunContext,
  study: FloodStudy,
  pores: SpanningPores,
  rock: RockSummary,
  voxelSizeUm: number,
): Promise<{ findings: FloodFindings; maps: Uint8Array[] }> {
  const fluids = chooseLatticeFluids(study, rock);
  const core = mountCore(pores, study.lattice.bufferVoxels);
  const scales = capillaryScales(voxelSizeUm, study.fluids, { ...fluids, tension: effectiveTension(fluids) });
  const planned = study.stages.map((stage) => stepsFor(stage, study, rock, fluids));

  return withSolver(compute, freeEnergy, core.domain, async (solver) => {
    setFluids(solver, fluids);
    const history: FloodSample[] = [];
    const stages: StageResult[] = [];
    const maps: Uint8Array[] = [];
    const pacer = new Pacer();

    function reportProgress(): void | Promise<void> {
      const { stage, stageIndex, step, poreVolumesInjected, waterSaturation } = history[history.length - 1];
      const fraction = Math.min(
        1,
        poreVolumesInjected / study.poreVolumes + (solver.steps - step) / planned[stageIndex],
      );
      const stepsLeft = (1 - fraction) * planned[stageIndex] + total(planned.slice(stageIndex + 1));
      const task = stage[0].toUpperCase() + stage.slice(1);
      const detail = `${poreVolumesInjected.toFixed(2)} PV, water saturation ${waterSaturation.toFixed(3)}`;
      return emit({ type: 'progress', task, fraction, secondsLeft: pacer.secondsFor(stepsLeft), detail });
    }

    const rig: Rig = {
      solver,
      core,
      study,
      fluids,
      scales,
      advance: (steps) =>
        pacer.advance(solver, steps, async () => {
          await reportProgress();
          return !signal?.aborted;
        }),
      onSample(sample) {
        history.push(sample);
        return emit({ type: 'sample', sample });
      },
    };

    let status: FloodResult['status'] = 'complete';
    for (let index = 0; index < study.stages.length && status === 'complete'; index++) {
      const { result, map } = await runStage(rig, index);
      stages.push(result);
      const text = balanceWarning(history.filter(({ stageIndex }) => stageIndex === index));
      if (text) await emit({ type: 'warning', text });
      maps.push(map);
      if (result.endedBy === 'unstable' || result.endedBy === 'cancelled') status = result.endedBy;
    }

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

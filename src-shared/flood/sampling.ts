/** Turns readings of the gauges into the rows of a history, and those into a stage's result. */
import type { StageState } from '../checkpoints/state.ts';
import { PHASE_LABELS } from '../results/result.ts';
import type { FloodSample, StageResult } from '../results/result.ts';
import type { StageName } from '../studies/schema.ts';
import type { Scales } from '../units/scales.ts';
import type { Holder } from '../two-phase/holders.ts';
import { PHASE_OF } from '../two-phase/model.ts';
import type { StageDrive } from './drive.ts';
import { frontDepth, trappedShare } from './fluid-map.ts';
import { injectedBetween, producedBetween } from './gauges.ts';
import type { Gauges } from './gauges.ts';

/** What stays fixed through a stage. */
export interface Injection {
  holder: Holder;
  scales: Scales;
  name: StageName;
  index: number;
  fluid: 'oil' | 'water';
  drive: StageDrive;
}

/**
 * In a later stage the injected fluid is there already, may join the two ends, and trickles out from the start.
 * So the front has to take a share of a plane, and breakthrough has to bring a volume, in pore volumes: a smaller
 * one if it comes as a large share of the flow.
 */
const ARRIVAL = { planeShare: 0.3, flowShare: 0.25, burst: 0.01, trickle: 0.03 };

/** Also moves the stage's state on to these gauges. */
export function takeSample(
  { holder, scales, name, index, fluid }: Injection,
  stage: StageState,
  gauges: Gauges,
  maps: { start: Uint8Array; now: Uint8Array },
  wasBrokenThrough: boolean,
): FloodSample {
  const { pores } = holder;
  const depth = frontDepth(
    pores,
    maps.start,
    maps.now,
    PHASE_LABELS[fluid],
    index === 0 ? 0 : ARRIVAL.planeShare,
  );
  const produced = producedBetween(stage.previous, gauges, PHASE_OF[fluid]);
  const toRate = scales.volumeM3 / scales.timeS / Math.max(1, gauges.step - stage.previous.step);
  const flowShare = produced[fluid] / (gauges.pumped - stage.previous.pumped);
  stage.escaped += produced[fluid];
  stage.previous = gauges;
  return {
    stage: name,
    stageIndex: index,
    step: gauges.step,
    timeS: gauges.step * scales.timeS,
    poreVolumesInjected: injectedBetween(stage.start, gauges) / pores.count,
    waterSaturation: gauges.waterSaturation,
    pressureDropPa: gauges.pressureDrop * scales.pressurePa,
    waterFlowRateM3PerS: produced.water * toRate,
    oilFlowRateM3PerS: produced.oil * toRate,
    frontPositionUm: depth * scales.lengthUm,
    brokenThrough:
      wasBrokenThrough ||
      (flowShare >= ARRIVAL.flowShare && stage.escaped >= ARRIVAL.burst * pores.count) ||
      stage.escaped >= ARRIVAL.trickle * pores.count ||
      (index === 0 && depth === pores.dimensions[2]),
  };
}

export function stageResult(
  { holder, scales, name, drive }: Injection,
  samples: FloodSample[],
  map: Uint8Array,
  endedBy: StageResult['endedBy'],
): StageResult {
  const [first, last] = [samples[0], samples[samples.length - 1]];
  const arrival = samples.find((sample) => sample.brokenThrough);
  const steps = last.step - first.step;
  const meanSpeed = (last.poreVolumesInjected * holder.pores.count) / holder.section / Math.max(1, steps);
  return {
    name,
    initialWaterSaturation: first.waterSaturation,
    finalWaterSaturation: last.waterSaturation,
    poreVolumesInjected: last.poreVolumesInjected,
    darcyVelocityMPerS: (drive.isHeld ? meanSpeed : drive.speed) * scales.speedMPerS,
    finalPressureDropPa: last.pressureDropPa,
    trappedOilSaturation: trappedShare(holder.pores, map, name) * (1 - last.waterSaturation),
    breakthrough: arrival
      ? {
          poreVolumesInjected: arrival.poreVolumesInjected,
          timeS: arrival.timeS,
          waterSaturation: arrival.waterSaturation,
        }
      : null,
    endedBy,
    steps,
  };
}

/** One stage of a flood: injects at a constant rate, and samples as it goes. */
import { clamp } from '../numbers.ts';
import { PHASE_LABELS } from '../results/result.ts';
import type { FloodSample, StageResult } from '../results/result.ts';
import type { FloodStudy, StageName } from '../studies/schema.ts';
import { writePhase } from '../two-phase/free-energy.ts';
import type { FreeEnergySolver, LatticeFluids } from '../two-phase/free-energy.ts';
import type { Scales } from '../units/scales.ts';
import type { Core } from './core.ts';
import { stageEnding } from './ending.ts';
import { frontDepth, readFluidMap, trappedShare } from './fluid-map.ts';
import { injectedBetween, productionBetween, readGauges } from './gauges.ts';
import type { Gauges } from './gauges.ts';
import { darcyVelocity } from './lattice-choice.ts';

export interface Rig {
  solver: FreeEnergySolver;
  core: Core;
  study: FloodStudy;
  fluids: LatticeFluids;
  scales: Scales;
  /** Takes the steps, reporting progress on the way. False when the run was cancelled. */
  advance(steps: number): Promise<boolean>;
  onSample(sample: FloodSample): void | Promise<void>;
}

const INJECTED: Record<StageName, { phase: number; fluid: 'oil' | 'water' }> = {
  drainage: { phase: -1, fluid: 'oil' },
  imbibition: { phase: 1, fluid: 'water' },
};

/** Enough to form the wetting layers, which would otherwise draw on the fluids' volumes. */
const SETTLING_STEPS = 24;

const SAMPLES_PER_PORE_VOLUME = 100;
const LEAST_SAMPLES = 50;
const STEPS_PER_SAMPLE = { least: 20, most: 2000 };

/**
 * In a later stage the injected fluid is there already, may join the two ends, and trickles out from the start.
 * So the front has to take a share of a plane, and breakthrough has to bring a share of the flow or a volume.
 */
const ARRIVAL = { planeShare: 0.3, flowShare: 0.25, poreVolumes: 0.03 };

async function fillInlet({ solver, core }: Rig, phase: number, isFirst: boolean): Promise<void> {
  solver.set({ fillPhase: phase, injectedPhase: phase });
  if (isFirst) {
    writePhase(solver, () => -phase);
    await solver.start();
    await solver.act('settle', undefined, SETTLING_STEPS);
  }
  await solver.act('fill', core.inlet);
  if (isFirst) await solver.start();
}

/** Returns the stage's result, and the fluids at its last sound sample. */
export async function runStage(
  rig: Rig,
  stageIndex: number,
): Promise<{ result: StageResult; map: Uint8Array }> {
  const { solver, core, study, scales } = rig;
  const name = study.stages[stageIndex];
  const { phase, fluid } = INJECTED[name];
  const speed = darcyVelocity(name, study.capillaryNumber, rig.fluids);
  const rate = speed * core.area;
  const target = study.poreVolumes * core.pores.count;
  const perSample = Math.min(core.pores.count / SAMPLES_PER_PORE_VOLUME, target / LEAST_SAMPLES) / rate;
  const interval = 2 * Math.round(clamp(perSample, STEPS_PER_SAMPLE.least, STEPS_PER_SAMPLE.most) / 2);

  await fillInlet(rig, phase, stageIndex === 0);
  solver.set({ endSpeed: speed });
  const start = await readGauges(solver, core);
  const startMap = await readFluidMap(solver, core);
  const samples: FloodSample[] = [];
  let [previous, map, escaped] = [start, startMap, 0];

  async function record(gauges: Gauges): Promise<void> {
    if (gauges !== start) map = await readFluidMap(solver, core);
    const depth = frontDepth(
      core.pores,
      startMap,
      map,
      PHASE_LABELS[fluid],
      stageIndex === 0 ? 0 : ARRIVAL.planeShare,
    );
    const produced = productionBetween(previous, gauges, rate);
    escaped += produced[fluid] * (gauges.step - previous.step);
    const hasArrived =
      produced[fluid] >= ARRIVAL.flowShare * rate ||
      escaped >= ARRIVAL.poreVolumes * core.pores.count ||
      (stageIndex === 0 && depth === core.pores.dimensions[2]);
    const sample: FloodSample = {
      stage: name,
      stageIndex,
      step: gauges.step,
      timeS: gauges.step * scales.timeS,
      poreVolumesInjected: injectedBetween(start, gauges, rate) / core.pores.count,
      waterSaturation: gauges.waterSaturation,
      pressureDropPa: gauges.pressureDrop * scales.pressurePa,
      waterFlowRateM3PerS: (produced.water * scales.volumeM3) / scales.timeS,
      oilFlowRateM3PerS: (produced.oil * scales.volumeM3) / scales.timeS,
      frontPositionUm: depth * scales.lengthUm,
      brokenThrough: hasArrived || (samples.at(-1)?.brokenThrough ?? false),
    };
    previous = gauges;
    samples.push(sample);
    await rig.onSample(sample);
  }

  /** Runs to the next sample. Near the end it closes in by thirds, since the buffer may give back what it stored. */
  async function nextGauges(): Promise<{ gauges: Gauges; isAllInjected: boolean } | null> {
    const stepsLeft = (gauges: Gauges): number => (target - injectedBetween(start, gauges, rate)) / rate;
    const isLast = stepsLeft(previous) < 2 * interval;
    let gauges = previous;
    do {
      if (!(await rig.advance(isLast ? Math.ceil(stepsLeft(gauges) / 3) : interval))) return null;
      gauges = await readGauges(solver, core);
    } while (isLast && gauges.isSound && stepsLeft(gauges) >= 2);
    return { gauges, isAllInjected: stepsLeft(gauges) < 2 };
  }

  await record(start);
  let endedBy: StageResult['endedBy'] | null = null;
  while (endedBy === null) {
    const next = await nextGauges();
    if (!next?.gauges.isSound) endedBy = next ? 'unstable' : 'cancelled';
    else {
      await record(next.gauges);
      endedBy = stageEnding(samples, next.isAllInjected);
    }
  }

  const last = samples[samples.length - 1];
  const arrival = samples.find((sample) => sample.brokenThrough);
  const result: StageResult = {
    name,
    initialWaterSaturation: start.waterSaturation,
    finalWaterSaturation: last.waterSaturation,
    poreVolumesInjected: last.poreVolumesInjected,
    darcyVelocityMPerS: speed * scales.speedMPerS,
    finalPressureDropPa: last.pressureDropPa,
    trappedOilSaturation: trappedShare(core.pores, map) * (1 - last.waterSaturation),
    breakthrough: arrival
      ? {
          poreVolumesInjected: arrival.poreVolumesInjected,
          timeS: arrival.timeS,
          waterSaturation: arrival.waterSaturation,
        }
      : null,
    endedBy,
    steps: last.step - start.step,
  };
  return { result, map };
}

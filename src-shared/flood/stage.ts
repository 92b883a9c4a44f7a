/** One stage of a flood: injects at a constant rate, and samples as it goes. It can start from any checkpoint. */
import type { FloodState, StageState } from '../checkpoints/state.ts';
import type { Camera } from '../frames/camera.ts';
import { clamp } from '../numbers.ts';
import { INJECTED_FLUID } from '../reports/names.ts';
import type { StageResult } from '../results/result.ts';
import type { RunContext } from '../studies/events.ts';
import type { FloodStudy } from '../studies/schema.ts';
import { writePhase } from '../two-phase/free-energy.ts';
import type { FreeEnergySolver } from '../two-phase/free-energy.ts';
import type { Scales } from '../units/scales.ts';
import type { Core } from './core.ts';
import { stageEnding } from './ending.ts';
import { readFluidMap } from './fluid-map.ts';
import { injectedBetween, readGauges } from './gauges.ts';
import type { Gauges } from './gauges.ts';
import { darcyVelocity } from './lattice-choice.ts';
import { Pump } from './pump.ts';
import { PHASE_OF, stageResult, takeSample } from './sampling.ts';
import type { Injection } from './sampling.ts';

export interface Rig {
  context: RunContext;
  solver: FreeEnergySolver;
  core: Core;
  study: FloodStudy;
  flood: FloodState;
  scales: Scales;
  camera: Camera;
  /** Steps on, with progress and checkpoints on the way. False when the run was cancelled. */
  advanceTo(step: number): Promise<boolean>;
}

/** Enough to form the wetting layers, which would otherwise draw on the fluids' volumes. */
const SETTLING_STEPS = 24;

/** The time that sound takes there and back, which leaves the lowest mode unexcited. */
const RAMP_STEPS_PER_PLANE = 2 * Math.sqrt(3);

const SAMPLES_PER_PORE_VOLUME = 100;
const LEAST_SAMPLES = 50;
const STEPS_PER_SAMPLE = { least: 20, most: 2000 };
const FRAMES_PER_STAGE = 50;

/** The journal's name for the fluid map at a stage's last sound sample. */
export const mapOfStage = (index: number): string => `stage${index}`;

async function fillInlet({ solver, core }: Rig, phase: number, isFirst: boolean): Promise<void> {
  if (isFirst) {
    writePhase(solver, () => -phase);
    await solver.start();
    await solver.act('settle', undefined, SETTLING_STEPS);
  }
  await solver.act('fill', core.inlet);
  if (isFirst) await solver.start();
}

export async function runStage(rig: Rig, index: number): Promise<StageResult> {
  const { context, solver, core, study, flood, scales, camera } = rig;
  const { maps } = context.journal;
  const name = study.stages[index];
  const speed = darcyVelocity(name, study.capillaryNumber, flood.fluids);
  const injection: Injection = { core, scales, name, index, fluid: INJECTED_FLUID[name], speed };
  const rate = speed * core.area;
  const target = study.poreVolumes * core.pores.count;
  const perSample = Math.min(core.pores.count / SAMPLES_PER_PORE_VOLUME, target / LEAST_SAMPLES) / rate;
  const interval = 2 * Math.round(clamp(perSample, STEPS_PER_SAMPLE.least, STEPS_PER_SAMPLE.most) / 2);
  const samplesPerFrame = Math.max(1, Math.round(target / rate / interval / FRAMES_PER_STAGE));
  const speedBefore =
    index === 0 ? 0 : darcyVelocity(study.stages[index - 1], study.capillaryNumber, flood.fluids);
  const rampSteps = Math.min(
    RAMP_STEPS_PER_PLANE * core.outlet[1],
    (0.1 * target) / (Math.max(speed, speedBefore) * core.area),
  );
  const pump = new Pump(speedBefore, speed, rampSteps);
  const samples = flood.history.filter(({ stageIndex }) => stageIndex === index);

  const stepsLeft = (stage: StageState, gauges: Gauges): number =>
    (target - injectedBetween(stage.start, gauges)) / rate;
  const isAllInjected = (stage: StageState, gauges: Gauges): boolean =>
    gauges !== stage.start && stepsLeft(stage, gauges) < 2;

  /** Near the end it closes in by thirds, since the buffer may give back what it stored. */
  function scheduleReading(stage: StageState, gauges: Gauges): void {
    stage.isClosing ||= stepsLeft(stage, gauges) < 2 * interval;
    stage.stopAt = gauges.step + (stage.isClosing ? Math.ceil(stepsLeft(stage, gauges) / 3) : interval);
  }

  async function record(stage: StageState, gauges: Gauges): Promise<StageResult['endedBy'] | null> {
    const now = (maps[mapOfStage(index)] = await readFluidMap(solver, core));
    if (samples.length === 0) maps.stageStart = now;
    const sample = takeSample(
      injection,
      stage,
      gauges,
      { start: maps.stageStart, now },
      samples.at(-1)?.brokenThrough ?? false,
    );
    samples.push(sample);
    flood.history.push(sample);
    await context.emit({ type: 'sample', sample });
    const ending = stageEnding(samples, isAllInjected(stage, gauges));
    if (ending || (samples.length - 1) % samplesPerFrame === 0)
      await camera.store({ part: index, step: gauges.step });
    return ending;
  }

  /** Null when the run was cancelled on the way. */
  async function nextGauges({ start, stopAt }: StageState): Promise<Gauges | null> {
    while (solver.steps < stopAt) {
      const { speed: endSpeed, until } = pump.at(solver.steps - start.step);
      solver.set({ endSpeed });
      if (!(await rig.advanceTo(Math.min(stopAt, start.step + until)))) return null;
    }
    return readGauges(solver, core, pump.travel(stopAt - start.step) * core.area);
  }

  const phase = PHASE_OF[injection.fluid];
  solver.set({ fillPhase: phase, injectedPhase: phase });
  if (!flood.stage) {
    await fillInlet(rig, phase, index === 0);
    const start = await readGauges(solver, core);
    flood.stage = { start, previous: start, escaped: 0, stopAt: start.step, isClosing: false };
    await record(flood.stage, start);
    scheduleReading(flood.stage, start);
  }

  const { stage } = flood;
  let endedBy: StageResult['endedBy'] | null = null;
  while (endedBy === null) {
    const gauges = await nextGauges(stage);
    if (!gauges?.isSound) endedBy = gauges ? 'unstable' : 'cancelled';
    else {
      if (!stage.isClosing || isAllInjected(stage, gauges)) endedBy = await record(stage, gauges);
      scheduleReading(stage, gauges);
    }
  }
  flood.stage = null;
  return stageResult(injection, samples, maps[mapOfStage(index)], endedBy);
}

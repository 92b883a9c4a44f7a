/** One stage of a flood: injects at a set rate or pressure, and samples as it goes. It can start from any checkpoint. */
import type { FloodState, StageState } from '../checkpoints/state.ts';
import { freshWatch, watchPores } from '../events/watch.ts';
import { toFlowAxes } from '../geometry/orientation.ts';
import { clamp, total } from '../numbers.ts';
import { INJECTED_FLUID, STAGE_TITLES } from '../reports/names.ts';
import { PHASE_LABELS } from '../results/result.ts';
import type { FloodSample, StageResult } from '../results/result.ts';
import { leadOf } from '../solver/overlap.ts';
import { reportCurves } from '../studies/events.ts';
import type { FloodStudy } from '../studies/schema.ts';
import type { StepsToGo } from '../studies/stepper.ts';
import { overDomain } from '../two-phase/holders.ts';
import { nonWettingFluid } from '../two-phase/model.ts';
import { Ramp, soundCrossing } from '../two-phase/ramp.ts';
import { contrastOf } from '../two-phase/ratios.ts';
import { readFluidMap } from '../two-phase/rig.ts';
import type { Rig } from '../two-phase/rig.ts';
import { framedQuantities } from '../two-phase/stills.ts';
import type { StageDrive } from './drive.ts';
import { mayTurnSteady, stageEnding } from './ending.ts';
import { readGauges } from './gauges.ts';
import type { Gauges } from './gauges.ts';
import { stageResult, takeSample } from './sampling.ts';
import type { Injection } from './sampling.ts';
import { Schedule } from './schedule.ts';

/** The journal's name for the fluid map at a stage's last sound sample. */
export const mapOfStage = (index: number): string => `stage${index}`;

async function prepare(rig: Rig<FloodStudy>, { fluid, index, drive }: Injection): Promise<void> {
  const { pair, holder, plan } = rig;
  const displaced = fluid === 'oil' ? 'water' : 'oil';
  const { startingFluids } = rig.context;
  if (index === 0 && startingFluids) {
    const labels = overDomain(holder, toFlowAxes(plan.sample.dimensions, startingFluids, plan.study.axis));
    await pair.place((voxel) => (labels[voxel] === PHASE_LABELS.oil ? 'oil' : 'water'));
  } else if (index === 0) await pair.place(() => displaced);
  else if (fluid === 'water' && plan.study.stages[index - 1] === 'drainage') await rig.age();
  await pair.fill(holder.inlet, fluid);
  // Left to itself, the wetting fluid would be drawn in at both ends.
  if (drive.isHeld && index > 0 && plan.study.stages[index - 1] !== plan.study.stages[index])
    await pair.fill(holder.outlet, displaced);
  if (index === 0) await pair.restart();
}

function rampOf({ holder }: Rig, drives: StageDrive[], index: number, target: number, slower: number): Ramp {
  const [drive, earlier] = [drives[index], drives[index - 1] as StageDrive | undefined];
  const from = earlier?.isHeld === drive.isHeld ? earlier : { level: 0, speed: 0 };
  const steps = (0.1 * target) / (Math.max(drive.speed, from.speed) * holder.section);
  return new Ramp(from.level, drive.level, Math.min(slower * soundCrossing(holder), steps), slower);
}

/** The back pressure is regulated over this many pore volumes, which is several samples. */
const REGULATION = 0.05;

/**
 * Interfaces are lighter than a compressible bulk, so new ones would raise its density and the tension with it. As a
 * back-pressure regulator would, the outlet draws off the excess.
 */
function bleedAfter({ densities }: Gauges, { pair, holder }: Rig, { speed }: StageDrive): number {
  if (!densities) return 0;
  const steps = Math.max(
    2 * soundCrossing(holder),
    (REGULATION * holder.pores.count) / (holder.section * speed),
  );
  return ((densities.ofBuffers - 1) * pair.solver.lattice.cellCount) / holder.area / steps;
}

export async function runStage(
  rig: Rig<FloodStudy>,
  flood: FloodState,
  drives: StageDrive[],
  index: number,
): Promise<StageResult> {
  const { context, plan, pair, holder, scales, camera, stepper } = rig;
  const { study } = plan;
  const { maps, state } = context.journal;
  const { pores, area } = holder;
  const [name, drive] = [study.stages[index], drives[index]];
  const injection: Injection = { holder, scales, name, index, fluid: INJECTED_FLUID[name], drive };
  const target = study.poreVolumes * pores.count;
  const schedule = new Schedule(drive, holder.section, pores.count, target);
  // Dense liquid swings on the gas behind it as on a spring, far more slowly than sound. Long stairs would drive that.
  const slower = flood.stage
    ? (flood.stage.slower ?? 1)
    : Math.sqrt(contrastOf(study.lattice.densityRatio ?? 1));
  const ramp = rampOf(rig, drives, index, target, slower);
  const samples = flood.history.filter(({ stageIndex }) => stageIndex === index);

  function progress(): StepsToGo {
    const { step, poreVolumesInjected, waterSaturation } = samples[samples.length - 1];
    const since = drive.isHeld ? 0 : (pair.solver.steps - step) / drive.steps;
    const ofLimit = (pair.solver.steps - samples[0].step) / drive.mostSteps;
    const fraction = clamp(Math.max(poreVolumesInjected / study.poreVolumes + since, ofLimit), 0, 1);
    const [own, ...later] = drives.slice(index).map(({ steps, mostSteps }) => Math.min(steps, mostSteps));
    return {
      task: STAGE_TITLES[name],
      fraction,
      stepsLeft: (1 - fraction) * own + total(later),
      detail: `${poreVolumesInjected.toFixed(2)} PV, water saturation ${waterSaturation.toFixed(3)}`,
    };
  }

  /** Returns the fluid map before any pore-scale events that end here. */
  async function watch(stage: StageState, sample: FloodSample, map: Uint8Array): Promise<Uint8Array | null> {
    const { axis } = study;
    const nonWetting = nonWettingFluid(study.fluids);
    const look = { pores, axis, voxelSizeUm: scales.lengthUm, sample, map, kept: maps, nonWetting };
    const { topology, ganglionVolumesUm3, events, before } = watchPores((stage.watch ??= freshWatch()), look);
    sample.topology = topology;
    stage.ganglionVolumesUm3 = ganglionVolumesUm3;
    if (events.length > 0)
      await reportCurves(context, { events: [...(state.curves.events ?? []), ...events] });
    return before;
  }

  async function record(stage: StageState, gauges: Gauges): Promise<StageResult['endedBy'] | null> {
    const now = (maps[mapOfStage(index)] = await readFluidMap(rig));
    if (samples.length === 0) maps.stageStart = now;
    const wasBrokenThrough = samples.at(-1)?.brokenThrough ?? false;
    const sample = takeSample(injection, stage, gauges, { start: maps.stageStart, now }, wasBrokenThrough);
    const before = await watch(stage, sample, now);
    samples.push(sample);
    flood.history.push(sample);
    await context.emit({ type: 'sample', sample });
    const ending = stageEnding(samples, schedule.isAllInjected(stage, gauges), drive, study.poreVolumes);
    if (ending || before || (samples.length - 1) % schedule.samplesPerFrame === 0)
      await camera.store(
        { part: index, step: gauges.step },
        { isFinal: ending !== null, timeS: sample.timeS, before },
      );
    return ending;
  }

  /** Sets the ends, and returns the step until which they stay so. */
  function driveOn({ start }: StageState, bleed: number): number {
    const { level, until } = ramp.at(pair.solver.steps - start.step);
    if (drive.isHeld) pair.hold(level);
    else pair.pump(level, bleed);
    return start.step + until;
  }

  async function gaugesAtStop(stage: StageState, bleed: number): Promise<Gauges> {
    const { start, previous, stopAt, lateBleed: late = { bleed, steps: 0 } } = stage;
    const since = drive.isHeld ? previous : ramp.integral(stopAt - start.step) * area;
    const gauges = await readGauges(pair, holder, since, stopAt);
    const drawn = late.bleed * late.steps + bleed * (stopAt - previous.step - late.steps);
    return gauges.densities ? { ...gauges, bled: (previous.bled ?? 0) + drawn * area } : gauges;
  }

  /** Steps to the next reading and takes it. Null while the stage goes on. */
  async function nextReading(stage: StageState): Promise<StageResult['endedBy'] | null> {
    const { previous, stopAt } = stage;
    const bleed = drive.isHeld ? 0 : bleedAfter(previous, rig, drive);
    while (pair.solver.steps < stopAt) {
      if (!(await stepper.advanceTo(Math.min(stopAt, driveOn(stage, bleed)), progress))) return 'cancelled';
    }
    const unchanged = driveOn(stage, bleed) - stopAt;
    const lead = leadOf(pair.solver, Math.min(unchanged, stage.lead ?? 0));
    // A regulated outlet depends on this reading.
    const sure =
      previous.densities || mayTurnSteady(samples) ? 0 : Math.min(unchanged, schedule.sureSteps(stage));
    async function read(): Promise<StageResult['endedBy'] | null> {
      const gauges = await gaugesAtStop(stage, bleed);
      if (!gauges.isSound) return 'unstable';
      const isSample = schedule.isSample(stage, gauges);
      const ending = isSample ? await record(stage, gauges) : null;
      if (isSample) stage.lateBleed = { bleed, steps: lead };
      schedule.next(stage, gauges, previous, lead);
      return ending;
    }
    const hasFields = study.fields === 'series' || (study.fields === 'final' && sure === 0);
    return stepper.read({ most: lead, sure }, () =>
      pair.frozen(framedQuantities(Boolean(context.frames), hasFields), read),
    );
  }

  pair.inject(injection.fluid);
  if (!flood.stage) {
    await prepare(rig, injection);
    for (const end of [holder.inlet, holder.outlet]) await pair.forgetPassed(end);
    const start = await readGauges(pair, holder, 0);
    flood.stage = { start, previous: start, escaped: 0, stopAt: start.step, isClosing: false, slower };
    await record(flood.stage, start);
    schedule.next(flood.stage, start, start);
  }

  const { stage } = flood;
  let endedBy: StageResult['endedBy'] | null = null;
  while (endedBy === null) endedBy = await nextReading(stage);
  flood.stage = null;
  const { ganglionVolumesUm3 } = stage;
  return { ...stageResult(injection, samples, maps[mapOfStage(index)], endedBy), ganglionVolumesUm3 };
}

import { sidesInImageAxes, toImageAxes } from '../geometry/orientation.ts';
import { hasGas } from '../reports/gas-words.ts';
import { encodeFields } from '../results/fields.ts';
import { PHASE_LABELS } from '../results/result.ts';
import type { RunContext } from '../studies/events.ts';
import type { StudyPlan } from '../studies/plan.ts';
import { DisplayGrid } from './display-grid.ts';
import { takeFields } from './field-set.ts';
import { encodeFrame, frameName } from './frame.ts';
import type { Frame, FrameKey } from './frame.ts';

/** Visits a field at each pore voxel, by its index in the sample turned to flow along z. */
export type FieldReader = (visit: (voxel: number, value: number) => void) => Promise<void>;

/** A `name` is that of an exported array, with its unit. */
export interface Scene {
  phase?: FieldReader;
  /** The phases are a liquid and its vapour. */
  isCondensing?: boolean;
  /** Of a solute, from 0 to 1. */
  concentration?: FieldReader;
  flow?: {
    speed: { read: FieldReader; unit: string };
    pressure: { read: FieldReader; unit: string; name: string };
    velocity: { read: (component: number) => FieldReader; name: string };
  };
}

export interface Shot {
  /** The last of its stage, point or solve. */
  isFinal: boolean;
  timeS?: number;
  /** The fluid map before a pore-scale event. */
  before?: Uint8Array | null;
}

/** Between stored frames, a live one is taken this often, as long as that costs little. */
const LIVE = { everyMs: 2000, mostTimeShare: 0.05 };

/** The phase of a map of `PHASE_LABELS`. */
export function phaseOfMap(map: Uint8Array): FieldReader {
  return async (visit) => {
    for (let voxel = 0; voxel < map.length; voxel++)
      if (map[voxel] !== PHASE_LABELS.solid) visit(voxel, map[voxel] === PHASE_LABELS.water ? 1 : -1);
  };
}

function enter(keys: FrameKey[], key: FrameKey): void {
  if (!keys.some((known) => frameName(known) === frameName(key))) keys.push(key);
}

/** Takes the frames and the field sets of one solve or flood, if the run is to have any. */
export class Camera {
  private readonly context: RunContext;
  private readonly plan: StudyPlan;
  private readonly view: StudyPlan['axes'][number];
  private readonly scene: Scene;
  private grid: DisplayGrid | undefined;
  private liveAt = performance.now() + LIVE.everyMs;

  /** `axisIndex` is a place among the plan's axes. */
  constructor(context: RunContext, plan: StudyPlan, axisIndex: number, scene: Scene) {
    this.context = context;
    this.plan = plan;
    this.view = plan.axes[axisIndex];
    this.scene = scene;
  }

  async store(own: FrameKey, { isFinal, timeS, before }: Shot): Promise<void> {
    const { frames, journal, sweepPoint, firstPart, emit } = this.context;
    // A sweep keeps only where each of its points ended.
    const isSwept = sweepPoint !== undefined;
    const keepsEnd = isSwept && firstPart === undefined;
    if (keepsEnd && !isFinal) return;
    const key = keepsEnd ? { part: sweepPoint, step: 0 } : { ...own, part: own.part + (firstPart ?? 0) };
    if (frames && (await this.take(key, before))) enter(journal.state.frames, key);

    const wanted = 'fields' in this.plan.study ? this.plan.study.fields : 'none';
    if (wanted === 'none' || (wanted === 'final' && !isFinal)) return;
    const fields = await takeFields(this.plan, this.view, this.scene);
    const bytes = await encodeFields({ ...fields, isFinal, timeS: isSwept ? null : (timeS ?? null) });
    await emit({ type: 'fields', key, bytes });
    enter(journal.state.fields, key);
  }

  /** Asks for all that it reads at once, so steps may be queued behind it. */
  async showLiveIfDue(): Promise<void> {
    if (this.context.frames === 'live' && performance.now() >= this.liveAt) await this.take(null);
  }

  /** False when there was nothing fit to show. */
  private async take(key: FrameKey | null, before?: Uint8Array | null): Promise<boolean> {
    const begun = performance.now();
    const { pores, axis } = this.view;
    const { phase, concentration, flow } = this.scene;
    const grid = (this.grid ??= new DisplayGrid(pores));
    const turn = (levels: Uint8Array): Uint8Array => toImageAxes(grid.dimensions, levels, axis);
    // A stored frame reads one field after another, which takes less memory.
    const live = (key ? [] : [phase, concentration, flow?.speed.read, flow?.pressure.read]).filter(
      (read) => read !== undefined,
    );
    const means = await Promise.all(live.map((read) => grid.means(read)));
    const meansOf = async (read: FieldReader): Promise<Float32Array> =>
      key ? grid.means(read) : means[live.indexOf(read)];
    const waterIn = async (read: FieldReader): Promise<Uint8Array> =>
      turn(grid.levels(await meansOf(read), [-1, 1]));
    const frame: Frame = {
      dimensions: sidesInImageAxes(grid.dimensions, axis),
      factor: grid.factor,
      sampleDimensions: sidesInImageAxes(pores.dimensions, axis),
      isCondensing: this.scene.isCondensing,
      isGas: hasGas(this.plan.study) || undefined,
      ranges: {},
      layers: { pore: turn(grid.poreLevels()) },
    };
    if (phase) frame.layers.water = await waterIn(phase);
    if (before) frame.layers.before = await waterIn(phaseOfMap(before));
    if (concentration) {
      frame.ranges.concentration = { min: 0, max: 1, unit: 'c/c₀' };
      frame.layers.concentration = turn(grid.levels(await meansOf(concentration), [0, 1]));
    }
    for (const name of ['speed', 'pressure'] as const) {
      if (!flow) break;
      const values = await meansOf(flow[name].read);
      const [low, max] = grid.bulkRange(values);
      const min = name === 'speed' ? 0 : low;
      // A run that is going unstable is found out at its next sample.
      if (!Number.isFinite(min + max)) return false;
      frame.ranges[name] = { min, max, unit: flow[name].unit };
      frame.layers[name] = turn(grid.levels(values, [min, max]));
    }
    await this.context.emit({ type: 'frame', key, bytes: await encodeFrame(frame) });
    const now = performance.now();
    this.liveAt = now + Math.max(LIVE.everyMs, (now - begun) / LIVE.mostTimeShare);
    return true;
  }
}

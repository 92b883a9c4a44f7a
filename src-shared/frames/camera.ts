import type { SpanningPores } from '../geometry/connectivity.ts';
import { sidesInImageAxes, toImageAxes } from '../geometry/orientation.ts';
import type { RunContext } from '../studies/events.ts';
import type { Axis } from '../volume/volume.ts';
import { DisplayGrid } from './display-grid.ts';
import { encodeFrame } from './frame.ts';
import type { Frame, FrameKey } from './frame.ts';

/** Visits a field at each pore voxel, by its index in the sample turned to flow along z. */
export type FieldReader = (visit: (voxel: number, value: number) => void) => Promise<void>;

export interface Scene {
  phase?: FieldReader;
  speed: { read: FieldReader; unit: string };
  pressure: { read: FieldReader; unit: string };
}

/** Between stored frames, a live one is taken this often, as long as that costs little. */
const LIVE = { everyMs: 2000, mostTimeShare: 0.05 };

/** Takes the frames of one solve or flood, if the run is to have any. */
export class Camera {
  private readonly context: RunContext;
  private readonly pores: SpanningPores;
  private readonly axis: Axis;
  private readonly scene: Scene;
  private grid: DisplayGrid | undefined;
  private liveAt = performance.now() + LIVE.everyMs;

  constructor(context: RunContext, pores: SpanningPores, axis: Axis, scene: Scene) {
    this.context = context;
    this.pores = pores;
    this.axis = axis;
    this.scene = scene;
  }

  async store(key: FrameKey): Promise<void> {
    if (!this.context.frames) return;
    await this.take(key);
    this.context.journal.state.frames.push(key);
  }

  async showLiveIfDue(): Promise<void> {
    if (this.context.frames === 'live' && performance.now() >= this.liveAt) await this.take(null);
  }

  private async take(key: FrameKey | null): Promise<void> {
    const begun = performance.now();
    const { pores, axis, scene } = this;
    const grid = (this.grid ??= new DisplayGrid(pores));
    const turn = (levels: Uint8Array): Uint8Array => toImageAxes(grid.dimensions, levels, axis);
    const frame: Frame = {
      dimensions: sidesInImageAxes(grid.dimensions, axis),
      factor: grid.factor,
      sampleDimensions: sidesInImageAxes(pores.dimensions, axis),
      ranges: {},
      layers: { pore: turn(grid.poreLevels()) },
    };
    if (scene.phase) frame.layers.water = turn(grid.levels(await grid.means(scene.phase), [-1, 1]));
    for (const name of ['speed', 'pressure'] as const) {
      const values = await grid.means(scene[name].read);
      const [low, max] = grid.bulkRange(values);
      const min = name === 'speed' ? 0 : low;
      // A run that is going unstable is found out at its next sample.
      if (!Number.isFinite(min + max)) return;
      frame.ranges[name] = { min, max, unit: scene[name].unit };
      frame.layers[name] = turn(grid.levels(values, [min, max]));
    }
    await this.context.emit({ type: 'frame', key, bytes: await encodeFrame(frame) });
    const now = performance.now();
    this.liveAt = now + Math.max(LIVE.everyMs, (now - begun) / LIVE.mostTimeShare);
  }
}

/** Follows the fluids from one sample of a flood stage to the next. */
import type { SpanningPores } from '../geometry/connectivity.ts';
import { sidesInImageAxes } from '../geometry/orientation.ts';
import { INJECTED_FLUID } from '../reports/names.ts';
import type { FluidTopology, PoreEvent } from '../results/pores.ts';
import { PHASE_LABELS } from '../results/result.ts';
import type { FloodSample } from '../results/result.ts';
import type { Axis } from '../volume/volume.ts';
import { centreOf, changeOf } from './change.ts';
import { bodiesOf, describeOil } from './fluid-topology.ts';
import { extentOf, isJump, rushingPatch } from './haines-jump.ts';
import type { Reading, Rush } from './haines-jump.ts';
import { findSnapOffs } from './snap-off.ts';

/** Plain JSON, for checkpoints. */
export interface WatchState {
  previous: Reading | null;
  rush: Rush | null;
}

export interface Look {
  pores: SpanningPores;
  axis: Axis;
  voxelSizeUm: number;
  sample: Pick<
    FloodSample,
    'stage' | 'stageIndex' | 'step' | 'timeS' | 'poreVolumesInjected' | 'waterSaturation' | 'pressureDropPa'
  >;
  /** `PHASE_LABELS`, with the flow along z. */
  map: Uint8Array;
  /** Where earlier maps are kept, under names that start with `watch`. */
  kept: Record<string, Uint8Array>;
  /** The fluid that jumps and snaps off: oil, unless the rock is oil-wet. */
  nonWetting?: 'oil' | 'water';
  /** At a stage's last sample, a jump that is still under way ends. */
  isLast?: boolean;
}

export interface Sighting {
  topology: FluidTopology;
  /** Largest first. */
  ganglionVolumesUm3: number[];
  /** Those that end at this sample. */
  events: PoreEvent[];
  /** The map at the earliest `fromStep` of the events. */
  before: Uint8Array | null;
}

/** An event in the lattice's terms. */
interface Finding {
  kind: PoreEvent['kind'];
  from: Reading;
  before: Uint8Array;
  place: number[];
  voxels: number;
  pressureDropPa: number;
}

export function freshWatch(): WatchState {
  return { previous: null, rush: null };
}

/** Moves the rush on to this sample, and returns the jumps that are over. */
function followRush(
  state: WatchState,
  { pores, map, kept, nonWetting = 'oil', isLast }: Look,
  gained: number[],
  previous: Reading,
  now: Reading,
): Finding[] {
  const fluid = PHASE_LABELS[nonWetting];
  const jumps: Finding[] = [];
  function end(rush: Rush, lastMap: Uint8Array): void {
    const before = kept.watchRush;
    const extent = extentOf(pores, rush, before, lastMap, fluid);
    const { from, lowestPressureDropPa: pressureDropPa } = rush;
    if (isJump(rush, extent))
      jumps.push({
        kind: 'haines-jump',
        from,
        before,
        place: extent.filled,
        voxels: extent.filled.length,
        pressureDropPa,
      });
    state.rush = null;
    delete kept.watchRush;
  }

  const patch = rushingPatch(pores, gained, previous, now);
  if (state.rush) {
    const filled = new Set(patch ? extentOf(pores, state.rush, kept.watchRush, map, fluid).filled : []);
    if (!patch?.some((voxel) => filled.has(voxel))) end(state.rush, kept.watchPrevious);
  }
  if (patch) {
    if (!state.rush) kept.watchRush = kept.watchPrevious;
    state.rush = {
      from: state.rush?.from ?? previous,
      voxel: patch[patch.length >> 1],
      lowestPressureDropPa: Math.min(state.rush?.lowestPressureDropPa ?? Infinity, now.pressureDropPa),
    };
  }
  if (state.rush && isLast) end(state.rush, map);
  return jumps;
}

/** Call at every sample of a stage, with a fresh state for each stage. It moves `state` and `kept` on. */
export function watchPores(state: WatchState, look: Look): Sighting {
  const { pores, axis, voxelSizeUm, sample, map, kept, nonWetting = 'oil' } = look;
  const { stageIndex, step, timeS, poreVolumesInjected, pressureDropPa } = sample;
  const injected = INJECTED_FLUID[sample.stage];
  const oil = bodiesOf(pores, map, PHASE_LABELS.oil, injected === 'oil');
  const now = { step, injectedVoxels: poreVolumesInjected * pores.count, pressureDropPa };

  const findings: Finding[] = [];
  if (state.previous) {
    const [from, before, fluid] = [state.previous, kept.watchPrevious, PHASE_LABELS[nonWetting]];
    const { gained, lost } = changeOf(before, map, fluid);
    if (injected === nonWetting) findings.push(...followRush(state, look, gained, from, now));
    const bodies = nonWetting === 'oil' ? oil : bodiesOf(pores, map, fluid, injected === 'water');
    for (const { neck, looseVoxels } of findSnapOffs(pores, lost, (voxel) => before[voxel] === fluid, bodies))
      findings.push({ kind: 'snap-off', from, before, place: neck, voxels: looseVoxels, pressureDropPa });
  }
  state.previous = now;
  kept.watchPrevious = map.slice();

  return {
    ...describeOil(pores, map, oil, 1 - sample.waterSaturation, voxelSizeUm),
    events: findings.map((finding) => ({
      kind: finding.kind,
      stageIndex,
      fromStep: finding.from.step,
      step,
      timeS,
      poreVolumesInjected,
      volumeUm3: finding.voxels * voxelSizeUm ** 3,
      positionVoxels: sidesInImageAxes(centreOf(pores, finding.place), axis),
      pressureChangePa: finding.pressureDropPa - finding.from.pressureDropPa,
    })),
    // Jumps come first, and none starts later than a snap-off that ends with it.
    before: findings[0]?.before ?? null,
  };
}

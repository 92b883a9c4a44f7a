import { freshWatch, watchPores } from '../events/watch.ts';
import type { Box } from '../geometry/connectivity.ts';
import { countOf } from '../geometry/connectivity.ts';
import type { FluidTopology, PoreEvent } from '../results/pores.ts';
import { PHASE_LABELS } from '../results/result.ts';
import type { StageName } from '../studies/schema.ts';
import type { PoreMask } from '../volume/volume.ts';

interface Reading {
  injectedVoxels?: number;
  pressureDrop?: number;
  isLast?: boolean;
}

export interface Watcher {
  events: PoreEvent[];
  /** `phase` is φ by voxel. */
  look(phase: Float32Array, step: number, reading?: Reading): FluidTopology;
}

/** The floods' event detector on a set-up that is not a flood, with everything in lattice units. */
export function watcherOf(space: PoreMask & Box, stage: StageName): Watcher {
  const pores = { ...space, count: countOf(space.pore, 1), depthFromInlet: space.dimensions[2] };
  const [state, kept] = [freshWatch(), {}];
  const events: PoreEvent[] = [];
  return {
    events,
    look(phase, step, { injectedVoxels = 0, pressureDrop = 0, isLast } = {}) {
      const map = pores.pore.map(
        (isPore, voxel) => isPore * (phase[voxel] > 0 ? PHASE_LABELS.water : PHASE_LABELS.oil),
      );
      const sample = {
        stage,
        stageIndex: 0,
        step,
        timeS: step,
        poreVolumesInjected: injectedVoxels / pores.count,
        waterSaturation: countOf(map, PHASE_LABELS.water) / pores.count,
        pressureDropPa: pressureDrop,
      };
      const sighting = watchPores(state, { pores, axis: 'z', voxelSizeUm: 1, sample, map, kept, isLast });
      events.push(...sighting.events);
      return sighting.topology;
    },
  };
}

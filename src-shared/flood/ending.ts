import { spread } from '../numbers.ts';
import type { FloodSample, StageResult } from '../results/result.ts';

/** After breakthrough, a stage is steady once its saturation moves by less than this over so many pore volumes. */
const STEADY = { change: 0.001, poreVolumes: 0.3 };

/** Why a stage is over, given its samples so far; null while it is not. */
export function stageEnding(samples: FloodSample[], isAllInjected: boolean): StageResult['endedBy'] | null {
  if (isAllInjected) return 'pore-volumes';
  const latest = samples[samples.length - 1].poreVolumesInjected;
  const from = samples.findLastIndex((sample) => sample.poreVolumesInjected <= latest - STEADY.poreVolumes);
  if (from < 0 || !samples[from].brokenThrough) return null;
  return spread(samples.slice(from).map((sample) => sample.waterSaturation)) < STEADY.change
    ? 'steady'
    : null;
}

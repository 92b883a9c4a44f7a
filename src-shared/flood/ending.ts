import { spread } from '../numbers.ts';
import type { FloodSample, StageResult } from '../results/result.ts';
import type { StageDrive } from './drive.ts';

/** After breakthrough, a stage is steady once its saturation moves by less than this over so many pore volumes. */
const STEADY = { change: 0.001, poreVolumes: 0.3 };

/** A held pressure may inject next to nothing. Its stage ends after this many times its planned steps. */
const MOST_OVERRUN = 10;

/** Under a set rate: false when the next sample cannot find the stage steady. */
export function mayTurnSteady(samples: FloodSample[]): boolean {
  const since = samples[samples.length - 1].poreVolumesInjected - STEADY.poreVolumes / 2;
  const recent = samples.filter(({ poreVolumesInjected }) => poreVolumesInjected >= since);
  return (
    recent[0].brokenThrough && spread(recent.map(({ waterSaturation }) => waterSaturation)) < STEADY.change
  );
}

/** Why a stage is over, given its samples so far; null while it is not. */
export function stageEnding(
  samples: FloodSample[],
  isAllInjected: boolean,
  { isHeld, steps, mostSteps }: StageDrive,
  poreVolumes: number,
): StageResult['endedBy'] | null {
  if (isAllInjected) return 'pore-volumes';
  const last = samples[samples.length - 1];
  if (last.step - samples[0].step >= mostSteps) return 'step-limit';
  // Under a held pressure, time stands in for volume, and the front may stall before it breaks through.
  const clock = (sample: FloodSample): number =>
    isHeld ? (poreVolumes * sample.step) / steps : sample.poreVolumesInjected;
  const from = samples.findLastIndex((sample) => clock(sample) <= clock(last) - STEADY.poreVolumes);
  if (from >= 0 && (isHeld || samples[from].brokenThrough)) {
    if (spread(samples.slice(from).map((sample) => sample.waterSaturation)) < STEADY.change) return 'steady';
  }
  return isHeld && clock(last) - clock(samples[0]) > MOST_OVERRUN * Math.max(1, poreVolumes)
    ? 'step-limit'
    : null;
}

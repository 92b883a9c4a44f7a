import type { FloodSample } from '../results/result.ts';

const TOLERATED = 0.05;

/**
 * Until breakthrough the saturation should change by the volume injected. In a diffuse-interface model a high
 * capillary pressure dissolves some oil instead, the more so the narrower the throats.
 */
export function balanceWarning(stage: FloodSample[]): string | null {
  const worst = stage
    .filter((sample) => !sample.brokenThrough)
    .map((sample) => Math.abs(sample.waterSaturation - stage[0].waterSaturation) - sample.poreVolumesInjected)
    .reduce((most, gap) => Math.max(most, Math.abs(gap)), 0);
  if (worst <= TOLERATED) return null;
  return (
    `Before breakthrough in ${stage[0].stage}, the saturation strayed from the injected volume by ${worst.toFixed(3)}, ` +
    'so saturations are uncertain by at least that much. A finer scan or a longer sample lessens it.'
  );
}

/** A whole miscible study, against Taylor and Aris. */
import { within } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';
import { maskOf } from '../shapes.ts';
import { runOnMask } from '../study.ts';

/** The theory is for long times: the slit takes many times w²/(4π² D) to cross. */
function slit(width: number, length: number, pecletNumber: number, long = false): Experiment {
  return {
    paper: 'holme-1992',
    reference: 'Taylor-Aris dispersion between plates: 1 + Pe²/210, on the width and the mean speed',
    long,
    checks: [
      within(
        0.05,
        1 + pecletNumber ** 2 / 210,
        `Tracer in a slit of ${width} × ${length}, Pe = ${pecletNumber}: D_L/D`,
      ),
    ],
    async measure(compute) {
      const mask = maskOf([width + 2, 1, length], (x) => x > 1 && x < width + 1);
      const settings = { kind: 'miscible', sides: 'looped', pecletNumber, poreVolumes: 1.5 } as const;
      return [(await runOnMask(compute, mask, settings)).dispersion?.overDiffusivity ?? NaN];
    },
  };
}

export const DISPERSION_EXPERIMENTS = [slit(12, 200, 15), slit(16, 600, 30, true)];
